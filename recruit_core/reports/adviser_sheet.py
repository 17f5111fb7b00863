"""One adviser's own sheet. All that it says of people comes from an `AdviserPage`, which has only their applicants."""

from datetime import date
from typing import Any

from recruit_core import clock
from recruit_core.phrases import on_day, percent
from recruit_core.scenario.model import Scenario, check_scenario
from recruit_core.scenario.offers.adviser_page import AdviserPage, find_adviser, make_adviser_page
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import plan_for
from recruit_core.sheets import WHOLE, Book
from recruit_core.wording.offers.by_adviser import UNNAMED, introduce_waiting, name_standing, summarise_page

SHEET = "Openings"
OPENING = "Openings and offers, "
"""How the second line begins. An earlier sheet is known by it, so it must not change."""
DATES = ("Sent", "Answer due", "Answered")
CHANCE = "Chance of an offer"

_MOST_WAITING = 15
_SMALL_PRINT = (
    "The chances rest on the committee's guesses, and change with every reply. Offers are made by the chair: please "
    "tell nobody where they stand."
)


def export_adviser_sheet(
    scenario: Scenario, adviser: str, plan: Plan | None = None, *, day: date | None = None
) -> bytes:
    """A page to print or send to one adviser, as an .xlsx file: their openings, offers, risk and who is next.

    It names only those who named this adviser, or hold or now get an offer for them. It has no other adviser, and
    no scores, marks or notes. The `adviser` may be a laboratory or a line of funding, and must be in the table of
    openings. The `day` is the plan's or today, unless given.

    >>> from recruit_core.scenario import Scenario
    >>> from recruit_core.scenario.workbook import export_adviser_sheet
    >>> export_adviser_sheet(Scenario.for_sample("advisers").with_settings(closes=None), "Amberlow")[:2]
    b'PK'
    """
    check_scenario(scenario)
    name = find_adviser(scenario, adviser)
    plan = plan_for(scenario, plan)
    page = make_adviser_page(plan, name)
    book = Book()
    sheet = book.sheet(SHEET)
    sheet.title(name)
    sample = " This is a worked sample: everyone in it is fictional." if scenario.is_sample else ""
    sheet.text(f"{OPENING}{on_day(day or scenario.settings.today or clock.today())}. Confidential.{sample}")
    sheet.text(summarise_page(plan, page), size=12)
    if offers := tabulate_own_offers(plan, page):
        sheet.heading("The offers")
        sheet.records(offers)
    sheet.heading("Who is next")
    sheet.text(introduce_waiting(plan, page))
    if waiting := tabulate_own_waitlist(page):
        rows = [row | {CHANCE: percent(row[CHANCE])} for row in waiting[:_MOST_WAITING]]
        # The names stand under those of the offers, in the wide first column.
        sheet.records([{"Name": row["Name"]} | row for row in rows], {"Turn": WHOLE})
    if len(waiting) > _MOST_WAITING:
        sheet.text(f"After them come {len(waiting) - _MOST_WAITING:,} more.")
    sheet.next_row += 1
    sheet.text(_SMALL_PRINT, size=10)
    sheet.most_pages = 1
    return book.to_bytes()


def tabulate_own_offers(plan: Plan, page: AdviserPage) -> list[dict[str, Any]]:
    """A row for each offer on the page."""
    rows = [
        {
            "Name": offer.name or UNNAMED,
            "Standing": name_standing(plan, offer),
            **dict(zip(DATES, (offer.sent, offer.due, offer.answered), strict=True)),
            "Area": offer.area,
        }
        for offer in page.offers
    ]
    return _without_empty_columns(rows)


def tabulate_own_waitlist(page: AdviserPage) -> list[dict[str, Any]]:
    """A row for each who waits, the next first."""
    rows = [
        {"Turn": turn, "Name": call.name or UNNAMED, CHANCE: call.chance, "Area": call.area}
        for turn, call in enumerate(page.waiting, 1)
    ]
    return _without_empty_columns(rows)


def _without_empty_columns(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    filled = {heading for row in rows for heading, cell in row.items() if cell is not None}
    return [{heading: cell for heading, cell in row.items() if heading in filled} for row in rows]
