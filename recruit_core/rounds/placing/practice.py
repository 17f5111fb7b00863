"""Common practice where people have a choice of areas: rules that ignore the areas, and each area by itself.

In `each-area`, someone whom two areas want goes to the one that they named first.
"""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Flags, find_cells
from recruit_core.offers.each_area import empty_areas
from recruit_core.poisson_binomial import add_person_capped
from recruit_core.rounds.call_list.area_tables import Terms, top_area_count
from recruit_core.rounds.in_order.lists import line_up
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.placing.counts import area_pmfs, pad_options
from recruit_core.rounds.placing.lists import settle_terms
from recruit_core.rounds.placing.rule import Manner, PlacingRule
from recruit_core.rounds.states import Rule, States, pack_left
from recruit_core.rounds.work import Job

# Costs that agree to so many digits count as equal.
_DIGITS = 9


class WhereCheapest(Rule):
    """The offers of a `rule` for `model.each_once`, each in turn for the area where it is expected to cost least.

    A tie goes to the area that the person named first.
    """

    def __init__(self, model: SeasonModel, rule: Rule) -> None:
        assert model.areas
        self.model = model
        self._rule = rule
        longest = max(map(len, model.areas.members))
        top = top_area_count(model, longest + 1, Terms(price=0.0, fee=0.0, usual_chance=0.0, carry_on=0.0))
        self._steps = np.diff(model.areas.costs[:, : top + 2])
        offers = model.usual_offers / model.rounds + 1
        self.work_per_call = 20_000 * offers
        self.work_per_state = rule.work_per_state + 3 * len(model) + self._steps.size + offers * (100 + 10 * top)

    @property
    def most_rows(self) -> int:
        """It holds a distribution for each area."""
        return min(super().most_rows, 1_000_000 // self._steps.size + 1)

    def __call__(self, states: States) -> Flags:
        model = self.model
        by_person = replace(states, model=states.model.each_once, marks=states.marks_by_person)
        all_rows, people = find_cells(self._rule(by_person))
        all_options = pad_options(model)
        pmfs = area_pmfs(states, self._steps.shape[1] - 1)
        offers = np.zeros(states.marks.shape, dtype=bool)
        # Those with no choice go first, so that the others can avoid them.
        order = np.lexsort((all_options[people, 0] != all_options[people, -1], all_rows))
        for turn in pack_left(all_rows, people[order] + 1, len(states)).T:
            rows = np.flatnonzero(turn)
            options = all_options[turn[rows] - 1]
            costs = (pmfs[rows[:, None], model.groups[options]] * self._steps[model.groups[options]]).sum(axis=2)
            positions = options[np.arange(len(rows)), (costs / model.scale).round(_DIGITS).argmin(axis=1)]
            offers[rows, positions] = True
            cells = rows, model.groups[positions]
            pmfs[cells] = add_person_capped(pmfs[cells], model.chances[states.round, positions])
        return offers


def find_each_area_rule(job: Job) -> tuple[Rule, SeasonModel]:
    """The rule by which each area goes down its own list for its own seats, and the true model to play it in."""
    whole = job.model
    assert whole.areas
    costs = whole.areas.costs.copy()
    for area, problem in enumerate(empty_areas(job.season.problem)):
        costs[area] = problem.costs(whole.areas.sure[area] + costs.shape[1] - 1)[whole.areas.sure[area] :]
    alone = replace(whole, costs=np.zeros_like(whole.costs), areas=replace(whole.areas, costs=costs))
    model, terms = settle_terms(line_up(job, alone), job.params.placing)
    return PlacingRule(model, replace(terms, price=0.0), Manner.FIRST_NAMED), whole.take(whole.find_positions(model))
