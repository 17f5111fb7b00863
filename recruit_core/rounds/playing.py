"""What a rule earns. Every method is scored here, by following its decisions through the replies that can come.

Every state is listed with its chance, but for those below 10⁻¹⁵. Where states are too many, seeded seasons are
simulated. The surplus of acceptances over their expectation is then a control variate, and replies after the last round
are averaged exactly. The error allows for one unseen course in the sample, so it is never 0.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices, find_cells
from recruit_core.offers import memory
from recruit_core.rounds.affording import affordable_offers
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.outcome import Play, Turn
from recruit_core.rounds.parameters import PlayParameters
from recruit_core.rounds.sequels import final_chances, list_sequels
from recruit_core.rounds.states import Rule, States, sum_by_place
from recruit_core.rounds.work import STEP_WORK, OutOfWork, WorkBudget

SomeRule = TypeVar("SomeRule", bound=Rule)

_SEASONS_TO_JUDGE = 400
"""Tables are worth building only if their rule can then be simulated for so many seasons."""

_SHARE_FOR_LISTING = 0.75
"""The share of a play's work that may go to listing its states. If they are too many, the rest simulates."""

_SHARE_FOR_STATES = 2 / 3
"""The share of the memory budget for the listed states of all rounds. The rest is for working on a block of them."""


