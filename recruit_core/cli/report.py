"""The options of `recruit plan` that write the report for the dean."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Any

import click

from recruit_core.reports.dean import export_report
from recruit_core.reports.destination import REPORT, save
from recruit_core.scenario import Plan


@dataclass(frozen=True)
class Report:
    """What was asked for. Without a `path` there is no report."""

    path: Path | None
    title: str | None
    waitlist: bool
    columns: tuple[str, ...]

    def write(self, plan: Plan) -> None:
        """Write it, if it was asked for."""
        if self.path:
            report = export_report(plan.scenario, plan, title=self.title, waitlist=self.waitlist, columns=self.columns)
            save(self.path, REPORT, report)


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
        report = Report(
            path=options.pop("report"),
            title=options.pop("report_title"),
            waitlist=options.pop("report_waitlist"),
            columns=options.pop("report_column"),
        )
        if report.path is None and (report.title or report.waitlist or report.columns):
            raise click.UsageError("--report-title, --report-waitlist and --report-column need --report FILE.xlsx.")
        command(report=report, **options)

    return gathered
