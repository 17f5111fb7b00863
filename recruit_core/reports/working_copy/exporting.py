"""The sheets of a working copy, in order."""

from dataclasses import replace

from recruit_core.reports.distribution import distribution_chart, write_distribution
from recruit_core.reports.people import write_offers, write_roster
from recruit_core.reports.save_file import saved
from recruit_core.reports.working_copy.areas import write_areas
from recruit_core.reports.working_copy.comparison import write_comparison
from recruit_core.reports.working_copy.summary import write_summary
from recruit_core.reports.working_copy.waitlist import write_waitlist
from recruit_core.roster.layout.sheets import ROSTER_SHEET
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import make_plan
from recruit_core.sheets import Book


def export_workbook(scenario: Scenario, plan: Plan | None = None) -> bytes:
    """A working copy: the whole scenario and its plan as an .xlsx file. Pass the plan if it is already made.

    >>> from recruit_core.scenario import Scenario
    >>> from recruit_core.scenario.workbook import export_workbook, open_scenario
    >>> open_scenario(export_workbook(Scenario.for_sample())).settings.target
    4
    """
    plan = make_plan(scenario) if plan is None else replace(plan, scenario=scenario)
    book = Book()
    summary = book.sheet("Summary", one_page=True)
    write_offers(book.sheet("Offers", landscape=True), plan)
    if plan.problem.area_seats:
        write_areas(book.sheet("Areas", one_page=True), plan)
    write_waitlist(book.sheet("Waitlist", landscape=True), plan)
    write_comparison(book.sheet("Comparison", landscape=True, one_page=True), plan)
    distribution = book.sheet("Distribution", one_page=True)
    write_summary(summary, plan, distribution_chart(distribution, write_distribution(distribution, plan), plan))
    return with_save_file(book, scenario)


def with_save_file(book: Book, scenario: Scenario) -> bytes:
    """The workbook with the two sheets that bring the scenario back."""
    write_roster(book.sheet(ROSTER_SHEET, landscape=True), scenario.roster)
    saved.write_saved(book.sheet(saved.SAVED_SHEET), scenario)
    return book.to_bytes()
