"""A plan as data for programs, with people given by ID, and its methods side by side. `workbook` has its sheets."""

from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any

from recruit_core import offers
from recruit_core.methods import MethodTable
from recruit_core.offers import Slate
from recruit_core.phrases import a_chance, in_points, listed
from recruit_core.roster.candidate import HOLDING
from recruit_core.rounds.table import WITH_AREAS
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers import by_area
from recruit_core.scenario.offers.area_seats import open_questions
from recruit_core.scenario.offers.likely import likely_range
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.risk_limit import BREAKS
from recruit_core.scenario.offers.season.call_list import call_list
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import SeasonSlate, later_offers

USUAL_PRACTICE = "fill-seats"


def offers_report(plan: Plan, changes: Sequence[str] | None = None) -> dict[str, Any]:
    """What `recruit plan --format json` prints. `changes` are those of an update."""
    people, waiting = plan.scenario.roster.candidates, call_list(plan)
    return {
        "answer": plan.answer,
        "chosen": plan.method,
        "settings": asdict(plan.scenario.settings),
        "risk_limit": plan.limit and {"can_be_kept": plan.limit.can_be_kept, "implied_penalty": plan.limit.penalty},
        "methods": [_method(plan, key) for key in plan.slates],
        "waitlist": [
            {
                "declined": people[entry.declined].id,
                "offers": plan.ids(entry.offers),
                "proven_optimal": entry.proven,
            }
            for entry in plan.waitlist
        ],
        "call_list": [
            {"id": people[index].id, "chance_of_offer": chance}
            for index, chance in zip(waiting.people, waiting.chances, strict=True)
        ],
        "cutoffs": [{**asdict(row), "offers": plan.ids(row.offers)} for row in waiting.cutoffs],
        "one_more_seat": by_area.seat_gains(plan),
        "seats_guessed": plan.scenario.seats_guessed,
        "questions": [question.to_dict() for question in open_questions(plan.scenario)],
        "notices": [*plan.notices, *plan.skip_notices],
        **({} if changes is None else {"changes": list(changes)}),
    }


def _method(plan: Plan, key: str) -> dict[str, Any]:
    slate = plan.slates[key]
    figures = {entry.name: getattr(slate, entry.name) for entry in fields(Slate)}
    figures |= {"likely_range": asdict(likely_range(slate.size_pmf)), "breaks_limit": plan.breaks_limit(key)}
    figures["areas"] = [asdict(area) for area in slate.areas]
    if isinstance(slate, SeasonSlate):
        figures |= {"error": slate.error, "expected_offers": slate.expected_offers}
    return {"method": key, "label": plan.label(key), **figures, "selected": plan.ids(slate.selected)}


def offer_counts(plan: Plan, slate: Slate) -> dict[str, float]:
    """How many offers a slate makes, under their headings. A season's are those still to be made."""
    if not isinstance(plan, SeasonPlan):
        return {"Offers": len(slate.selected)}
    now = set(slate.selected) - plan.scenario.replied(*HOLDING)
    return {"Offers now": len(now), "Offers later": later_offers(slate)}


def comparison_rows(plan: Plan) -> list[dict[str, str | float]]:
    """One row a slate, in the order of `plan.slates`, under the headings that every table of them uses."""
    same_as = {key: group[0] for group in agreeing(plan) for key in group[1:]}
    return [
        {
            "Method": plan.marked(key),
            **offer_counts(plan, slate),
            "Expected acceptances": slate.expected_size,
            "Chance over": slate.chance_over,
            "Chance under": slate.chance_under,
            "Expected value": slate.expected_value,
            "Expected penalty": slate.expected_penalty,
            "Utility": slate.utility,
            "Points behind the best": plan.shortfall(key),
            f"Same {'plan' if isinstance(plan, SeasonPlan) else 'people'} as": plan.label(same_as[key])
            if key in same_as
            else "",
        }
        for key, slate in plan.slates.items()
    ]


