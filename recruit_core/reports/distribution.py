"""The Distribution sheet: the chance of each number of acceptances."""

import math
from itertools import accumulate

from openpyxl.chart import BarChart

from recruit_core.phrases import count
from recruit_core.reports.charts import BLUE, GREY, ORANGE, bar_chart, place
from recruit_core.scenario.offers.plan import Plan
from recruit_core.sheets import PERCENT, Sheet, Span
from recruit_core.wording.offers.assumptions import state_swing

KEY = "Grey leaves seats empty, blue fills them exactly, and orange goes over."
_MOST_ROWS_IN_FULL = 26
_NEGLIGIBLE = 0.0005


def write_distribution(sheet: Sheet, plan: Plan) -> Span:
    """Fill the sheet, and give its table so that the Summary can chart it too."""
    pmf, target = plan.chosen.size_pmf, plan.problem.target
    rows = [
        (_label(sizes), math.fsum(pmf[sizes.start : sizes.stop]), math.fsum(pmf[sizes.start :]))
        for sizes in _groups(pmf)
    ]
    outcomes = [_outcome(sizes, target) for sizes in _groups(pmf)]
    sheet.title("How many will accept")
    kind = "estimated" if plan.chosen.error else "exact"
    sheet.text(f"{plan.outlook} The chances below are {kind}. {state_swing(plan.problem.swing)}")
    table = sheet.table(
        ["Acceptances", "Chance", "Chance of at least this many", f"With {count(target, 'seat')}"],
        [(*row, outcome) for row, outcome in zip(rows, outcomes, strict=True)],
        {1: PERCENT, 2: PERCENT},
    )
    sheet.next_row += 1
    sheet.text(KEY)
    place(sheet, distribution_chart(sheet, table, plan), rows=15)
    return table


def chart_aside(sheet: Sheet, plan: Plan, row: int) -> BarChart:
    """The chart, from figures that stand to the right of what the sheet prints."""
    pmf = plan.chosen.size_pmf
    rows = [(_label(sizes), math.fsum(pmf[sizes.start : sizes.stop])) for sizes in _groups(pmf)]
    return distribution_chart(sheet, sheet.aside(row, ["Acceptances", "Chance"], rows, {1: PERCENT}), plan)


def distribution_chart(sheet: Sheet, table: Span, plan: Plan) -> BarChart:
    """The chart of the table that `write_distribution` wrote."""
    target = plan.problem.target
    colours = [
        ORANGE if sizes[0] > target else BLUE if list(sizes) == [target] else GREY
        for sizes in _groups(plan.chosen.size_pmf)
    ]
    chart = bar_chart(sheet, table, 1, colours, "0%")
    if max(plan.chosen.size_pmf) > 0.9:
        chart.y_axis.scaling.max = 1
    chart.x_axis.title = f"Acceptances, for {count(target, 'seat')}"
    chart.x_axis.title.overlay = False  # type: ignore[union-attr]
    return chart


def _groups(pmf: tuple[float, ...]) -> list[range]:
    """One size a row, except that each negligible tail of a long table shares a row."""
    low, high = 0, len(pmf) - 1
    if len(pmf) > _MOST_ROWS_IN_FULL:
        low = max(low, sum(tail < _NEGLIGIBLE for tail in accumulate(pmf)) - 1)
        high = min(high, len(pmf) - sum(tail < _NEGLIGIBLE for tail in accumulate(reversed(pmf))))
    starts = [0, *range(low + 1, high + 1)]
    return [range(start, stop) for start, stop in zip(starts, [*starts[1:], len(pmf)], strict=True)]


def _label(sizes: range) -> int | str:
    return sizes[0] if len(sizes) == 1 else f"{sizes[0]}–{sizes[-1]}"


def _outcome(sizes: range, target: int) -> str:
    if sizes[0] > target:
        return f"{_label(range(sizes.start - target, sizes.stop - target))} over"
    if sizes[-1] < target:
        return f"{_label(range(target - sizes[-1], target - sizes[0] + 1))} empty"
    return "Exactly full" if len(sizes) == 1 else "Around full"
