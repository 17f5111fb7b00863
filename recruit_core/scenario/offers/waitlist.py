"""How far down the waitlist to go if one pending offer is declined, and every other offer stands."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import evaluate
from recruit_core.offers.problem import Problem, area_costs, area_numbers, as_placed, has_choice, name_placement
from recruit_core.offers.purse import purse_of
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.slate import measure_lead
from recruit_core.scenario.offers.solvers import BATCH, SearchOptions
from recruit_core.years import years_for

PROOF_LIMIT = 2_000
"""Above this many pending offers times open candidates, no search is made to prove that an answer is the best."""

MOST_TO_PLACE = 10
"""The same for the open candidates alone, if they have a choice of advisers."""

BANDS_LIMIT = 10_000_000
"""Chances are taken in up to 100 bands; in fewer, if bands times years times candidates pass this."""

MOST_SUCCESSORS = 12
"""The most offers that are named for one decline."""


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
        problem: The round under way, with one area for each offer. Under a limit on risk going over has no penalty.
        offered: Everyone who holds an offer once this round is out.
        pending: Those of them who may yet decline.
        waiting_pins: Those who are pinned in but have no offer for lack of room.
    """

    problem: Problem
    offered: Sequence[int]
    pending: Sequence[int]
    waiting_pins: Sequence[int]
    limit: RiskLimit | None

    def fill_from_lists(
        self, waitlist: Sequence[int], by_area: Sequence[Sequence[int]], is_last_round: bool
    ) -> tuple[NextInLine, ...]:
        """Give each place to a pin that heads the `waitlist`, or to the top of its area's list, within every limit.

        In the last round that is as many people as pays. Before it, it is the first alone.
        """
        most = min(MOST_SUCCESSORS if is_last_round else 1, self.spare_offers)
        successors = _Successors(self, waitlist, by_area, most)
        is_small = len(self.pending) * (len(self.problem) - len(self.offered)) <= PROOF_LIMIT
        if has_choice(self.problem):
            is_small = len(self.problem) - len(self.offered) <= MOST_TO_PLACE
        proofs: dict[Hashable, bool] = {}
        entries = []
        for leaver in self.pending:
            offers = successors.choose(leaver)
            kind = self._describe(leaver)
            if kind not in proofs:
                proofs[kind] = is_last_round and is_small and self._is_best(leaver, offers)
            entries.append(NextInLine(leaver, offers, proofs[kind]))
        return tuple(entries)

    def _describe(self, leaver: int) -> Hashable:
        """A leaver's chance, area and cost. Nothing else bears on whom to add, so those alike share a proof."""
        problem = self.problem
        area = self.area_of[leaver]
        cost = None if problem.offer_costs is None else problem.offer_costs[leaver]
        return problem.probabilities[leaver], area, cost

    @cached_property
    def area_of(self) -> Indices:
        """[index] The number of the area for which each offer is."""
        return area_numbers(as_placed(self.problem))

    @property
    def spare_offers(self) -> int:
        """How many offers the limit on offers allows after one decline."""
        if self.problem.max_offers is None:
            return len(self.problem)
        return max(0, self.problem.max_offers - len(self.offered) + 1)

    def _is_best(self, leaver: int, offers: tuple[int, ...]) -> bool:
        """Whether a search proves that no other offers, on or off the list, would do better after this decline."""
        staying = set(self.offered) - {leaver}
        purse = purse_of(self.problem)
        if self.waiting_pins or not self.spare_offers or (purse and not purse.fits(staying)):
            return False
        after = self.problem.replace(must=staying, never=(set(self.problem.never) - staying) | {leaver})
        best = BATCH.find_best(RoundsProblem(after, 1), SearchOptions(1.0, self.limit.most if self.limit else None))
        placed = name_placement(after, dict.fromkeys(offers, int(self.area_of[leaver])))
        return best.proven_optimal and measure_lead(best, evaluate(after, {*staying, *offers}, placed)) <= 0


class _Stretch(NamedTuple):
    """The top of a list, as far as the limit on risk allows, and `gains[k]`, what offers to its first k would add."""

    people: Indices
    gains: Floats