def agreeing(plan: Plan) -> list[list[str]]:
    """The methods, grouped by the people they choose. Highest utility first, but last if they break the limit."""
    groups: dict[object, list[str]] = {}
    for key, slate in plan.slates.items():
        groups.setdefault(_kind(slate), []).append(key)
    return sorted(groups.values(), key=lambda group: (plan.breaks_limit(group[0]), plan.shortfall(group[0])))


def _kind(slate: Slate) -> object:
    # Two seasons may start alike and go on differently.
    calls = slate.call_chances if isinstance(slate, SeasonSlate) else ()
    return slate.selected, tuple(round(chance, 9) for chance in calls)


def short_label(plan: Plan, key: str) -> str:
    """A slate's name without the paper's."""
    return plan.label(OWN) if key == OWN else method_table(plan)[key].label


def group_label(plan: Plan, group: list[str]) -> str:
    """Methods that agree go by the first one's name."""
    return short_label(plan, group[0]) + BREAKS * plan.breaks_limit(group[0])


def method_table(plan: Plan) -> MethodTable[Any, Any]:
    """The table that the plan's methods come from."""
    return WITH_AREAS if isinstance(plan, SeasonPlan) else offers.METHODS


def summary(plan: Plan) -> str:
    """How far the methods agree, what the usual practice would cost, and why any slate shows more than the best."""
    return " ".join([_agreement(plan), *about_areas(plan), *why_ahead(plan)])


def about_areas(plan: Plan) -> list[str]:
    """Which methods heed the areas' seats."""
    blind = (
        "The three rules that go down the ranking"
        if isinstance(plan, SeasonPlan)
        else "The rankings and the papers' methods"
    )
    return [f"{blind} choose without regard to the areas, and are scored with them."] * bool(plan.problem.area_seats)


def why_ahead(plan: Plan) -> list[str]:
    """Under a limit on risk, how a slate can have a higher utility than the best."""
    if plan.limit is None or room_of(plan).closed_by:
        return []
    lines = [plan.limit.about_methods(plan.noun)]
    if OWN in plan.slates and not plan.breaks_limit(OWN) and plan.shortfall(OWN) < 0 and not plan.best.proven_optimal:
        lines.append(f"Your own {plan.noun} keeps to the limit and is ahead: the best one found is not proven.")
    return lines


def _agreement(plan: Plan) -> str:
    different = len(set(map(_kind, plan.solved.values())))
    if len(plan.solved) == 1:
        return "One method was run."
    if breach := room_of(plan).closed_by:
        return f"Your {breach.name} is broken already, so no method may add an offer."
    if different == 1:
        return f"All {len(plan.solved)} methods choose the same people."
    text = f"The {len(plan.solved)} methods give {different} different {plan.noun}s."
    if USUAL_PRACTICE not in plan.solved:
        return text
    breaks, behind = plan.breaks_limit(USUAL_PRACTICE), plan.shortfall(USUAL_PRACTICE)
    if breaks or behind > 0:
        outcome = "breaks your limit" if breaks else f"is {in_points(behind)} behind the best"
        text += (
            " The usual practice, going down the ranking until the seats look full, has "
            f"{a_chance(plan.solved[USUAL_PRACTICE].chance_over)} of going over and {outcome}."
        )
    return text


def utility_means(plan: Plan) -> str:
    """`the total score of those who accept, less the penalty`."""
    said = "the total score of those who accept"
    if plan.limit is None:
        return f"{said}, less the {'penalties for the total and the areas' if plan.problem.area_seats else 'penalty'}"
    return f"{said}, less the penalty for {charged}" if (charged := charged_under_a_limit(plan)) else said


def charged_under_a_limit(plan: Plan) -> str:
    """`empty seats and the areas`: what still has a penalty when going over the total has none."""
    return listed(
        ["empty seats"] * bool(plan.problem.shortfall_penalty) + ["the areas"] * bool(plan.problem.area_seats)
    )


def how_they_ran(plan: Plan) -> list[str]:
    """Why any method is missing, and what the others capped or left untried."""
    return [
        *plan.skip_notices,
        *(f"{plan.label(key)}: {note}" for key, one in plan.slates.items() for note in one.notes),
    ]
