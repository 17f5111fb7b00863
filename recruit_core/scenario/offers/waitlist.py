"""Who is next if one pending offer is declined, and every other offer stands."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers.problem import Problem, area_costs, area_numbers
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.solvers import BATCH, SearchOptions
from recruit_core.years import years_for

FULL_SEARCH_LIMIT = 2_000
"""Above this many pending offers times open candidates, each search is the quick one, which seeks no proof."""

QUICK_SEARCH_LIMIT = 120_000
"""Above this many searches times candidates, none is made, and each leaver gets at most one successor.

It is set so that all the searches together take a few seconds.
"""

BANDS_LIMIT = 10_000_000
"""Without a search, chances are taken in up to 100 bands; in fewer, if bands times years times candidates pass this."""

_SLOWER = 4
"""How many plain searches one counts for with seats by area, and again under a limit on risk."""


@dataclass(frozen=True)
class NextInLine:
    """If candidate `declined` says no, make `offers` (indices; perhaps none). `proven` if that is best."""

    declined: int
    offers: tuple[int, ...]
    proven: bool


@dataclass(frozen=True)
class Vacancies:
    """The places that declines would leave, one at a time. People are indices.

    Attributes:
        problem: The round under way, with a penalty for going over even under a limit on risk.
        offered: Everyone who holds an offer once this round is out.
        pending: Those of them who may yet decline.
        waiting_pins: Those who are pinned in but have no offer for lack of room. They come first, in this order.
    """

    problem: Problem
    offered: Sequence[int]
    pending: Sequence[int]
    waiting_pins: Sequence[int]
    limit: RiskLimit | None

    def fill_by_search(self, progress: Progress | None = None) -> tuple[NextInLine, ...]:
        """Find the best further offers after each decline, when no round is to come."""
        work = len(set(self._kinds.values())) * len(self.problem)
        if self.problem.area_seats:
            work *= _SLOWER
        if self.limit:
            work *= _SLOWER
        if work <= QUICK_SEARCH_LIMIT:
            return self._fill_each(self._search_after, progress)
        candidates = sorted(set(range(len(self.problem))) - {*self.offered, *self.problem.never})
        return self._fill_each(_Successors(self, candidates, in_order=False).fill, progress)

    def fill_from_list(self, waitlist: Sequence[int], progress: Progress | None = None) -> tuple[NextInLine, ...]:
        """Give each place to the first on a season's own `waitlist`, or with seats by area to that area's first."""
        if not self.pending:
            return ()
        return self._fill_each(_Successors(self, waitlist, in_order=True).fill, progress)

    @cached_property
    def _kinds(self) -> dict[int, tuple[float, int]]:
        """Each leaver's chance and area. Nothing else bears on whom to add, so those alike share an answer."""
        areas = area_numbers(self.problem)
        return {leaver: (float(self.problem.probabilities[leaver]), int(areas[leaver])) for leaver in self.pending}

    def _fill_each(self, fill: Callable[[int], NextInLine], progress: Progress | None) -> tuple[NextInLine, ...]:
        answers: dict[tuple[float, int], NextInLine] = {}
        entries = []
        for leaver, kind in self._kinds.items():
            if kind not in answers:
                answers[kind] = fill(leaver)
            entries.append(NextInLine(leaver, answers[kind].offers, answers[kind].proven))
            stage(progress)(len(entries) / len(self.pending))
        return tuple(entries)

    @property
    def spare_offers(self) -> int:
        """How many offers the limit on offers allows after one decline."""
        if self.problem.max_offers is None:
            return len(self.problem)
        return max(0, self.problem.max_offers - len(self.offered) + 1)

    @property
    def next_pins(self) -> list[int]:
        """The waiting pins for whom one decline makes room."""
        return [index for index in self.waiting_pins if index not in self.offered][: self.spare_offers]

    def _search_after(self, leaver: int) -> NextInLine:
        offered = set(self.offered)
        # An offer cannot be taken back, even from a slate that is over the limit.
        cap = None if self.problem.max_offers is None else len(offered) - 1 + self.spare_offers
        after = self.problem.replace(
            must=(offered - {leaver}) | set(self.next_pins),
            never=(set(self.problem.never) - offered) | {leaver},
            max_offers=cap,
        )
        if self.next_pins and self.limit and not RiskLimit.on(after, self.limit.most).can_be_kept:
            return NextInLine(leaver, (), proven=False)
        is_small = len(self.pending) * (len(self.problem) - len(offered)) <= FULL_SEARCH_LIMIT
        search = SearchOptions(1.0 if is_small else 0.0, self.limit.most if self.limit else None)
        slate = BATCH.find_best(RoundsProblem(after, 1), search)
        return NextInLine(leaver, tuple(sorted(set(slate.selected) - offered)), slate.proven_optimal)


