"""Policies made of single batches: the best one and no more, or the best one again in each round."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from recruit_core import offers
from recruit_core.arrays import Flags, Indices
from recruit_core.offers import Problem, Slate
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import NormalRule, usual_ranking
from recruit_core.rounds.playing import estimate_work, play
from recruit_core.rounds.policy import Policy, describe_play, make_policy, tighten_bound
from recruit_core.rounds.problem import is_one_batch
from recruit_core.rounds.states import Rule, States
from recruit_core.rounds.work import Job, WorkBudget, estimate_batch_work


def plan_one_batch(job: Job, slate: Slate, budget: WorkBudget) -> Policy:
    """The slate's offers now, and no more. The figures are the slate's own, so they are exact however late the replies.

    Args:
        slate: Scored for the season's problem.
    """
    placed = job.as_placed(slate.placed)
    policy = describe_play(placed, play(OneBatch(placed.model, slate.selected), budget, job.params.play))
    shared = {entry.name for entry in fields(Slate)} & {entry.name for entry in fields(Policy)}
    figures = {name: getattr(slate, name) for name in shared - {"upper_bound", "proven_optimal", "notes"}}
    figures["areas"] = tuple(replace(area, offers=float(area.offers)) for area in slate.areas)
    exact = replace(policy, **figures, error=0.0, chance_over_error=0.0, notes=())
    return tighten_bound(exact, job.jensen_bound)


def replan(job: Job, budget: WorkBudget) -> Policy:
    """The best single batch in each round, as if that round were the last."""
    model = job.model
    params = job.params.replan
    slate = job.solve_batch(1.0, budget.report)
    if job.season.rounds == 1 or (is_one_batch(job.season) and model.yearly.is_sample):
        return plan_one_batch(job, slate, budget)
    is_hard = model.has_area_costs or model.purse
    is_quick = len(model) > (params.most_by_area if is_hard else params.most_for_full_search)
    rule = _Replan(model, job.season.problem, slate.selected, effort=0.0 if is_quick else 1.0)
    if estimate_work(rule, job.params.play.least_seasons) > budget.left:
        approximate = NormalRule(model.starting_with(slate.selected), usual_ranking(model), 0.0, learns=False)
        note = "Its later offers come from an approximation, since a search each time would take too long."
        return make_policy(job, play(approximate, budget, job.params.play), note)
    seasons = params.seasons // 2 if len(model) > params.long_roster or model.has_area_costs else params.seasons
    played = play(rule, budget, replace(job.params.play, most_states=params.most_states, seasons=seasons))
    if is_quick:
        return make_policy(job, played, "Its later offers come from the quick search, without a proof.")
    return make_policy(job, played)


class OneBatch(Rule):
    """Offers to some people in the first round, given by their indices in the problem, and none later."""

    def __init__(self, model: SeasonModel, first: tuple[int, ...]) -> None:
        self.model = model
        self._first = np.isin(model.people, first)

    def __call__(self, states: States) -> Flags:
        return np.tile(self._first & (states.round == 0), (len(states), 1))


class _Replan(OneBatch):
    """After the first round, each state's own best batch, at some `effort`. Each state is solved only once."""

    def __init__(self, model: SeasonModel, problem: Problem, first: tuple[int, ...], effort: float) -> None:
        super().__init__(model, first)
        self.work_per_state = estimate_batch_work(model, effort)
        self._problem = problem
        self._effort = effort
        self._solved: dict[tuple[int, int, bytes, bytes], Flags] = {}

    def __call__(self, states: States) -> Flags:
        if states.round == 0:
            return super().__call__(states)
        chosen = []
        for row in range(len(states)):
            key = states.key(row)
            if key not in self._solved:
                self._solved[key] = self._solve(states[row : row + 1])
            chosen.append(self._solved[key])
        return np.array(chosen)

    def _solve(self, state: States) -> Flags:
        model = self.model
        chosen = np.zeros(len(model), dtype=bool)
        cheapest = model.slope(int(state.accepted[0])) + (model.areas.slopes(state.in_areas[0]) if model.areas else 0)
        unasked = np.flatnonzero(state.waiting[0] & (model.values > cheapest))
        if not len(unasked) or state.room[0] <= 0:
            return chosen
        unasked = unasked[np.argsort(model.people[unasked])]
        # Those who have accepted or hold an offer are pinned. Their scores bear on no choice that is left.
        held = np.append(np.ones(len(model.sure) + state.accepted[0]), state.held_chances()[0])
        rest = self._problem.replace(
            values=np.append(model.values[unasked], np.zeros(len(held))),
            probabilities=np.append(model.chances[state.round, unasked], held),
            must=range(len(unasked), len(unasked) + len(held)),
            never=(),
            order=None,
            **self._list_areas(state, unasked),
            **self._list_money(state, unasked, len(held)),
        )
        selected = np.array(offers.solve(rest, effort=self._effort).selected, dtype=np.intp)
        chosen[unasked[selected[selected < len(unasked)]]] = True
        return chosen

    def _list_money(self, state: States, unasked: Indices, held: int) -> dict[str, Any]:
        """A problem's arguments for what is left of the budget. Costs are shares of that, and the `held` are paid."""
        if self._problem.budget is None:
            return {"offer_costs": None}
        most = {"max_offers": held + int(state.room[0])}
        if not self.model.purse:
            return most | {"offer_costs": None, "budget": None}
        shares = np.minimum(self.model.purse.units[unasked] / max(state.money_left[0], 0.5), 2)
        return most | {"offer_costs": np.append(shares, np.zeros(held)), "budget": 1}

    def _list_areas(self, state: States, unasked: Indices) -> dict[str, Any]:
        """A problem's arguments for the areas, by number, of the unasked, the accepted and the open offers."""
        areas = self.model.areas
        if not areas:
            return {"areas": None}
        accepted = np.repeat(np.arange(len(areas)), areas.sure + state.in_areas[0])
        numbers = np.concatenate([areas.groups[unasked], accepted, areas.groups[state.open[0]]]).tolist()
        seats = {area: seats for area, seats in enumerate(self._problem.area_seats.values()) if area in numbers}
        return {"areas": numbers, "area_seats": seats}
