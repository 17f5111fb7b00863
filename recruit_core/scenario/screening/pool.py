"""Who is worth sounding out at all: those who get an offer, those next in line, the strongest, or everyone."""

from collections.abc import Callable
from dataclasses import dataclass, field

from recruit_core.errors import InvalidInput
from recruit_core.roster import Reply, Roster
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import make_plan
from recruit_core.scenario.screening.settings import POOLS, pool_needs

LEAST_CHANCE = 0.01
"""The waitlist runs on to the last candidate, so the pool stops where an offer becomes less likely than this."""

_PEOPLE_A_SEAT = 2
_SUCCESSORS = {"offers": "waitlist", "waitlist": "everyone"}


@dataclass(frozen=True)
class PoolMembers:
    """The people who may be sounded out.

    Attributes:
        key: Which of the `POOLS` they are.
        passed_over: The pools that were tried first, in order, and held nobody to ask.
        offers: The plan of offers that was consulted, if one was.
    """

    key: str
    ids: frozenset[str]
    passed_over: tuple[str, ...] = ()
    offers: Plan | None = field(default=None, compare=False)

    @property
    def is_everyone(self) -> bool:
        """Whether this is the whole roster, and not a pool that was chosen from it."""
        return self.key == "everyone"


def pools_for(roster: Roster) -> list[str]:
    """The pools that the roster has the columns for."""
    return [key for key in POOLS if all(map(roster.has, pool_needs(key)))]


def pool_in_force(scenario: Scenario) -> str:
    """The chair's pool or, if the roster lacks its columns, the nearest that it allows."""
    key = scenario.screening.pool
    if key not in POOLS:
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


def find_pool(scenario: Scenario, plan_offers: Callable[[Scenario], Plan] = make_plan) -> PoolMembers:
    """Find who is in the scenario's pool. If it holds nobody to ask, the next wider pool takes its place.

    Args:
        plan_offers: Gives a scenario's plan of offers. It is called only if the pool rests on that plan.
    """
    roster = scenario.roster
    key = pool_in_force(scenario)
    if key == "everyone":
        return PoolMembers(key, frozenset(roster.ids))
    if key == "score":
        roster.require("score")
        least = least_score(scenario)
        ids = frozenset(person.id for person in roster.candidates if person.value is not None and person.value >= least)
        if not ids:
            raise InvalidInput(f"Nobody has a score of {least:,.12g} or more. Lower the least score.")
        return PoolMembers(key, ids)

    plan = plan_offers(scenario)
    passed_over: list[str] = []
    while key != "everyone":
        people = plan.chosen.selected if key == "offers" else _likely_to_be_called(plan)
        if set(people) - scenario.replied(Reply.ACCEPTED):
            return PoolMembers(key, frozenset(plan.ids(people)), tuple(passed_over), plan)
        passed_over.append(key)
        key = _SUCCESSORS[key]
    return PoolMembers(key, frozenset(roster.ids), tuple(passed_over), plan)


def find_askable(scenario: Scenario, pool: PoolMembers) -> set[int]:
    """The indices of the pool's members who are still in the running.

    A chosen pool leaves out those who have accepted, since their terms are settled.
    """
    ids = pool.ids - out_of_the_running(scenario)
    settled = set() if pool.is_everyone else scenario.replied(Reply.ACCEPTED)
    return {index for index, person in enumerate(scenario.roster.ids) if person in ids} - settled


def out_of_the_running(scenario: Scenario) -> frozenset[str]:
    """The IDs of those who declined or are pinned out."""
    declined = {person.id for person in scenario.roster.candidates if person.reply is Reply.DECLINED}
    return frozenset(declined | set(scenario.settings.never))


def _likely_to_be_called(plan: Plan) -> list[int]:
    calls = call_list(plan)
    return [index for index, chance in zip(calls.people, calls.chances, strict=True) if chance >= LEAST_CHANCE]
