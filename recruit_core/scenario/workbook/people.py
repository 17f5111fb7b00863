"""The two sheets that list people with all their original columns: Offers and Roster."""

from recruit_core.roster import Roster
from recruit_core.scenario.plan import Plan
from recruit_core.sheets import Sheet


def write_offers(sheet: Sheet, plan: Plan) -> None:
    """The chosen slate."""
    roster = plan.scenario.roster
    rows = [(plan.standing(index), *roster.typed_rows[index]) for index in plan.ranked(plan.chosen.selected)]
    sheet.table(["Offer", *roster.table.header], rows, main=True)


def write_roster(sheet: Sheet, roster: Roster) -> None:
    """Everyone."""
    sheet.table(roster.table.header, roster.typed_rows, main=True)
