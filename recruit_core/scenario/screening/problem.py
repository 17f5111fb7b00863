"""From a scenario to a screening problem."""

from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from recruit_core.errors import InvalidInput
from recruit_core.phrases import count
from recruit_core.roster import Candidate, Reply, Roster
from recruit_core.roster.requiring import require_columns
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.room import has_replies
from recruit_core.scenario.screening.gaps import find_without_figures, require_figures
from recruit_core.scenario.screening.pool import PoolMembers, find_askable, find_pool
from recruit_core.scenario.screening.settings import QUESTIONS, ScreeningSettings
from recruit_core.scenario.setting import arguments
from recruit_core.screening import Partition, ScreeningProblem

NO_AREA = "No area"


@dataclass(frozen=True)
class Setup:
    """A screening problem, with what it was made from.

    Attributes:
        problem: The problem, whose candidate i is `people[i]`.
        people: Those of the pool who may still be asked, and those who were asked already.
        settings: The scenario's, with defaults filled in, and with no more to keep than the replies have left.
        pool: Who may be asked.
    """

    scenario: Scenario
    problem: ScreeningProblem
    people: tuple[Candidate, ...]
    settings: ScreeningSettings
    pool: PoolMembers


def set_up_screening(scenario: Scenario, pool: PoolMembers | None = None) -> Setup:
    """Make the problem that the scenario's settings ask. Pass its `pool` if that is found already."""
    roster = scenario.roster
    settings = scenario.screening
    if settings.question not in QUESTIONS:
        raise InvalidInput(f"There is no question {settings.question!r}. Choose from: {', '.join(QUESTIONS)}.")
    limited_by = "effort" if settings.question == "budget" else "area"
    roster.require(*(field for field in ("outcomes", limited_by) if not roster.has(field)))
    require_columns(roster, "outcomes", limited_by)
    if roster.has("status"):
        roster.require("status")
    pool = pool or find_pool(scenario)
    require_figures(scenario, pool)
    left_out = left_out_of(scenario, pool)
    people = tuple(person for person in roster.candidates if person.id not in left_out)
    if not people:
        who = "Everyone has declined" if pool.is_everyone else "Everyone in this pool has accepted, has declined"
        raise InvalidInput(f"{who} or is ruled out, so there is nobody to sound out.")
    too_few = settings.question != "each-area" and settings.keep > len(people)
    if too_few and has_replies(scenario):
        settings = replace(settings, keep=len(people))
    elif too_few and not pool.is_everyone:
        raise InvalidInput(
            f"The pool has only {count(len(people), 'person', 'people')}, so {settings.keep:,} cannot be kept. "
            "Keep fewer, or choose a larger pool."
        )
    settings = with_defaults(settings, roster)
    # Someone who was asked and has since dropped out needs no outcomes, but their conversation still took effort.
    worst = max((person.outcomes[-1][0] for person in people if person.outcomes), default=0.0)
    problem = ScreeningProblem(
        [person.outcomes or ((worst, 1.0),) for person in people],
        [_effort(person) for person in people],
        **arguments(settings),
        **_limit_and_goal(settings, people),
    )
    return Setup(scenario, problem, people, settings, pool)


def _limit_and_goal(settings: ScreeningSettings, people: tuple[Candidate, ...]) -> dict[str, Any]:
    """The keywords of a `ScreeningProblem` that the chair's question decides."""
    areas = [person.area or NO_AREA for person in people]
    if settings.question == "per-area":
        return {"ask_within": Partition(areas, settings.per_area), "keep": settings.keep}
    if settings.question == "each-area":
        return {"basis_of": Partition(areas), "conversations": settings.conversations}
    return {"budget": settings.budget, "keep": settings.keep}


def left_out_of(scenario: Scenario, pool: PoolMembers) -> frozenset[str]:
    """The IDs of those who are not to be asked, except any whose conversation is in the log."""
    ids = scenario.roster.ids
    askable = {ids[index] for index in find_askable(scenario, pool) - find_without_figures(scenario)}
    return frozenset(ids) - askable - {person for person, _ in scenario.screening.log}


def with_defaults(settings: ScreeningSettings, roster: Roster) -> ScreeningSettings:
    """Until the chair chooses: effort for about four conversations, or two conversations for each area."""
    if settings.budget is None:
        known = [person for person in roster.candidates if person.effort is not None or person.reply is Reply.DECLINED]
        effort = fmean(map(_effort, known or roster.candidates)) * min(4, (len(roster) + 1) // 2)
        settings = replace(settings, budget=float(round(effort) or f"{effort:.1g}") or 1.0)
    if settings.conversations is None:
        areas = len({person.area or NO_AREA for person in roster.candidates})
        settings = replace(settings, conversations=min(len(roster), 2 * areas))
    return settings


def _effort(person: Candidate) -> float:
    return 1.0 if person.effort is None else person.effort