class _Total(NamedTuple):
    """For each year: what one more acceptance costs, and the chances of being over the seats and exactly at them."""

    seat_cost: Floats
    chance_over: Floats
    chance_exact: Floats


class _Successors:
    """Chooses one person for a vacancy without a search, from what one more offer would add and risk.

    Leavers of one area whose chances lie in one band share a successor. The risk is worked out for the least likely
    leaver of the band, who frees the least room, so it is never understated.

    Args:
        candidates: Those who may be chosen. With seats by area, a vacancy goes to someone of the leaver's area.
        in_order: Whether only the first of them may be chosen. If not, it is the one who adds the most.
    """

    def __init__(self, vacancies: Vacancies, candidates: Sequence[int], in_order: bool) -> None:
        problem = vacancies.problem
        self._vacancies = vacancies
        self._candidates = np.array(candidates, dtype=np.intp)
        self._in_order = in_order
        self._offered = np.array(vacancies.offered, dtype=np.intp)
        self._areas = area_numbers(problem)
        self._years = years_for(problem.swing, len(self._offered) / 4)
        self._chances = self._years.chances(problem.probabilities)
        self._area_costs = area_costs(problem, len(self._offered))
        bands = min(100, 1 + BANDS_LIMIT // self._chances.size)
        self._bands = (bands * problem.probabilities).astype(int)
        self._totals: dict[int, _Total] = {}
        self._chosen: dict[tuple[int, int], tuple[int, ...]] = {}

    def fill(self, leaver: int) -> NextInLine:
        """Give the place to the next pin, or to someone who is worth an offer; to nobody if that breaks a limit."""
        kind = (self._areas[leaver], self._bands[leaver])
        if kind not in self._chosen:
            self._chosen[kind] = self._choose(leaver)
        return NextInLine(leaver, self._chosen[kind], proven=False)

    def _choose(self, leaver: int) -> tuple[int, ...]:
        vacancies = self._vacancies
        problem = vacancies.problem
        pins = vacancies.next_pins[:1]
        area = self._areas[leaver]
        people = np.array(pins) if pins else self._candidates[self._areas[self._candidates] == area]
        if self._in_order:
            people = people[:1]
        if not len(people) or not vacancies.spare_offers:
            return ()

        total = self._measure_total_without(leaver)
        seat_cost = total.seat_cost
        if problem.area_seats:
            in_area = self._offered[self._areas[self._offered] == area]
            area_steps = np.diff(self._area_costs[area, : len(in_area) + 1])
            seat_cost = seat_cost + self._count_without(in_area, leaver) @ area_steps
        weights = self._years.weights
        chances = self._chances[:, people]
        gains = problem.values[people] * problem.probabilities[people] - (weights * seat_cost) @ chances
        risks = weights @ total.chance_over + (weights * total.chance_exact) @ chances
        allowed = (gains > 0) | bool(pins)
        if vacancies.limit:
            allowed &= risks <= vacancies.limit.most
        return (int(people[allowed][gains[allowed].argmax()]),) if allowed.any() else ()

    def _measure_total_without(self, leaver: int) -> _Total:
        problem = self._vacancies.problem
        band = self._bands[leaver]
        if band not in self._totals:
            alike = [index for index in self._vacancies.pending if self._bands[index] == band]
            pmfs = self._count_without(self._offered, min(alike, key=lambda index: problem.probabilities[index]))
            self._totals[band] = _Total(
                seat_cost=pmfs @ np.diff(problem.costs(len(self._offered))),
                chance_over=pmfs[:, problem.target + 1 :].sum(axis=1),
                chance_exact=pmfs[:, problem.target : problem.target + 1].sum(axis=1),
            )
        return self._totals[band]

    def _count_without(self, people: Indices, leaver: int) -> Floats:
        """Entry [year, k] is the chance that k of these people accept, once the leaver has gone."""
        return self._years.pmfs(self._chances[:, people[people != leaver]])
