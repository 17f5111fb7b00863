"""`recruit plan`: whom to make offers to."""

from pathlib import Path
from typing import Any

import click

from recruit_core.cli.output import format_option, print_json, print_notices, print_table, print_text, resting_on
from recruit_core.cli.reading import reading_options
from recruit_core.cli.report import Report, report_options
from recruit_core.cli.settings import setting_options
from recruit_core.phrases import percent, share
from recruit_core.reports.destination import REPORT, WORKING_COPY, check_destinations, save
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.reports.save_file.updating import Update, open_updated
from recruit_core.reports.working_copy.exporting import export_workbook
from recruit_core.roster.display import tally
from recruit_core.scenario import Plan, Settings, make_plan
from recruit_core.scenario.flags import overridden
from recruit_core.scenario.offers import area_seats, by_area
from recruit_core.scenario.offers.planning import METHOD_KEYS
from recruit_core.scenario.offers.report import offer_counts, offers_report
from recruit_core.scenario.offers.season import call_list as calls
from recruit_core.scenario.offers.settings import is_season, uses_penalty
from recruit_core.wording.record import CHANGE_HEADINGS, change_rows, list_updates

_FIGURES = ("Expected acceptances", "Chance over", "Chance under", "Utility", "Points behind the best")
_AREA_FORMATS = {"Expected class": ".2f", "Chance over": ".1%", "Chance under": ".1%"}
_MOST_WAITING = 15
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
@click.argument("file", type=click.Path(path_type=Path))
@setting_options(Settings)
@click.option("--no-max-risk", "by_penalty", is_flag=True, help="Clear a saved limit on risk, and plan by the penalty.")
@click.option(
    "--area-seats",
    "seats",
    metavar="AREA=SEATS",
    multiple=True,
    callback=_area_seats,
    help="An area's own seats: Theory=8. Repeat it for more; '' clears saved ones.",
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
    "--export",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Save a working copy, with every candidate and column, to this .xlsx.",
)
@report_options
@reading_options
@format_option
def plan(
    file: Path,
    by_penalty: bool,
    seats: list[tuple[str, int]] | None,
    method: str | None,
    must: tuple[str, ...],
    never: tuple[str, ...],
    newer: Path | None,
    export: Path | None,
    report: Report,
    reading: dict[str, Any],
    output_format: str,
    **settings: Any,
) -> None:
    """Say whom to make offers to, with every method side by side.

    FILE is a roster, or a workbook that was exported earlier; flags override the settings saved in it.
    """
    if by_penalty and settings["max_risk"] is not None:
        raise click.UsageError("Give either --max-risk or --no-max-risk, not both.")
    check_destinations((export, WORKING_COPY), (report.path, REPORT))
    update = open_updated(file, newer, **reading) if newer else None
    scenario = update.scenario if update else open_scenario(file, needs=("score", "probability"), **reading)
    scenario = scenario.with_settings(max_risk=None) if by_penalty else scenario
    scenario = scenario if seats is None else area_seats.with_area_seats(scenario, seats)
    made = make_plan(overridden(scenario, method, must, never, **settings))
    report.write(made)
    if export:
        save(export, WORKING_COPY, export_workbook(made.scenario, made))
    with resting_on(area_seats.open_questions(scenario), output_format):
        if output_format == "json":
            print_json(offers_report(made, update.changes if update else None))
        else:
            if update:
                _print_update(update, is_saved=export is not None)
            _print(made)


def _print_update(update: Update, is_saved: bool) -> None:
    roster = update.scenario.roster
    print_text("\n".join([f"Updated: {tally(roster)}.", *(f"- {change}" for change in update.changes), ""]))
    if changes := list_updates(roster)[0].changes:
        print_table(CHANGE_HEADINGS, change_rows(changes))
        print_text()
    if not is_saved:
        print_text("Add --export FILE.xlsx to save the updated plan.\n")


