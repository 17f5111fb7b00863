"""The order of each area's list, and the terms, chosen by playing trial seasons."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import Problem, Slate, solve
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import estimate_prices
from recruit_core.offers.best.solver import affordable_years
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.call_list.search import search_list
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.outcome import Play
from recruit_core.rounds.playing import can_afford, estimate_work, for_trials, play_trial
from recruit_core.rounds.work import Job, WorkBudget, estimate_batch_work

# A place is in play if the person there is called with more than this chance.
_IN_PLAY = 0.02
# The scarcity to start from under a cap that binds.
_SCARCE = 0.7
# The numbers of trials and of moves stop growing at this effort.
_MOST_EFFORT = 4
_RANGES = {"fee": (0, np.inf), "carry_on": (0, 1), "scarcity": (0, 1)}

_Change = dict[int, Indices]
"""A new list for each of some areas."""


def search_area_lists(job: Job, model: SeasonModel, budget: WorkBudget) -> AreaListsRule | None:
    """The best lists and terms found; None if their tables do not fit the budget."""
    params = job.params.areas
    lean_year = job.params.lists.lean_year
    # The lists' size is known well enough before the single batch, which is itself slow where they are too large.
    rough = AreaListsRule(cut_to_reach(model, (), lean_year), Terms(price=0, fee=0, usual_chance=0.4, carry_on=1))
    if not can_afford(rough, budget.left / 3) or estimate_batch_work(model, 0) > budget.left / 8:
        return None
    batch = solve(job.season.problem, effort=0)
    budget.spend(estimate_batch_work(model, 0))
    terms = suggest_terms(job.season.problem, batch, model)
    # People stand by score. Those who must wait go behind the rest.
    model = cut_to_reach(model, batch.selected, lean_year)
    model = model.take(np.argsort(model.not_yet, kind="stable"))
    if not can_afford(AreaListsRule(model, terms), budget.left / 2):
        return None
    effort = min(job.effort, _MOST_EFFORT)
    search = _AreaSearch(job, model, terms, budget)
    # With few people an order matters more, and a trial costs less.
    is_few = len(model) <= params.few and effort >= 1
    trials = int(params.trials * effort)
    if is_few:
        trials //= 2
        search.tune_terms(trials, 1.5 * params.stride)
    played = search.played
    for alone in (False, True) if is_few else (False,):
        found = search.order_each_area(played, alone)
        search.try_change(found)
        for area in found if is_few else ():
            search.try_change({area: found[area]})
    for _ in range(params.passes if is_few else 0):
        for move in search.list_moves()[: int(params.moves * effort)]:
            search.try_change(move)
    search.tune_terms(trials, params.stride)
    return search.rule(search.lists, search.terms)


def suggest_terms(problem: Problem, batch: Slate, model: SeasonModel) -> Terms:
    """Terms that no trial has tuned: what the total charges the last acceptance and offer of a good `batch`."""
    picked = np.array(batch.selected, dtype=np.intp)
    price = float(np.array(batch.size_pmf) @ np.diff(problem.costs(len(picked) + 1)))
    fee = 0.0
    if len(picked) == problem.max_offers and len(problem.must) + len(problem.never) < len(problem):
        one_batch = Model.of(problem, years=affordable_years(problem))
        prices = estimate_prices(one_batch, one_batch.positions(picked))
        charged = one_batch.rewards - prices.gains - prices.area_charges + prices.offer
        fee = max(float((charged - price * one_batch.probabilities).min()), 0.0) / model.rounds
    free = picked[~np.isin(picked, problem.must)]
    chances = problem.probabilities[free] if len(free) else model.chances[0]
    return Terms(
        # A pinned class can be far over the seats, and then its price is one that nobody pays.
        price=min(price, float(model.values.max(initial=0.0))),
        fee=fee,
        usual_chance=float(chances @ chances / (chances.sum() or 1.0)),
        carry_on=model.answer_rate**0.5,
        scarcity=_SCARCE if fee else 0.0,
    )


def cut_to_reach(model: SeasonModel, batch: tuple[int, ...], lean_year: float) -> SeasonModel:
    """The model without those far below what an unlucky season reaches in their area, unless the `batch` has them."""
    assert model.areas
    chances = model.yearly.in_a_lean_year(lean_year)[-1]
    kept = np.isin(model.people, batch) | model.must_ask(0)
    for members in model.areas.members:
        wanted = max(model.chances[0, members] @ kept[members], max(model.seats, 0) * len(members) / len(model))
        before = np.cumsum(chances[members]) - chances[members]
        kept[members] |= (before < 1.6 * wanted + 4 * np.sqrt(wanted) + 3) | (np.arange(len(members)) < 12)
    return model.take(np.flatnonzero(kept))


class _AreaSearch:
    """The best `lists` and `terms` so far, and how they `played`. Trials beyond the budget are skipped."""

    def __init__(self, job: Job, model: SeasonModel, terms: Terms, budget: WorkBudget) -> None:
        assert model.areas
        self._job = job
        self._model = model
        self._budget = budget
        self._members = model.areas.members
        self._trials = for_trials(job.params.play, job.params.areas.trial_seasons)
        self.lists = self._members
        self.terms = terms
        rule = self.rule(self.lists, terms)
        self._trial_work = estimate_work(rule, self._trials.seasons)
        self.played = self._play(rule)

    def rule(self, lists: list[Indices], terms: Terms) -> AreaListsRule:
        """Areas take turns by how far down its list each person is, so that the model's order is a waitlist too."""
        order = np.concatenate(lists)
        depths = np.concatenate([np.arange(len(one)) / max(len(one), 1) for one in lists])
        return AreaListsRule(self._model.take(order[np.lexsort((depths, order >= self._model.pinned))]), terms)

    def _play(self, rule: AreaListsRule) -> Play:
        return play_trial(rule, 2 * self._trial_work, self._budget, self._trials)

    def _try(self, lists: list[Indices], terms: Terms) -> bool:
        """Adopt these if they beat the best so far."""
        if self._trial_work > self._budget.left:
            return False
        played = self._play(self.rule(lists, terms))
        if played.utility <= self.played.utility + 1e-9 * self._model.scale:
            return False
        self.lists = lists
        self.terms = terms
        self.played = played
        return True

    def try_change(self, change: _Change) -> None:
        """Make a change of some areas' lists, if it gains."""
        if not all(np.array_equal(self.lists[area], order) for area, order in change.items()):
            self._try([change.get(area, order) for area, order in enumerate(self.lists)], self.terms)

    def tune_terms(self, trials: int, stride: float) -> None:
        """Compass search: move one term at a time, further while that helps, and with a shorter stride once not.

        Args:
            stride: The first move, in top scores.
        """
        model = self._model
        score = float(np.abs(model.values).max(initial=0.0)) or 1.0
        strides = {"price": stride * score, "boldness": stride * score / 3}
        if model.is_capped:
            strides |= {"fee": stride * score * self.terms.usual_chance / 2, "scarcity": 3 * stride}
        if model.answer_rate < 1:
            strides["carry_on"] = 2 * stride
        done = 0
        while done < trials:
            for name, step in strides.items():
                strides[name] = step / 2
                for move in (step, -step):
                    done += 1
                    moved = np.clip(getattr(self.terms, name) + move, *_RANGES.get(name, (-np.inf, np.inf)))
                    terms = replace(self.terms, **{name: float(moved)})
                    if terms != self.terms and self._try(self.lists, terms):
                        strides[name] = move
                        break

    def order_each_area(self, played: Play, alone: bool) -> _Change:
        """Each area's own best list, found as for a whole season with independent replies.

        Args:
            played: How the season goes so far.
            alone: Whether an area takes the total's costs for its own, instead of adding the total's price and bend.
        """
        model = self._model
        params = self._job.params
        accepting = np.zeros(len(self._job.season))
        accepting[played.model.people] = (played.calls.by_round * played.model.chances).sum(axis=0)
        budget = self._budget.part(0.4)
        change = {}
        for area, own in enumerate(model.without_swing().area_models):
            if len(own) < 2 or not budget.left:
                continue
            count = float(accepting[own.people].sum())
            own = _view_alone(own, played, count) if alone else _view_with_total(own, played, count, self.terms)
            effort = self._job.effort * params.areas.list_effort * len(own) / max(len(model), 2 * params.areas.few)
            share = len(own) / sum(map(len, self._members[area:]))
            found = search_list(own, [], self.terms.carry_on, effort, params, budget.part(share))
            change[area] = self._members[area][found.order]
        return change

    def list_moves(self) -> list[_Change]:
        """Each takes one person up to a place that is in play: the nearest people and the likeliest places first."""
        calls = dict(zip(self.played.model.people.tolist(), self.played.calls.by_round.sum(axis=0), strict=True))
        moves = []
        for area, order in enumerate(self.lists):
            for place, person in enumerate(order.tolist()):
                chance = calls[self._model.people[person]]
                if person >= self._model.pinned and chance > _IN_PLAY:
                    for other in range(place + 1, len(order)):
                        moved = np.insert(np.delete(order, other), place, order[other])
                        moves.append((round(chance / (other - place), 9), {area: moved}))
        return [move for _, move in sorted(moves, key=lambda entry: -entry[0])]


