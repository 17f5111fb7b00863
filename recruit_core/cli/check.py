"""`recruit check`: the roster as it was read."""

from pathlib import Path
from typing import Any

import click

from recruit_core.cli.options import file_argument, reading_options
from recruit_core.cli.output import format_option, print_json, print_notices, print_questions, print_table, print_text
from recruit_core.phrases import count
from recruit_core.reports.people import roster_report
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.roster.display import as_read, tally


@click.command()
@file_argument
@reading_options
@format_option
def check(file: Path, reading: dict[str, Any], output_format: str) -> None:
    """Show the roster as it was read, and everything that was assumed."""
    roster = open_scenario(file, **reading).roster
    if output_format == "json":
        print_json(roster_report(roster))
    else:
        columns = as_read(roster)
        print_text(f"{count(len(roster), 'candidate')}.\n{tally(roster)}.\n")
        print_table(list(columns), zip(*columns.values(), strict=True))
        print_notices(roster.notices)
    print_questions(roster.questions, output_format)