def _print(made: Plan) -> None:
    print_text(made.answer + "\n")
    people, problem = made.scenario.roster.candidates, made.problem
    has_areas = any(person.area for person in people)
    print_table(
        ["ID", "Name", "Score", "Chance", "Offer", *["Area"] * has_areas],
        [
            (
                people[i].id,
                people[i].name,
                f"{problem.values[i]:g}",
                f"{problem.probabilities[i]:.0%}",
                made.standing(i),
                *[people[i].area] * has_areas,
            )
            for i in made.ranked(made.chosen.selected)
        ],
    )
    _print_areas(made)
    print_text()
    print_table(
        ["Method", *offer_counts(made, made.chosen), *_FIGURES],
        [
            (
                made.marked(key),
                *(round(size, 1) for size in offer_counts(made, slate).values()),
                f"{slate.expected_size:.2f}",
                f"{slate.chance_over:.1%}",
                f"{slate.chance_under:.1%}",
                f"{slate.utility:,.3f}",
                f"{made.shortfall(key):,.3f}",
            )
            for key, slate in made.slates.items()
        ],
    )
    if made.waitlist:
        print_text()
        rows = [
            (people[entry.declined].name, ", ".join(made.names(entry.offers)) or "Nobody yet")
            for entry in made.waitlist
        ]
        print_table(["If this person declines", "Make an offer to"], rows)
    _print_waitlist(made)
    settings, guess = made.scenario.settings, " (a guess; set them with --target)" * made.scenario.seats_guessed
    penalty = f"{settings.penalty:g}{' (not in use)' * (not uses_penalty(settings))}"
    limit = "" if settings.max_risk is None else f" Limit on risk: {share(settings.max_risk)}."
    hint = " (set one with --swing; 0.25 is usual)" * (not settings.swing)
    print_text(f"\nSeats: {settings.target}{guess}. Penalty: {penalty}. Loss: {settings.loss}.{limit}")
    print_text(f"Swing: {settings.swing:g}{hint}.")
    if problem.area_seats:
        print_text(f"Seats by area: {area_seats.in_words(made.scenario)}. Area penalty: {problem.area_penalty:g}.")
    if is_season(settings):
        print_text(f"Rounds: {settings.rounds}. Fade: {settings.fade:g}. Answer rate: {settings.answer_rate:g}.")
    print_notices([*made.notices, *made.skip_notices])


def _print_areas(made: Plan) -> None:
    if rows := by_area.area_table(made):
        shown = [
            [format(cell, _AREA_FORMATS.get(key, "")) if cell is not None else "" for key, cell in row.items()]
            for row in rows
        ]
        print_text()
        print_table(list(rows[0]), shown)
        for sentence in filter(None, (by_area.joint_gain(made), by_area.one_more_seat(made, by_area.seat_gains(made)))):
            print_text(f"\n{sentence}")


def _print_waitlist(made: Plan) -> None:
    found, people = calls.call_list(made), made.scenario.roster.candidates
    print_text(f"\nWaitlist. {calls.about_the_list(made, found)}\n")
    if not found.people:
        return
    if by_their_area := calls.next_by_area(made, found):
        print_table(calls.AREA_HEADINGS, by_their_area)
        print_text()
    length = max(_MOST_WAITING, *(step.cutoff.most for step in found.steps))
    waiting = enumerate(zip(found.people[:length], found.chances, strict=False), 1)
    rows = [(place, people[i].id, people[i].name, percent(chance)) for place, (i, chance) in waiting]
    print_table(["No.", "ID", "Name", "Chance of an offer"], rows)
    if len(found.people) > length:
        print_text(f"The other {len(found.people) - length:,} are in the JSON.")
    print_text(f"\n{' '.join(calls.about_the_steps(made, found))}\n")
    print_table(calls.STEP_HEADINGS, [(*words, percent(chance)) for *words, chance in calls.step_rows(made, found)])
