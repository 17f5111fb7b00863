"""Who is passed over in a plan, and why. It is judged from the offers themselves, whichever method chose them.

Someone is passed over if a person of a lower rank is asked before them. With seats by area, only people of one area
are compared, and those in no area with seats form one group. With advisers, an offer is compared with all who
named the adviser whom it is for. Equal ranks pass nobody over.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.offers.problem import IN_ORDER, eligibility, narrowed_to
from recruit_core.roster import Reply, Roster
from recruit_core.roster.model import ids_by_key, record_of
from recruit_core.roster.record.entries import Replied
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.advisers import by_adviser, named_advisers, recorded_advisers
from recruit_core.scenario.offers.calendar import find_ending, first_offer_day, in_season, no_longer_available
from recruit_core.scenario.offers.order import Departure, order_after, ranks_of
from recruit_core.scenario.offers.plan import Plan, guiding_method, has_next_round
from recruit_core.scenario.offers.room import open_pins
from recruit_core.scenario.offers.settings import offer_rounds

Ground = Departure | Literal["pinned out", "other adviser", "deadline", "pinned in", "sent", "own slate", "method"]
"""Why someone is passed over.

"deadline" is a pin on someone who can be asked only until a certain day. "sent" is an offer that is out already, and
for which the chair gave no reason. "other adviser" is the chair's word that they are for someone else.
"""

Pairs = dict[int, list[int]]
"""For each person who is asked early, those whom they pass over. People are indices into the roster."""

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Passing:
    """All who are passed over on one `ground`: by the offers that are out or made `now`, and by `later` ones."""

    ground: Ground
    now: Pairs = field(default_factory=dict)
    later: Pairs = field(default_factory=dict)


@dataclass(frozen=True)
class OrderCheck:
    """How a plan stands to the committee's order. People are indices into the roster.

    Attributes:
        passings: One for each ground on which anyone is passed over, the chair's departures first.
        gone: Those above an offer who have declined or are out, and so are not passed over.
        hopeless: Those above an offer who have no chance of accepting, and so are not passed over either.
        unranked: Those who hold an offer and have no score, so that they have no place in the order.
        expired: Those above an offer whose last day has gone by without one.
    """

    passings: tuple[Passing, ...]
    gone: tuple[int, ...]
    hopeless: tuple[int, ...]
    unranked: tuple[int, ...]
    expired: tuple[int, ...] = ()

    @property
    def is_kept(self) -> bool:
        """Whether the offers that are out, and those to be made now, pass nobody over."""
        return not any(passing.now for passing in self.passings)


def check_order(plan: Plan) -> OrderCheck:
    """Compare every offer of the chosen slate, past, present and foreseen, with the committee's order."""
    facts = _OrderFacts(plan)
    grounds: list[Ground] = [
        *plan.scenario.settings.departures,
        "pinned out",
        "other adviser",
        "deadline",
        "pinned in",
        "sent",
        "own slate",
        "method",
    ]
    passings = {ground: Passing(ground) for ground in grounds}
    is_over = find_ending(plan.scenario) is not None
    is_above_an_offer = np.zeros(len(plan.problem), dtype=bool)
    for person in np.flatnonzero(facts.is_ranked & (facts.is_asked | facts.is_waiting)).tolist():
        above = facts.find_above(person)
        if facts.is_asked[person]:
            is_above_an_offer |= above
            for ground, passed in facts.split_by_ground(person, above & facts.find_asked_after(person)).items():
                passings[ground].now[person] = passed
        elif not is_over:
            for ground, passed in facts.split_by_ground(person, above & facts.foresee_asked_after(person)).items():
                passings[ground].later[person] = passed
    above_an_offer = set(np.flatnonzero(is_above_an_offer).tolist())
    declined = plan.scenario.replied(Reply.DECLINED)
    expired = no_longer_available(plan.scenario)
    not_waiting = set(np.flatnonzero(~facts.is_asked & ~facts.is_waiting).tolist())
    return OrderCheck(
        passings=tuple(passing for passing in passings.values() if passing.now or passing.later),
        gone=tuple(sorted(above_an_offer & declined)),
        hopeless=tuple(sorted(above_an_offer & not_waiting - declined - expired)),
        unranked=tuple(index for index in plan.chosen.selected if not facts.is_ranked[index]),
        expired=tuple(sorted(above_an_offer & expired)),
    )


