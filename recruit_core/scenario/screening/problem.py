"""From a scenario to a screening problem, with a notice for everything that was assumed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from recruit_core.errors import InvalidInput
from recruit_core.phrases import count, listed
from recruit_core.roster import Candidate, Reply, Roster
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.room import has_replies
from recruit_core.scenario.screening.pool import Pool, pool_in_force, pool_of
from recruit_core.scenario.screening.settings import POOLS, QUESTIONS, ScreeningSettings
from recruit_core.scenario.setting import arguments
from recruit_core.screening import Partition, ScreeningProblem

NO_AREA = "No area"
_MOST_NAMES = 8


@dataclass(frozen=True)
class Setup:
    """A problem whose candidate i is `people[i]`, and the settings it came from, with defaults filled in."""

    problem: ScreeningProblem
    people: tuple[Candidate, ...]
    settings: ScreeningSettings
    notices: tuple[str, ...]
    pool: Pool

    @property
    def among(self) -> str:
        """Who is in the pool."""
        people = [p for p in self.people if p.id in self.pool.ids]
        names = listed([p.name for p in sorted(people, key=lambda p: -(p.value or 0.0))], _MOST_NAMES)
        return f"The choice is among {self.pool.words}: {names}."

    @property
    def limit(self) -> str:
        """The limit, to follow "within"."""
        if self.settings.question == "per-area":
            return f"{count(self.settings.per_area, 'conversation')} in each area"
        if self.problem.conversations is not None:
            return count(self.problem.conversations, "conversation")
        return f"an effort budget of {figure(self.problem.budget or 0)}"

    @property
    def goal(self) -> str:
        """What the outcome of a whole round is."""
        places = self.problem.goal.places
        if self.settings.question == "each-area":
            return f"the total for one hire in each of {count(places, 'area')}"
        return "the lowest outcome" if places == 1 else f"the total of the {places} lowest outcomes"


def screening_problem(scenario: Scenario, pool: Pool | None = None) -> Setup:
    """The problem that the scenario's settings ask, among those of its `pool` who are still in the running."""
    roster, settings = scenario.roster, scenario.screening
    if settings.question not in QUESTIONS:
        raise InvalidInput(f"There is no question {settings.question!r}. Choose from: {', '.join(QUESTIONS)}.")
    by_area = settings.question != "budget"
    roster.require("outcomes", *(["area"] if by_area else ["effort"]))
    roster.require(*(role for role in ("effort", "status") if roster.has(role)))
    pool = pool or pool_of(scenario)
    left_out, whole = left_out_of(scenario, pool), pool.key == "everyone"
    people = tuple(person for person in roster.candidates if person.id not in left_out)
    if not people:
        who = "Everyone has declined" if whole else "Everyone in this pool has accepted, has declined"
        raise InvalidInput(f"{who} or is ruled out, so there is nobody to sound out.")
    too_few = settings.question != "each-area" and settings.keep > len(people)
    if too_few and has_replies(scenario):
        left = count(len(people), "person is", "people are")
        caution = f"Only {left} left to choose among, so the plan keeps {len(people):,}, and not {settings.keep:,}."
        pool = replace(pool, cautions=(*pool.cautions, caution))
        settings = replace(settings, keep=len(people))
    elif too_few and not whole:
        raise InvalidInput(
            f"The pool has only {count(len(people), 'person', 'people')}, so {settings.keep:,} cannot be kept. "
            "Keep fewer, or choose a larger pool."
        )
    settings = with_defaults(settings, roster)
    areas = [person.area or NO_AREA for person in people]
    limit: dict[str, Any] = {"budget": settings.budget, "keep": settings.keep}
    if settings.question == "per-area":
        limit = {"ask_within": Partition(areas, settings.per_area), "keep": settings.keep}
    elif settings.question == "each-area":
        limit = {"basis_of": Partition(areas), "conversations": settings.conversations}
    problem = ScreeningProblem(
        [person.outcomes or () for person in people],
        [_effort(person) for person in people],
        **arguments(settings),
        **limit,
    )

    source = f", the highest outcome {'on the roster' if whole else 'in the pool'}" * (settings.unfilled_charge is None)
    notices = [f"Lower is better. Each place left unfilled counts as {figure(problem.charge)}{source}."]
    if not roster.columns.get("outcomes"):
        notices.append("Low, Likely and High are taken to have chances of 30%, 40% and 30%.")
    notices += _about_those_left_out(scenario, pool, set(areas))
    if not roster.has("effort"):
        notices.append("The roster has no Effort column, so each conversation counts as an effort of 1.")
    if by_area and (blank := [person.name for person in people if not person.area]):
        notices.append(f"Those with no Area count as one area of their own: {listed(blank)}.")
    if not by_area and (dear := [p.name for p in people if _effort(p) > (settings.budget or 0)]):
        notices.append(f"Never asked, since one conversation takes more than the budget: {listed(dear)}.")
    return Setup(problem, people, settings, tuple(notices), pool)


def _about_those_left_out(scenario: Scenario, pool: Pool, areas: set[str]) -> Iterator[str]:
    people, settings = scenario.roster.candidates, scenario.screening
    if (possible := pool_in_force(scenario)) != settings.pool:
        yield f"The roster lacks the scores or chances for “{POOLS[settings.pool]}”, so “{POOLS[possible]}” is used."
    missing = sorted({person.area or NO_AREA for person in people} - areas)
    if missing and settings.question == "each-area" and pool.key != "everyone":
        yield f"Nobody in the pool is in these areas, so no hire is sought there: {listed(missing)}."
    out = out_of_the_running(scenario) & left_out_of(scenario, pool) & pool.ids
    if gone := [person.name for person in people if person.id in out]:
        yield f"Left out, having declined or been ruled out: {listed(gone)}."


def left_out_of(scenario: Scenario, pool: Pool) -> frozenset[str]:
    """The IDs of those who are not to be asked, except any whose conversation is in the log.

    A chosen pool also leaves out those who have accepted, since their terms are settled.
    """
    people = scenario.roster.candidates
    settled = {person.id for person in people if person.reply is Reply.ACCEPTED and pool.key != "everyone"}
    outside = {person.id for person in people} - pool.ids
    return (out_of_the_running(scenario) | settled | outside) - {person for person, _ in scenario.screening.log}


def out_of_the_running(scenario: Scenario) -> frozenset[str]:
    """The IDs of those who declined or are pinned out."""
    declined = {person.id for person in scenario.roster.candidates if person.reply is Reply.DECLINED}
    return frozenset(declined | set(scenario.settings.never))


def with_defaults(settings: ScreeningSettings, roster: Roster) -> ScreeningSettings:
    """Until the chair chooses: effort for about four conversations, or two conversations for each area."""
    if settings.budget is None:
        effort = fmean(_effort(person) for person in roster.candidates) * min(4, (len(roster) + 1) // 2)
        settings = replace(settings, budget=float(round(effort) or f"{effort:.1g}") or 1.0)
    if settings.conversations is None:
        areas = len({person.area or NO_AREA for person in roster.candidates})
        settings = replace(settings, conversations=min(len(roster), 2 * areas))
    return settings


def figure(number: float) -> str:
    """A number that someone typed, in full."""
    return f"{number:,.12g}"


def _effort(person: Candidate) -> float:
    return 1.0 if person.effort is None else person.effort