def _view_alone(area: SeasonModel, played: Play, count: float) -> SeasonModel:
    """The model of an area that expects `count` acceptances, with the total's costs and its share of any cap."""
    total = played.model
    seats = area.seats or round(count)
    counts = np.clip(np.arange(len(area.costs) - 1) - seats + total.seats, 0, len(total.costs) - 2)
    cap = area.cap
    if total.is_capped:
        share = count / max(float(played.pmf @ np.arange(len(played.pmf))), 1)
        cap = min(max(round(total.cap * share), area.pinned, 1), len(area))
    return replace(area, costs=np.append(0.0, np.cumsum(np.diff(total.costs)[counts])), seats=seats, cap=cap)


def _view_with_total(area: SeasonModel, played: Play, count: float, terms: Terms) -> SeasonModel:
    """The model of an area that expects `count`, with the total's expected cost added, tilted to the price there."""
    total_steps = np.diff(played.model.costs)
    counts = np.arange(len(area.costs))
    likely = np.flatnonzero(played.pmf > 1e-12)
    steps: Floats = (
        np.interp(np.add.outer(counts - count, likely), np.arange(len(total_steps)), total_steps) @ played.pmf[likely]
    )
    steps += terms.price - np.interp(count, counts, steps)
    values = area.values - terms.fee / np.maximum(area.chances[0], 1e-9)
    return replace(area, values=values, costs=area.costs + np.append(0.0, np.cumsum(steps[:-1])), seats=round(count))
