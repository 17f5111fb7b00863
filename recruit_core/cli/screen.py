"""`recruit screen`: whom to sound out, and what each way of choosing can be expected to bring."""

from pathlib import Path
from typing import Any

import click

from recruit_core.cli.options import OUTPUT_FILE, file_argument, reading_options, setting_options
from recruit_core.cli.output import format_option, print_json, print_notices, print_table, print_text, resting_on
from recruit_core.reports.destination import SCREENING_LOG, check_destinations, save
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.reports.screening import export_screening, screening_report, tabulate_methods
from recruit_core.scenario import Settings
from recruit_core.scenario.flags import asking
from recruit_core.scenario.screening.log import follow_log
from recruit_core.scenario.screening.plan import make_screening_plan
from recruit_core.scenario.screening.problem import set_up_screening
from recruit_core.scenario.screening.settings import ScreeningSettings
from recruit_core.scenario.setting import given
from recruit_core.screening import METHODS


@click.command()
@file_argument
@setting_options(ScreeningSettings)
@setting_options(Settings, "target")
@click.option("--one-per-area", is_flag=True, help="Seek the lowest total for one hire in each Area.")
@click.option("--method", type=click.Choice(list(METHODS)), help="Run only this method.")
@click.option("--seed", type=click.IntRange(min=0), default=0, show_default=True, help="For simulated figures.")
@click.option("--export", type=OUTPUT_FILE, help="Write the log and the comparison to this .xlsx file.")
@reading_options
@format_option
def screen(
    file: Path,
    method: str | None,
    seed: int,
    target: int | None,
    export: Path | None,
    reading: dict[str, Any],
    output_format: str,
    **ask: Any,
) -> None:
    """Say whom to sound out next, and what each way of choosing can be expected to bring. Lower is better."""
    check_destinations((export, SCREENING_LOG))
    scenario = asking(open_scenario(file, needs=("outcomes",), **reading), **ask)
    scenario = scenario.with_settings(**given(target=target))
    setup = set_up_screening(scenario)
    plan = make_screening_plan(setup, method, seed)
    live = follow_log(setup)
    report = screening_report(live, plan)
    if export:
        save(export, SCREENING_LOG, export_screening(live, plan))
    with resting_on(scenario.roster.questions, output_format):
        if output_format == "json":
            print_json(report)
        else:
            print_text(f"{report['next']} {report['answer']}\n")
            rows = tabulate_methods(plan)
            print_table(list(rows[0]), [list(row.values()) for row in rows])
            print_notices(report["notices"])
