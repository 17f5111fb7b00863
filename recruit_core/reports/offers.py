"""A plan of offers as JSON for programs, with people given by ID, and as rows for every table that shows it."""

from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any

from recruit_core.analysis.history import PastSeason
from recruit_core.offers import Slate
from recruit_core.reports.advisers import report_next_by_adviser
from recruit_core.reports.close_calls import report_close_calls, report_reviewers
from recruit_core.reports.people import json_value
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.area_seats import open_questions
from recruit_core.scenario.offers.by_area import area_rows, seat_gains
from recruit_core.scenario.offers.calendar import days_ahead, find_ending
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.closing import ChanceBand, Comparison, SeasonReview
from recruit_core.scenario.offers.differences import count_offers_now, group_methods
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, goes_by_date, spans_rounds
from recruit_core.scenario.offers.slate import PlannedSlate, likely_range
from recruit_core.scenario.offers.today import find_next_look, list_deadlines, list_due_replies
from recruit_core.scenario.replies import notes_by_id
from recruit_core.wording.offers import closing
from recruit_core.wording.offers.amounts import share_behind


def offers_report(
    plan: Plan, changes: Sequence[str] | None = None, review: SeasonReview | None = None, past: PastSeason | None = None
) -> dict[str, Any]:
    """What `recruit plan --format json` prints.

    Args:
        changes: Those of an update.
        review: That of a season which was closed.
        past: The history that gave the past counts.
    """
    ids = plan.scenario.roster.ids
    calls = call_list(plan)
    report = {
        "answer": plan.answer,
        "chosen": plan.method,
        "settings": {name: json_value(value) for name, value in asdict(plan.scenario.settings).items()},
        "calendar": _report_calendar(plan),
        "risk_limit": plan.limit and {"can_be_kept": plan.limit.can_be_kept, "implied_penalty": plan.limit.penalty},
        "methods": [_report_method(plan, key) for key in plan.slates],
        "waitlist": [
            {"declined": ids[entry.declined], "offers": plan.ids(entry.offers), "proven_optimal": entry.proven}
            for entry in plan.waitlist
        ],
        "call_list": [
            {"id": ids[index], "chance_of_offer": chance}
            for index, chance in zip(calls.people, calls.chances, strict=True)
        ],
        "next_by_adviser": report_next_by_adviser(plan),
        "cutoffs": [{**asdict(cutoff), "offers": plan.ids(cutoff.offers)} for cutoff in calls.cutoffs],
        "close_calls": report_close_calls(plan),
        "reviewers": report_reviewers(plan.scenario.roster, plan),
        "one_more_seat": seat_gains(plan),
        "seats_guessed": plan.scenario.seats_guessed,
        "questions": [question.to_dict() for question in open_questions(plan.scenario)],
        "notices": [*plan.notices, *plan.skip_notices, *([closing.say_history_used(past)] if past else [])],
    }
    if changes is not None:
        report["changes"] = list(changes)
    if review is not None:
        report["closing"] = _report_closing(plan, review)
    return report


def _report_calendar(plan: Plan) -> dict[str, Any] | None:
    """What a plan by date says of today, and the later days that it counts on."""
    if not goes_by_date(plan):
        return None
    ids = plan.scenario.roster.ids
    ending = find_ending(plan.scenario)
    look = find_next_look(plan)
    return {
        "offers_today": plan.ids(plan.new_offers),
        "later_days": list(map(json_value, days_ahead(plan.scenario))),
        "look_again": look and {"after_declines": look.declines, "on": json_value(look.day)},
        "due": [{"id": ids[due.index], "reply_by": json_value(due.day)} for due in list_due_replies(plan.scenario)],
        "deadlines": [
            {"id": ids[one.index], "available_until": json_value(one.last_day), "chance_of_offer": one.chance}
            for one in list_deadlines(plan)
        ],
        "ended": ending and ending.name.lower(),
    }


