"""`recruit budget`: which offers fit a fixed sum."""

from pathlib import Path
from typing import Any

import click

from recruit_core.budget import METHODS
from recruit_core.cli.options import OUTPUT_FILE, file_argument, reading_options, setting_options
from recruit_core.cli.output import format_option, print_json, print_notices, print_table, print_text, resting_on
from recruit_core.phrases import money, round_scores
from recruit_core.reports.budget import budget_report, export_budget, tabulate_methods
from recruit_core.reports.destination import WORKING_COPY, check_destinations, save
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.scenario import BudgetSettings, Settings
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import make_budget_plan
from recruit_core.scenario.flags import with_pins
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.setting import given
from recruit_core.wording import budget as words

_OF_THE_SEATS = ("target", "penalty", "max_offers", "swing", "max_risk")


@click.command()
@file_argument
@setting_options(BudgetSettings)
@setting_options(Settings, *_OF_THE_SEATS)
@click.option("--method", type=click.Choice(list(METHODS)), help="Run only this method.")
@click.option("--must", metavar="WHO", multiple=True, help="Pin someone in, by ID or name.")
@click.option("--never", metavar="WHO", multiple=True, help="Pin someone out, by ID or name.")
@click.option("--export", type=OUTPUT_FILE, help="Write the plan to this .xlsx.")
@reading_options
@format_option
def budget(
    file: Path,
    must: tuple[str, ...],
    never: tuple[str, ...],
    export: Path | None,
    reading: dict[str, Any],
    output_format: str,
    **settings: Any,
) -> None:
    """Say which offers fit a sum of money even if everyone accepts, with every method side by side."""
    check_destinations((export, WORKING_COPY))
    scenario = with_pins(open_scenario(file, needs=("score", "probability"), **reading), must, never)
    scenario = scenario.with_settings(**given(**{key: settings.pop(key) for key in _OF_THE_SEATS}))
    scenario = with_budget(scenario, **given(**settings))
    if settings["limits_plan"] and settings["within_seats"] is None and not settings["team"]:
        scenario = with_budget(scenario, within_seats=True)
    if settings["team"] and scenario.budget.within_seats:
        raise click.UsageError("--team goes by money alone. Leave it out, or add --no-within-seats.")
    plan = make_budget_plan(scenario, settings["method"])
    if export:
        save(export, WORKING_COPY, export_budget(plan))
    with resting_on(scenario.roster.questions, output_format):
        if output_format == "json":
            print_json(budget_report(plan))
        else:
            _print(plan)


def _print(plan: BudgetPlan) -> None:
    print_text(f"{words.state_answer(plan)} {words.warn_of_seats(plan)}".rstrip())
    print_text()
    people = [plan.scenario.roster.candidates[index] for index in plan.ranked(plan.chosen.selected)]
    scores = round_scores([person.value or 0.0 for person in people], plan.scenario.roster.values)
    offers = [
        (person.id, person.name, f"{score:g}", None if person.cost is None else money(person.cost))
        for person, score in zip(people, scores, strict=True)
    ]
    print_table(["ID", "Name", "Score", "Cost"], offers)
    print_text()
    rows = tabulate_methods(plan)
    cells = [[f"{cell:,.2f}" if isinstance(cell, float) else cell for cell in row.values()] for row in rows]
    print_table(list(rows[0]), cells)
    print_notices([*words.list_cautions(plan), *words.list_notices(plan)])
