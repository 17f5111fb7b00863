"""The chance of each number of acceptances: the Distribution sheet, and the chart that other sheets show too."""

import math
from itertools import accumulate, pairwise

from openpyxl.chart import BarChart

from recruit_core.phrases import count
from recruit_core.reports.charts import BLUE, GREY, ORANGE, bar_chart, place
from recruit_core.scenario.offers.plan import Plan
from recruit_core.sheets import PERCENT, Sheet, Span
from recruit_core.wording.workbooks import COLOUR_KEY, introduce_distribution

_MOST_ROWS_IN_FULL = 26
"""In a longer table, each negligible tail shares one row."""
_NEGLIGIBLE = 0.0005
"""A tail whose chance is below this would show as 0.0%."""


def write_distribution(sheet: Sheet, plan: Plan) -> Span:
    """Fill the sheet, and give its table so that the Summary can chart it too."""
    pmf = plan.chosen.size_pmf
    seats = plan.problem.target
    sheet.title("How many will accept")
    sheet.text(introduce_distribution(plan))
    rows = [
        (_label(sizes), _chance(pmf, sizes), math.fsum(pmf[sizes.start :]), _name_outcome(sizes, seats))
        for sizes in _group_sizes(pmf)
    ]
    headers = ["Acceptances", "Chance", "Chance of at least this many", f"With {count(seats, 'seat')}"]
    table = sheet.table(headers, rows, {1: PERCENT, 2: PERCENT})
    sheet.next_row += 1
    sheet.text(COLOUR_KEY)
    place(sheet, chart_distribution(sheet, table, plan), rows=15)
    return table


def write_distribution_aside(sheet: Sheet, plan: Plan, row: int) -> Span:
    """Write just the figures that a chart needs, from this `row` down and to the right of what the sheet prints."""
    pmf = plan.chosen.size_pmf
    rows = [(_label(sizes), _chance(pmf, sizes)) for sizes in _group_sizes(pmf)]
    return sheet.aside(row, ["Acceptances", "Chance"], rows, {1: PERCENT})


def chart_distribution(sheet: Sheet, table: Span, plan: Plan) -> BarChart:
    """Chart a `table` of this `sheet` that `write_distribution` or `write_distribution_aside` wrote."""
    seats = plan.problem.target
    chart = bar_chart(sheet, table, 1, [_colour(sizes, seats) for sizes in _group_sizes(plan.chosen.size_pmf)], "0%")
    if max(plan.chosen.size_pmf) > 0.9:
        chart.y_axis.scaling.max = 1
    chart.x_axis.title = f"Acceptances, for {count(seats, 'seat')}"
    chart.x_axis.title.overlay = False  # type: ignore[union-attr]
    return chart


def _group_sizes(pmf: tuple[float, ...]) -> list[range]:
    """The numbers of acceptances in each row: one, except that each negligible tail of a long table shares a row."""
    low = 0
    high = len(pmf) - 1
    if len(pmf) > _MOST_ROWS_IN_FULL:
        low = max(low, sum(tail < _NEGLIGIBLE for tail in accumulate(pmf)) - 1)
        high = min(high, len(pmf) - sum(tail < _NEGLIGIBLE for tail in accumulate(reversed(pmf))))
    return [range(start, stop) for start, stop in pairwise([0, *range(low + 1, high + 1), len(pmf)])]


def _chance(pmf: tuple[float, ...], sizes: range) -> float:
    return math.fsum(pmf[sizes.start : sizes.stop])


def _label(sizes: range) -> int | str:
    return sizes[0] if len(sizes) == 1 else f"{sizes[0]}–{sizes[-1]}"


def _colour(sizes: range, seats: int) -> str:
    if sizes[0] > seats:
        return ORANGE
    return BLUE if list(sizes) == [seats] else GREY


def _name_outcome(sizes: range, seats: int) -> str:
    if sizes[0] > seats:
        return f"{_label(range(sizes.start - seats, sizes.stop - seats))} over"
    if sizes[-1] < seats:
        return f"{_label(range(seats - sizes[-1], seats - sizes[0] + 1))} empty"
    return "Exactly full" if len(sizes) == 1 else "Around full"
