"""`recruit screen`: whom to sound out, and what each way of choosing can be expected to bring."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from recruit_core.cli.output import format_option, print_json, print_notices, print_table, print_text
from recruit_core.cli.reading import reading_options

if TYPE_CHECKING:
    from recruit_core.scenario.sounding.comparison import Comparison


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--budget", type=float, help="The most effort to spend on conversations.")
@click.option("--per-area", type=int, help="Instead of a budget: the most conversations in each Area.")
@click.option("--conversations", type=int, help="With --one-per-area: the most conversations in all.")
@click.option("--keep", type=int, help="Seek the lowest total of this many outcomes.  [default: 1]")
@click.option("--one-per-area", is_flag=True, help="Seek the lowest total for one hire in each Area.")
@click.option("--unfilled-charge", type=float, help="What an unfilled place counts as.  [default: the highest outcome]")
@click.option("--method", help="Run only within-budget, optimal-adaptive, fixed-list or meta-min.")
@click.option("--seed", type=click.IntRange(min=0), default=0, show_default=True, help="For simulated figures.")
@click.option(
    "--export",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the log and the comparison to this .xlsx file.",
)
@reading_options
@format_option
def screen() -> None:
    pass
