"""`recruit plan`: whom to make offers to."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from recruit_core.cli.output import format_option, print_json, print_notices, print_table, print_text
from recruit_core.cli.reading import reading_options
from recruit_core.offers import LOSSES, METHODS

if TYPE_CHECKING:
    from recruit_core.scenario import Plan

_PIN = "by ID or name. Repeat it for more; '' clears saved pins."


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--target", type=click.IntRange(min=0), help="Seats to fill, counting those who have accepted.")
@click.option("--penalty", type=click.FloatRange(min=0), help="What one person too many costs, in score points.")
@click.option(
    "--loss",
    type=click.Choice(list(LOSSES)),
    help="With +, only going over hurts; with 2, big misses cost far more.  [default: L1+]",
)
@click.option("--method", type=click.Choice([*METHODS, "all"]), help="Run only this method.  [default: all]")
@click.option("--max-offers", type=click.IntRange(min=0), help="The most offers, pinned and pending included.")
@click.option("--under-penalty", type=click.FloatRange(min=0), help="With L1 or L2: what an empty seat costs.")
@click.option("--must", metavar="WHO", multiple=True, help=f"Pin someone in, {_PIN}")
@click.option("--never", metavar="WHO", multiple=True, help=f"Pin someone out, {_PIN}")
@click.option("--effort", type=click.FloatRange(min=0), help="Search this many times as hard.  [default: 1]")
@click.option("--export", type=click.Path(dir_okay=False, path_type=Path), help="Write the plan to this .xlsx.")
@reading_options
@format_option
def plan() -> None:
    """Say whom to make offers to, with every method side by side.

    FILE is a roster, or a workbook that was exported earlier; flags override the settings saved in it.
    """