class _Successors:
    """Goes down a `waitlist` for each vacancy, by at `most` so many people, from what each would add and risk.

    Leavers of one area whose chances lie in one band share that work. The risk is worked out for the least likely
    leaver of the band, who frees the least room, so it is never understated.
    """

    def __init__(
        self, vacancies: Vacancies, waitlist: Sequence[int], by_area: Sequence[Sequence[int]], most: int
    ) -> None:
        problem = vacancies.problem
        self._vacancies = vacancies
        self._waitlist = np.array([index for index in waitlist if problem.probabilities[index] > 0], dtype=np.intp)
        self._is_pin_first = len(self._waitlist) > 0 and self._waitlist[0] in vacancies.waiting_pins
        self._by_area = by_area
        self._most = most
        self._offered = np.array(vacancies.offered, dtype=np.intp)
        self._purse = purse_of(problem)
        self._areas = vacancies.area_of
        self._years = years_for(problem.swing, (len(self._offered) + most) / 4)
        self._chances = self._years.chances(problem.probabilities)
        self._steps = np.diff(problem.costs(len(self._offered) + most))
        self._area_steps = np.diff(area_costs(problem, len(self._offered) + most))
        bands = min(100, 1 + BANDS_LIMIT // self._chances.size)
        self._bands = (bands * problem.probabilities).astype(int)
        self._totals: dict[int, Floats] = {}
        self._stretches: dict[tuple[int, int], _Stretch] = {}

    def choose(self, leaver: int) -> tuple[int, ...]:
        """A pin that waits, or else as many from the top of the list as add the most. Nobody who breaks a limit."""
        kind = (self._areas[leaver], self._bands[leaver])
        if kind not in self._stretches:
            self._stretches[kind] = self._go_down_list(leaver)
        people, gains = self._stretches[kind]
        if self._purse:
            people = people[: self._purse.count_fitting(people, beside=self._offered[self._offered != leaver])]
        if not self._is_pin_first:
            people = people[: gains[: len(people) + 1].argmax()]
        return tuple(sorted(people.tolist()))

    def _go_down_list(self, leaver: int) -> _Stretch:
        problem = self._vacancies.problem
        limit = self._vacancies.limit
        area = self._areas[leaver]
        people = np.array(self._by_area[area], dtype=np.intp)
        people = self._waitlist[:1] if self._is_pin_first else people[problem.probabilities[people] > 0]
        weights = self._years.weights
        total = self._count_total_without(leaver)
        in_area = total
        if problem.area_seats:
            in_area = self._count_without(self._offered[self._areas[self._offered] == area], leaver)
        gains = [0.0]
        for person in people[: self._most]:
            chances = self._chances[:, person]
            seat_cost = total @ self._steps[: total.shape[1]] + in_area @ self._area_steps[area, : in_area.shape[1]]
            total = _add_offer(total, chances)
            in_area = _add_offer(in_area, chances)
            if limit and not limit.allows(weights @ total[:, problem.target + 1 :].sum(axis=1)):
                break
            gain = problem.values[person] * problem.probabilities[person] - (weights * seat_cost) @ chances
            gains.append(gains[-1] + gain)
        return _Stretch(people[: len(gains) - 1], np.array(gains))

    def _count_total_without(self, leaver: int) -> Floats:
        band = self._bands[leaver]
        if band not in self._totals:
            alike = [index for index in self._vacancies.pending if self._bands[index] == band]
            least_likely = min(alike, key=lambda index: self._vacancies.problem.probabilities[index])
            self._totals[band] = self._count_without(self._offered, least_likely)
        return self._totals[band]

    def _count_without(self, people: Indices, leaver: int) -> Floats:
        """Entry [year, k] is the chance that k of these people accept, once the leaver has gone."""
        return self._years.pmfs(self._chances[:, people[people != leaver]])


def _add_offer(pmfs: Floats, chances: Floats) -> Floats:
    """[year, count] The distributions of acceptances with one more offer, whose chance in each year is given."""
    nothing = np.zeros((len(pmfs), 1))
    return np.hstack([pmfs * (1 - chances[:, None]), nothing]) + np.hstack([nothing, pmfs * chances[:, None]])
