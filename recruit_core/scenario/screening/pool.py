"""Who is worth sounding out at all: those who get an offer, those next in line, the strongest, or everyone."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from recruit_core.errors import InvalidInput
from recruit_core.phrases import share
from recruit_core.roster import Reply, Roster
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.cautions import seats_guess
from recruit_core.scenario.offers.plan import Plan, broken_limits
from recruit_core.scenario.offers.planning import make_plan
from recruit_core.scenario.offers.season.call_list import call_list
from recruit_core.scenario.screening.settings import POOLS, pool_needs

LEAST_CHANCE = 0.01
"""The waitlist runs on to the last candidate, so the pool stops where an offer becomes less likely than this."""

_PEOPLE_A_SEAT = 2
_EMPTY = {
    "offers": "Nobody is getting or considering an offer in this round",
    "waitlist": "Nobody on the waitlist is likely to get an offer",
}


@dataclass(frozen=True)
class Pool:
    """The `ids` in the pool of this `key`, and `words` for them. `cautions` say what was not as the chair asked."""

    key: str
    ids: frozenset[str]
    words: str
    cautions: tuple[str, ...] = ()


def pools_for(roster: Roster) -> list[str]:
    """The pools that the roster has the columns for."""
    return [key for key in POOLS if all(map(roster.has, pool_needs(key)))]


def pool_in_force(scenario: Scenario) -> str:
    """The chair's pool or, if the roster lacks its columns, the nearest that it allows."""
    if (key := scenario.screening.pool) not in POOLS:
        raise InvalidInput(f"There is no pool {key!r}. Choose from: {', '.join(POOLS)}.")
    possible = pools_for(scenario.roster)
    return key if key in possible else possible[0]


def least_score(scenario: Scenario) -> float:
    """Until the chair chooses: the score that leaves two people in the running for each seat."""
    if scenario.screening.min_score is not None:
        return scenario.screening.min_score
    out = scenario.replied(Reply.ACCEPTED, Reply.DECLINED) | scenario.indices(scenario.settings.never)
    people = [person for index, person in enumerate(scenario.roster.candidates) if index not in out]
    scores = sorted((person.value for person in people if person.value is not None), reverse=True)
    return min(scores[: max(1, _PEOPLE_A_SEAT * scenario.settings.target)], default=0.0)


def pool_of(scenario: Scenario, plan: Callable[[], Plan] | None = None) -> Pool:
    """`plan` gives the scenario's plan of offers, and is called only if the pool needs it."""
    key, roster = pool_in_force(scenario), scenario.roster
    if key == "score":
        roster.require("score")
        least = least_score(scenario)
        ids = frozenset(person.id for person in roster.candidates if person.value is not None and person.value >= least)
        if not ids:
            raise InvalidInput(f"Nobody has a score of {least:,.12g} or more. Lower the least score.")
        return Pool(key, ids, f"those with a score of {least:,.12g} or more")
    planned, cautions = cache(plan or partial(make_plan, scenario)), []
    if key != "everyone":
        cautions += broken_limits(planned())
    while key != "everyone":
        people, words = _offers(planned()) if key == "offers" else _waitlist(planned())
        if set(people) - scenario.replied(Reply.ACCEPTED):
            cautions += [seats_guess(scenario)] * scenario.seats_guessed
            return Pool(key, frozenset(roster.ids[index] for index in people), words, tuple(cautions))
        empty, key = _EMPTY[key], "waitlist" if key == "offers" else "everyone"
        cautions.append(f"{empty}, so the choice is among {'the waitlist' if key == 'waitlist' else key}.")
    return Pool(key, frozenset(roster.ids), "everyone still in the running", tuple(cautions))


def _offers(plan: Plan) -> tuple[list[int], str]:
    return list(plan.chosen.selected), "those who get or hold an offer in this round"


def _waitlist(plan: Plan) -> tuple[list[int], str]:
    found = call_list(plan)
    people = [index for index, chance in zip(found.people, found.chances, strict=True) if chance >= LEAST_CHANCE]
    return people, f"those on the waitlist with at least a {share(LEAST_CHANCE)} chance of an offer"