class _OrderFacts:
    """What is known of each person's place and offer. Every array has an entry for each candidate."""

    def __init__(self, plan: Plan) -> None:
        scenario = plan.scenario
        roster = scenario.roster
        departures = scenario.settings.departures
        self._plan = plan
        self._ranks = np.array(ranks_of(roster))
        # [person, area] Where their offer is or could be, and on whose lists they stand.
        self._options = eligibility(narrowed_to(plan.problem, plan.chosen.placed))
        self._on_lists = eligibility(plan.problem)
        if by_adviser(scenario):
            named = named_advisers(scenario)
            self._on_lists |= (
                eligibility(plan.problem.replace(eligible=named)) & np.array(list(map(bool, named)))[:, None]
            )
        self._places = [np.argsort(order_after(roster, departures[:made])) for made in range(len(departures) + 1)]
        self._rounds = _list_rounds(plan)
        self._waves = _list_waves(roster)
        self._call_chances = np.array(plan.chosen.call_chances if has_next_round(plan) else np.zeros(len(roster)))
        self._next_offers = _list_next_offers(plan)
        self._pinned_in = scenario.indices(scenario.settings.must)
        self._open_pins = set(open_pins(scenario))
        self._new_offers = set(plan.new_offers)
        is_open = np.array([person.reply is Reply.OPEN for person in roster.candidates])
        self.is_ranked: Flags = np.array([person.value is not None for person in roster.candidates])
        self.is_asked: Flags = np.isfinite(self._rounds)
        self.is_waiting: Flags = is_open & ~self.is_asked & (plan.problem.probabilities > 0)
        self._is_kept_for_one = self.is_waiting & np.isin(range(len(roster)), [*recorded_advisers(scenario)])
        self._is_pinned_out = self.is_waiting & np.isin(
            range(len(roster)), [*scenario.indices(scenario.settings.never)]
        )

    def find_above(self, person: int) -> Flags:
        """Those whom the committee put strictly higher, on every list that the person's offer may be for."""
        shares_the_list = self._on_lists[:, self._options[person]].all(axis=1)
        return self.is_ranked & (self._ranks < self._ranks[person]) & shares_the_list

    def find_asked_after(self, person: int) -> Flags:
        """Those who still wait when this person is asked, whether or not they have had an offer since."""
        in_later_round = self._rounds > self._rounds[person]
        later_in_round = (self._rounds == self._rounds[person]) & (self._waves > self._waves[person])
        return self.is_waiting | (self.is_asked & (in_later_round | later_in_round))

    def foresee_asked_after(self, person: int) -> Flags:
        """Those who may still be waiting when a later offer goes to this person, who has none yet."""
        if self._is_pinned_out[person]:
            return np.zeros_like(self.is_waiting)
        # Whoever is likelier to be asked than another is sometimes asked without them.
        is_after = self._call_chances < self._call_chances[person] - _ROUNDING
        is_after |= ~self._next_offers[self._next_offers[:, person]].all(axis=0)
        if person in self._open_pins:
            is_after |= ~self._is_pinned_out
        elif guiding_method(self._plan) == IN_ORDER:
            is_after |= ~self._is_pinned_out & (self._places[-1] > self._places[-1][person])
        # Someone whose last day comes first is no longer waiting by then.
        is_after[[index for index, _ in self._plan.season.last_round]] = False
        return self.is_waiting & is_after

    def split_by_ground(self, person: int, is_passed: Flags) -> dict[Ground, list[int]]:
        """Those whom this person passes over, by the first ground that accounts for each."""
        if not is_passed.any():
            return {}
        covered: list[tuple[Ground, Flags]] = [("pinned out", self._is_pinned_out)]
        covered.append(("other adviser", self._is_kept_for_one & ~self._options[:, self._options[person]].all(axis=1)))
        is_moved = self._places[-1] > self._places[-1][person]
        moves = list(zip(self._plan.scenario.settings.departures, pairwise(self._places), strict=True))
        for departure, (before, after) in reversed(moves):
            covered.append((departure, is_moved & (before < before[person]) & (after > after[person])))
        covered.append((self._explain_offer(person), is_passed))
        found: dict[Ground, list[int]] = {}
        for ground, is_covered in covered:
            if people := np.flatnonzero(is_passed & is_covered).tolist():
                found[ground] = people
            is_passed = is_passed & ~is_covered
        return found

    def _explain_offer(self, person: int) -> Ground:
        """What gave this person their offer, or would give them one."""
        if person in self._pinned_in:
            return "deadline" if self._plan.scenario.roster.candidates[person].available_until else "pinned in"
        if person in self._new_offers:
            return "own slate" if self._plan.method == OWN else "method"
        return "sent" if self.is_asked[person] else "method"


def _list_rounds(plan: Plan) -> Floats:
    """The round or the day of each person's offer; infinite without one. A new offer comes after all that are out."""
    scenario = plan.scenario
    rounds = np.full(len(scenario.roster), np.inf)
    for index, number in offer_rounds(scenario.roster, scenario.settings).items():
        rounds[index] = number
    if scenario.settings.closes:
        first = first_offer_day(scenario)
        for index in np.flatnonzero(np.isfinite(rounds)).tolist():
            sent = in_season(scenario.settings, scenario.roster.candidates[index].offer_date)
            rounds[index] = ((sent or first) - first).days
    rounds[plan.new_offers] = rounds[np.isfinite(rounds)].max(initial=scenario.settings.current_round) + 0.5
    return rounds


def _list_next_offers(plan: Plan) -> Flags:
    """[case, person] Who gets an offer in the next round, for each number who may have accepted by then."""
    cutoffs = plan.chosen.cutoffs if has_next_round(plan) else ()
    offers = np.zeros((len(cutoffs), len(plan.problem)), dtype=bool)
    for case, cutoff in zip(offers, cutoffs, strict=True):
        case[list(cutoff.offers)] = True
    return offers


def _list_waves(roster: Roster) -> Floats:
    """How many recorded offers had been answered when each person's was recorded. NaN if it was not recorded.

    A single batch has one round however often it is topped up, so only this shows who was asked after a refusal.
    """
    ids = ids_by_key(roster)
    waves: dict[str | None, int] = {}
    answers = 0
    for entry in record_of(roster).entries:
        if not isinstance(entry.fact, Replied):
            continue
        person = ids.get(entry.key)
        if entry.fact.reply is Reply.PENDING:
            waves.setdefault(person, answers)
        elif entry.fact.reply is Reply.OPEN:
            waves.pop(person, None)
        elif person in waves:
            answers += 1
    return np.array([waves.get(person, np.nan) for person in roster.ids], dtype=float)