def _report_closing(plan: Plan, review: SeasonReview) -> dict[str, Any]:
    forecast = review.forecast
    offers, accepted = review.answered
    notes = notes_by_id(plan.scenario.roster)
    said = (closing.say_yield, closing.say_forecast, closing.qualify_forecast, closing.say_chances)
    return {
        "review": " ".join(filter(None, [*(say(review) for say in said), *closing.list_loose_ends(review)])),
        "offers": review.offers,
        "answered": offers,
        "accepted": accepted,
        "yield": accepted / offers if offers else None,
        "forecast": forecast
        and {
            **_report_comparison(forecast.result),
            "chance_over": forecast.slate.chance_over,
            "expected_offers": sum(forecast.slate.expected_offers),
            "starts_as_sent": forecast.is_as_sent,
        },
        "chances": review.chances and _report_band(review.chances),
        "bands": list(map(_report_band, review.bands)),
        "deferred": [{"id": person, "note": notes.get(person, "")} for person in plan.ids(review.deferred)],
        "unanswered": plan.ids(review.unanswered),
        "may_not_arrive": plan.ids(review.may_not_arrive),
        "declined_without_offer": plan.ids(review.unrecorded),
    }


def _report_band(band: ChanceBand) -> dict[str, Any]:
    return {"lowest": band.lowest, "highest": band.highest, "offers": band.offers, **_report_comparison(band.result)}


def _report_comparison(result: Comparison) -> dict[str, Any]:
    return {
        "expected": result.expected,
        "likely_range": asdict(result.likely),
        "accepted": result.accepted,
        "chance_as_far_out": result.tail,
        "beyond_luck": result.is_beyond_luck,
    }


def _report_method(plan: Plan, key: str) -> dict[str, Any]:
    slate = plan.slates[key]
    return {
        "method": key,
        "label": plan.label(key),
        **{entry.name: getattr(slate, entry.name) for entry in fields(Slate)},
        "selected": plan.ids(slate.selected),
        "placed": dict(zip(plan.ids(slate.placed), slate.placed.values(), strict=True)),
        "areas": [asdict(area) for area in slate.areas],
        "likely_range": asdict(likely_range(slate.size_pmf)),
        "breaks_limit": plan.breaks_limit(key),
        "error": slate.error,
        "expected_offers": slate.expected_offers,
    }


def tabulate_offers(plan: Plan, slate: PlannedSlate) -> dict[str, float]:
    """How many offers a slate makes, under their headings. A season's are those still to be made."""
    if spans_rounds(plan):
        return {"Offers now": count_offers_now(plan, slate), "Offers later": slate.later_offers}
    return {"Offers": count_offers_now(plan, slate)}


def tabulate_methods(plan: Plan) -> list[dict[str, str | float]]:
    """One row a slate, in the order of `plan.slates`."""
    same_as = {key: plan.label(group[0]) for group in group_methods(plan) for key in group[1:]}
    heading = "Same offers as" if by_adviser(plan.scenario) else "Same people as"
    if spans_rounds(plan):
        heading = "Same plan as"
    return [
        {
            "Method": plan.marked(key),
            **tabulate_offers(plan, slate),
            "Expected acceptances": slate.expected_size,
            "Chance over": slate.chance_over,
            "Chance under": slate.chance_under,
            **_tabulate_worth(plan, key),
            heading: same_as.get(key, ""),
        }
        for key, slate in plan.slates.items()
    ]


def _tabulate_worth(plan: Plan, key: str) -> dict[str, float]:
    """What a slate is worth, under its headings. The scores of a ranked roster are ours, so it gets only a share."""
    if is_ranked(plan.scenario.roster):
        return {"Behind the best": share_behind(plan, key)}
    slate = plan.slates[key]
    return {
        "Expected value": slate.expected_value,
        "Expected penalty": slate.expected_penalty,
        "Utility": slate.utility,
        "Points behind the best": plan.shortfall(key),
    }


def tabulate_areas(plan: Plan) -> list[dict[str, str | float | None]]:
    """One row an area. Empty unless areas have seats."""
    areas = area_rows(plan)
    has_offers_out = any(area.held for area in areas)
    return [
        {
            "Area": area.name,
            "Seats": area.outcome.seats if area.outcome else None,
            **({"Accepted or pending": area.held} if has_offers_out else {}),
            "Offers now": area.offers_now,
            "Expected class": area.expected_size,
            "Chance over": area.outcome.chance_over if area.outcome else None,
            "Chance under": area.outcome.chance_under if area.outcome else None,
        }
        for area in areas
    ]
