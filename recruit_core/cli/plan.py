"""`recruit plan`: whom to make offers to."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import click

from recruit_core import clock
from recruit_core.analysis.history import PastSeason
from recruit_core.cli.closing import print_review
from recruit_core.cli.history import history_options, list_history_questions, open_given_history
from recruit_core.cli.options import OUTPUT_FILE, file_argument, reading_options, setting_options
from recruit_core.cli.output import format_option, print_json, print_table, print_text, resting_on
from recruit_core.cli.plan_text import print_plan
from recruit_core.reports.adviser_sheet import export_adviser_sheet
from recruit_core.reports.dean import export_report
from recruit_core.reports.destination import ADVISER_SHEET, HISTORY, REPORT, WORKING_COPY, check_destinations, save
from recruit_core.reports.history import export_history
from recruit_core.reports.last_year import open_with_yield, with_history
from recruit_core.reports.offers import offers_report
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.reports.save_file.updating import Update, open_updated
from recruit_core.reports.working_copy import export_workbook
from recruit_core.roster.display import tally
from recruit_core.roster.requiring import require_columns
from recruit_core.scenario import BudgetSettings, Scenario, Settings, make_plan
from recruit_core.scenario.flags import overridden, with_seat_flags
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.adviser_page import find_adviser
from recruit_core.scenario.offers.closing import review_season, with_season_closed
from recruit_core.scenario.offers.solvers import METHOD_KEYS
from recruit_core.wording.offers.closing import say_history_used
from recruit_core.wording.record import CHANGE_HEADINGS, change_rows, list_updates

_PIN = "by ID or name. Repeat it for more; '' clears saved pins."


def _area_seats(
    _context: click.Context, _option: click.Parameter, given: tuple[str, ...]
) -> list[tuple[str, int]] | None:
    seats = []
    for text in filter(str.strip, given):
        area, _, number = text.rpartition("=")
        if not area.strip() or not number.strip().isdecimal():
            raise click.BadParameter(f"{text!r} is not an area and a whole number of seats, such as Theory=8.")
        seats.append((area, int(number)))
    return seats if given else None


@click.command()
@file_argument
@setting_options(Settings)
@setting_options(BudgetSettings, "amount")
@click.option("--no-max-risk", "by_penalty", is_flag=True, help="Clear a saved limit on risk, and plan by the penalty.")
@click.option("--no-closes", "no_calendar", is_flag=True, help="Clear a saved closing date, and plan without dates.")
@click.option(
    "--area-seats",
    "seats",
    metavar="AREA=SEATS",
    multiple=True,
    callback=_area_seats,
    help="An area's own seats: Theory=8. Repeat it for more; '' clears saved ones.",
)
@click.option(
    "--seats-by",
    metavar="HEADER",
    multiple=True,
    help="The column that the seats belong to, such as the advisers whom each applicant named. Repeat it for more; "
    "'' goes back to areas.",
)
@click.option(
    "--openings",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A table of each adviser's or area's openings, in place of --area-seats.",
)
@click.option("--method", type=click.Choice([*METHOD_KEYS, "all"]), help="Run only this method.  [default: all]")
@click.option("--must", metavar="WHO", multiple=True, help=f"Pin someone in, {_PIN}")
@click.option("--never", metavar="WHO", multiple=True, help=f"Pin someone out, {_PIN}")
@click.option(
    "--update",
    "newer",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A fresh download: take its people and figures, and keep the replies, pins and settings.",
)
@click.option(
    "--history",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Past offers, as --close-season writes them: take the past counts, and so the yield and the swing.",
)
@history_options
@click.option(
    "--close-season",
    "closing",
    type=OUTPUT_FILE,
    help="Close the season: review the forecast and the chances, and write next year's history to this .xlsx.",
)
@click.option("--export", type=OUTPUT_FILE, help="Save a working copy, with every candidate and column, to this .xlsx.")
@click.option(
    "--report", type=OUTPUT_FILE, help="Write the report for the dean, which names only the offers, to this .xlsx."
)
@click.option("--report-title", metavar="NAME", help="The search's name in the report.  [default: the file's]")
@click.option("--report-waitlist", is_flag=True, help="Add the top of the waitlist to the report.")
@click.option("--report-log", is_flag=True, help="Add the offers and replies by date, which names decliners too.")
@click.option("--report-column", metavar="HEADER", multiple=True, help="Add a column to it. Repeat it for more.")
@click.option(
    "--adviser-sheet",
    "adviser_sheets",
    type=(str, OUTPUT_FILE),
    metavar="ADVISER FILE",
    multiple=True,
    help="Write one adviser's own sheet, which names only their applicants, to this .xlsx. Repeat it for more.",
)
@reading_options
@format_option
def plan(
    file: Path,
    amount: float | None,
    by_penalty: bool,
    no_calendar: bool,
    seats: list[tuple[str, int]] | None,
    seats_by: tuple[str, ...],
    openings: Path | None,
    method: str | None,
    must: tuple[str, ...],
    never: tuple[str, ...],
    newer: Path | None,
    history: Path | None,
    history_reading: dict[str, Any],
    closing: Path | None,
    export: Path | None,
    report: Path | None,
    report_title: str | None,
    report_waitlist: bool,
    report_log: bool,
    report_column: tuple[str, ...],
    adviser_sheets: tuple[tuple[str, Path], ...],
    reading: dict[str, Any],
    output_format: str,
    **settings: Any,
) -> None:
    """Say whom to make offers to, with every method side by side.

    FILE is a roster, or a workbook that was exported earlier; flags override the settings saved in it.
    """
    if report is None and (report_title or report_waitlist or report_log or report_column):
        raise click.UsageError(
            "--report-title, --report-waitlist, --report-log and --report-column need --report FILE.xlsx."
        )
    if by_penalty and settings["max_risk"] is not None:
        raise click.UsageError("Give either --max-risk or --no-max-risk, not both.")
    _refuse_replacing(history, closing)
    _check_openings(openings, seats, {"--export": export, "--report": report, "--close-season": closing})
    for_advisers = [(path, ADVISER_SHEET) for _, path in adviser_sheets]
    check_destinations((export, WORKING_COPY), (report, REPORT), (closing, HISTORY), *for_advisers)
    past = open_given_history(history, history_reading)
    update = open_with_yield(partial(open_updated, file, newer, settings["today"]), past, **reading) if newer else None
    open_plain = partial(open_scenario, file, needs=("score", "probability"))
    scenario = update.scenario if update else open_with_yield(open_plain, past, **reading)
    scenario = scenario.with_settings(max_risk=None) if by_penalty else scenario
    scenario = with_seat_flags(scenario, seats_by, seats if openings is None else openings)
    if amount is not None:
        require_columns(scenario.roster, "cost")
        scenario = with_budget(scenario, amount=amount, limits_plan=True)
    scenario = scenario.with_settings(closes=None, today=None) if no_calendar else scenario
    scenario = _checked_timing(overridden(scenario, method, must, never, **settings), settings)
    if past:
        flags = {"swing": settings["swing"], "chance_shift": settings["chance_shift"]}
        scenario = with_history(scenario, past, default_chance=reading.get("default_chance"), **flags)
    if closing:
        scenario = with_season_closed(scenario, (scenario.settings.closes and scenario.settings.today) or clock.today())
    sheets = {path: find_adviser(scenario, adviser) for adviser, path in adviser_sheets}
    made = make_plan(scenario)
    review = review_season(scenario) if closing else None
    if closing:
        save(closing, HISTORY, export_history(scenario, review))
    if report:
        for_dean = export_report(
            made.scenario, made, title=report_title, waitlist=report_waitlist, columns=report_column, log=report_log
        )
        save(report, REPORT, for_dean)
    for path, adviser in sheets.items():
        save(path, ADVISER_SHEET, export_adviser_sheet(made.scenario, adviser, made))
    if export:
        save(export, WORKING_COPY, export_workbook(made.scenario, made))
    with resting_on([*area_seats.open_questions(scenario), *list_history_questions(past)], output_format):
        if output_format == "json":
            print_json(offers_report(made, update.changes if update else None, review, past))
            return
        _print_sources(update, past, is_saved=export is not None)
        if closing and review:
            print_review(review, closing, is_saved=export is not None)
        else:
            print_plan(made)


def _refuse_replacing(history: Path | None, closing: Path | None) -> None:
    """This year's history has only the counts of last year's, whose rows would be lost."""
    if history and closing and history.exists() and closing.exists() and history.samefile(closing):
        raise click.UsageError("--close-season would replace the file of --history. Give the new one another name.")


def _check_openings(openings: Path | None, seats: object, outputs: Mapping[str, Path | None]) -> None:
    """Refuse two tables of openings, and any of the `outputs`, by flag, that would take the place of their file."""
    if openings and seats:
        raise click.UsageError("Give either --openings or --area-seats, not both.")
    for flag, path in outputs.items():
        if openings and path and openings.exists() and path.exists() and openings.samefile(path):
            raise click.UsageError(f"{flag} would replace the file of --openings. Give the new file another name.")


def _checked_timing(scenario: Scenario, flags: Mapping[str, Any]) -> Scenario:
    """Refuse a flag for the one kind of timing in a plan of the other, where it would do nothing."""
    by_date = scenario.settings.closes is not None
    idle = ("fade", "answer_rate", "current_round", "round_sent") if by_date else ("today", "reply_days", "weekly_fade")
    if given := [f"--{name.replace('_', '-')}" for name in idle if flags[name] is not None]:
        cure = "is for a plan by rounds. Leave it out, or add --no-closes." if by_date else "needs --closes DATE."
        raise click.UsageError(f"{given[0]} {cure}")
    return scenario


def _print_sources(update: Update | None, past: PastSeason | None, is_saved: bool) -> None:
    if update:
        _print_update(update, is_saved)
    if past:
        print_text(f"{say_history_used(past)}\n")


def _print_update(update: Update, is_saved: bool) -> None:
    roster = update.scenario.roster
    print_text("\n".join([f"Updated: {tally(roster)}.", *(f"- {change}" for change in update.changes), ""]))
    if changes := list_updates(roster)[0].changes:
        print_table(CHANGE_HEADINGS, change_rows(changes))
        print_text()
    if not is_saved:
        print_text("Add --export FILE.xlsx to save the updated plan.\n")