def play(rule: Rule, budget: WorkBudget, params: PlayParameters, model: SeasonModel | None = None) -> Play:
    """Score a rule: exactly if its states can be listed within the budgets, and otherwise from a seeded sample.

    Args:
        model: The season to play it in, if that is not the rule's own.
    """
    model = rule.model if model is None else model
    size = max(len(model), 1)
    budget.spend(rule.setup_work)
    if not model.yearly.is_sample:
        most_states = min(params.most_states, params.most_marks // (size * max(model.rounds - 1, 3)))
        for_simulation = (estimate_work(rule, params.least_seasons) - rule.setup_work) / max(budget.left, 1)
        listing = budget.part(float(np.clip(1 - for_simulation, 0, _SHARE_FOR_LISTING)))
        with suppress(OutOfWork):
            return _list_courses(model, rule, most_states, listing)
    seasons = _count_seasons(rule, budget.left + rule.setup_work, params)
    return _simulate(model, rule, seasons, params.seed, budget.part(1))


def pick_best_rule(rules: Sequence[SomeRule], budget: WorkBudget, params: PlayParameters) -> SomeRule:
    """The rule that earns most when played with these `params`, of as many of the first as the budget allows."""
    work = max(estimate_work(rule, params.least_seasons) for rule in rules)
    rules = rules[: max(int(budget.left / work), 1)]
    if len(rules) == 1:
        return rules[0]
    # Trials must play the same seasons to be compared.
    share = budget.left / len(rules)
    params = replace(params, seasons=min(_count_seasons(rule, share, params) for rule in rules))
    utilities = [play_trial(rule, share, budget, params).utility for rule in rules]
    return rules[int(np.argmax(utilities))]


def play_trial(rule: Rule, work: float, budget: WorkBudget, params: PlayParameters) -> Play:
    """Like `play`, but with all the seasons that the `params` ask for. Listing states may take so much `work`."""
    trial = WorkBudget(work, lambda _: budget.report_spending(), budget)
    return play(rule, trial, replace(params, least_seasons=params.seasons))


def can_afford(rule: Rule, work: float) -> bool:
    """Whether so much work covers enough simulated seasons to judge the rule by, with no long silence."""
    return estimate_work(rule, _SEASONS_TO_JUDGE) <= work and rule.setup_work + rule.work_per_call <= 3 * STEP_WORK


def _count_seasons(rule: Rule, work: float, params: PlayParameters) -> int:
    """How many seasons to simulate with so much work."""
    fixed_work = estimate_work(rule, 0)
    affordable = (work - fixed_work) / (estimate_work(rule, 1) - fixed_work)
    most = min(params.most_draws // max(len(rule.model), 1), affordable)
    if rule.model.has_choice:
        most = min(most, max(params.most_draws_with_choice // len(rule.model), params.seasons // 2))
    return min(params.seasons, int(max(most, params.least_seasons)))


def for_trials(params: PlayParameters, seasons: int) -> PlayParameters:
    """Trials all play the same seasons. Their seed is their own, so that the luckiest does not flatter the result."""
    return replace(params, most_states=seasons, seasons=min(seasons, params.seasons), seed=1)


def estimate_work(rule: Rule, seasons: int) -> float:
    """The work of building a rule's tables and simulating so many seasons. All seasons share the first decision."""
    model = rule.model
    # The last replies are averaged over for the total, and again for the areas.
    finals = _work_of_finals(model, seasons) * (2 if model.areas else 1)
    deciding = model.rounds * rule.work_per_call + (1 + seasons * (model.rounds - 1)) * rule.work_per_state
    return rule.setup_work + deciding + model.rounds * _work_of_replies(model, seasons) + finals


def _work_of_replies(model: SeasonModel, seasons: int) -> float:
    """The work of simulating one round's replies."""
    areas = len(model.areas or ())
    for_a_person = 8 if model.purse else 5
    return 12_000 * areas + seasons * (for_a_person * len(model) + 20 * areas + 200)


def _work_of_finals(model: SeasonModel, seasons: int) -> float:
    """The work of averaging over the replies to the offers that are open at the end."""
    still_open = model.usual_offers * max((1 - model.answer_rate) ** (model.rounds - 1), 0.3)
    return _work_of_replies(model, seasons) + seasons * still_open * (60 + still_open / 25)


def _decide(rule: Rule, states: States, budget: WorkBudget) -> Flags:
    """The rule's offers, a block of states at a time, so that memory stays small and progress is reported."""
    step = min(rule.most_rows, int(STEP_WORK / (rule.work_per_state + 1)) + 1)
    offers = []
    for start in range(0, len(states), step):
        offers.append(affordable_offers(rule, states[start : start + step]))
        budget.spend(rule.work_per_call + len(offers[-1]) * rule.work_per_state)
    return np.concatenate(offers)


def _list_courses(model: SeasonModel, rule: Rule, most_states: int, budget: WorkBudget) -> Play:
    """The exact play, from every state of every round. Raises `OutOfWork` if those are too many."""
    states = States.at_start(model)
    weights = model.yearly.years.weights[None]
    turns: list[Turn] = []
    for t in range(model.rounds):
        if t:
            states, weights = list_sequels(states, weights, min(most_states, _room_for_states(turns)), budget)
        if rule.work_per_call + len(states) * rule.work_per_state > budget.left:
            raise OutOfWork
        turns.append(Turn(states, weights, _decide(rule, states, budget)))
        states = states.make_offers(turns[-1].offers)
    finals = [final_chances(part, weights, budget) for part in (states, *states.split_by_area()[:-1])]
    return Play(model, rule, turns, finals)


def _room_for_states(turns: list[Turn]) -> int:
    """How many states of the next round can be listed within the memory budget, beside the `turns` so far."""
    model = turns[0].states.model
    # A state has a byte for each person's mark, and a turn another for their offer.
    state = len(model) + 8 * (len(model.yearly) + len(model.areas or ()) + 1)
    held = sum(len(turn.states) for turn in turns) * (state + len(model))
    # While the next round's states are sorted, each is held three times, and has a key in a dictionary.
    return int((_SHARE_FOR_STATES * memory.BUDGET - held) / (3 * state + len(model) + 128))


def _simulate(model: SeasonModel, rule: Rule, seasons: int, seed: int, budget: WorkBudget) -> Play:
    """The year is drawn, and replies up to the last round. Those that come after it are averaged exactly."""
    rng = np.random.default_rng(seed)
    years = _draw_years(model, seasons, rng)
    states = States.at_start(model)[np.zeros(seasons, dtype=np.intp)]
    decided = []
    earned = np.zeros(seasons)
    luck = np.zeros(seasons)
    most_accepting = 0
    for t in range(model.rounds):
        if t:
            states, surprise = states.draw_replies(rng, years)
            luck += surprise
        different, place = states.distinct() if t else (states[:1], np.zeros(seasons, dtype=np.intp))
        offers = _decide(rule, different, budget)[place]
        decided.append((states, offers))
        rewards = model.yearly.chances_in(t) * model.values
        rows, people = find_cells(offers)
        earned += sum_by_place(rows, rewards[0 if years is None else years[rows], people], seasons)
        states = states.make_offers(offers)
        most_accepting = max(most_accepting, states.most_accepting)
        budget.spend(_work_of_replies(model, seasons))

    parts = [states, *states.split_by_area()[:-1]]
    work = _work_of_finals(model, seasons)
    pmfs = [_average_last_replies(states, years, work, budget)]
    pmfs += [_average_last_replies(part, years, work / len(parts), budget) for part in parts[1:]]
    for part, pmf in zip(parts, pmfs, strict=True):
        earned -= pmf @ part.model.costs[: pmf.shape[1]]
    controls = [luck]
    if years is not None:
        shifts = model.yearly.years.shifts
        controls += [shifts[years], shifts[years] ** 2 - model.yearly.years.weights @ shifts**2]
    going_over = pmfs[0][:, max(model.seats + 1, 0) :].sum(axis=1)
    season_weights, (error, over_error) = _apply_controls([earned, going_over], controls)
    weights = np.zeros((seasons, len(model.yearly)))
    weights[np.arange(seasons), 0 if years is None else years] = season_weights
    finals = [weights.T @ pmf for pmf in pmfs]

    # A sample cannot rule out a course about as rare as one of its seasons, so its errors are never 0.
    in_areas = [_most_from_one_reply(part.model, pmf.mean(axis=0)) for part, pmf in zip(parts, pmfs, strict=True)][1:]
    unseen = _most_from_one_reply(model, finals[0].sum(axis=0), most_accepting) + max(in_areas, default=0.0)
    error = float(np.hypot(error, unseen / seasons))
    if model.cap > model.seats:
        over_error = float(np.hypot(over_error, 1 / seasons))
    turns = [Turn(states, weights, offers) for states, offers in decided]
    return Play(model, rule, turns, finals, error, over_error)


def _average_last_replies(states: States, years: Indices | None, work: float, budget: WorkBudget) -> Floats:
    """[season, count] The distribution of the final count. It takes about so much `work`, a step at a time."""
    top = states.most_accepting
    blocks = []
    for rows in np.array_split(np.arange(len(states)), min(int(work / STEP_WORK) + 1, len(states))):
        blocks.append(states[rows].final_pmfs(top, None if years is None else years[rows]))
        budget.spend(work * len(rows) / len(states))
    return np.concatenate(blocks)


def _draw_years(model: SeasonModel, seasons: int, rng: np.random.Generator) -> Indices | None:
    """[season] One year from each of so many equally likely stretches; None without a swing."""
    if not model.swings:
        return None
    quantiles = (np.arange(seasons) + rng.random(seasons)) / seasons
    return np.searchsorted(np.cumsum(model.yearly.years.weights)[:-1], quantiles)


def _most_from_one_reply(model: SeasonModel, pmf: Floats, most_accepting: int = 0) -> float:
    """What one reply can change, near the counts that the `pmf` holds, or at the seats if they can be reached."""
    seen = np.flatnonzero(pmf > 1e-6)
    highest = min(max(seen[-1], model.seats) + 1, max(most_accepting, len(pmf) - 1))
    steps = np.diff(model.costs[max(seen[0] - 1, 0) : highest + 1])
    return float(np.abs(steps).max(initial=0.0) + np.abs(model.values).max(initial=0.0))


def _apply_controls(figures: list[Floats], controls: list[Floats]) -> tuple[Floats, list[float]]:
    """[season] Weights under which each control variate averages 0, as it does in truth; and each figure's error."""
    seasons = len(figures[0])
    weights = np.full(seasons, 1 / seasons)
    residuals = [figure - figure.mean() for figure in figures]
    used: list[Floats] = []
    for control in controls:
        spread = control - control.mean()
        for earlier in used:
            spread = spread - earlier * (earlier @ spread) / (earlier @ earlier)
        variation = spread @ spread
        if variation <= 1e-9:
            continue
        tilted = weights - (weights @ control) * spread / variation
        if tilted.min() > 0:
            weights = tilted
            residuals = [residual - spread * (spread @ residual) / variation for residual in residuals]
            used.append(spread)
    freedom = max(seasons - 1 - len(controls), 1)
    return weights, [float(np.sqrt(weights**2 @ residual**2 * seasons / freedom)) for residual in residuals]
