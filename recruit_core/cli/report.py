"""The options of `recruit plan` that write the report for the dean."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Any

import click

from recruit_core.errors import RecruitError
from recruit_core.roster.formats import open_file
from recruit_core.scenario import Plan
from recruit_core.scenario.workbook import export_report
from recruit_core.scenario.workbook.opening import is_saved
from recruit_core.sheets import write_file


@dataclass(frozen=True)
class Report:
    """What was asked for. Without a `path` there is no report."""

    path: Path | None
    title: str | None
    waitlist: bool
    columns: tuple[str, ...]

    def check(self, spared: Iterable[Path | None]) -> None:
        """A report cannot be opened as a plan, so it must replace none of these files, and no working copy."""
        if self.path is None:
            if self.title or self.waitlist or self.columns:
                raise click.UsageError("--report-title, --report-waitlist and --report-column need --report FILE.xlsx.")
        elif any(other and _same_file(self.path, other) for other in spared) or _is_working_copy(self.path):
            raise click.UsageError(
                f"The report would replace {self.path}, which is your roster or a working copy. Give it another name."
            )

    def write(self, plan: Plan) -> None:
        """Write it, if it was asked for."""
        if self.path:
            report = export_report(plan.scenario, plan, title=self.title, waitlist=self.waitlist, columns=self.columns)
            write_file(self.path, report)


def report_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options, gathered in its argument `report`."""

    @click.option(
        "--report",
        type=click.Path(dir_okay=False, path_type=Path),
        help="Write the report for the dean, which names only the offers, to this .xlsx.",
    )
    @click.option("--report-title", metavar="NAME", help="The search's name in the report.  [default: the file's]")
    @click.option("--report-waitlist", is_flag=True, help="Add the top of the waitlist to the report.")
    @click.option("--report-column", metavar="HEADER", multiple=True, help="Add a column to it. Repeat it for more.")
    @wraps(command)
    def gathered(**options: Any) -> None:
        asked = (options.pop(name) for name in ("report", "report_title", "report_waitlist", "report_column"))
        report = Report(*asked)
        command(report=report, **options)

    return gathered


def _is_working_copy(path: Path) -> bool:
    try:
        return is_saved(open_file(path))
    except RecruitError:
        return False


def _same_file(one: Path, other: Path) -> bool:
    if one.exists() and other.exists():
        return one.samefile(other)
    return str(one.resolve()).casefold() == str(other.resolve()).casefold()
