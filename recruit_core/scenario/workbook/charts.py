"""Native Excel charts, which stay tied to the cells they show."""

from collections.abc import Sequence

from openpyxl.chart import BarChart, Reference
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import DataPoint
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor

from recruit_core.sheets import Sheet, Span

BLUE, ORANGE, GREY = "0072B2", "E69F00", "A9B4C0"
_MOST_LABELLED_BARS = 16


def bar_chart(sheet: Sheet, table: Span, column: int, colours: Sequence[str], number_format: str) -> BarChart:
    """One bar a row, named by the table's first column and as high as `column`, counted from 0."""
    first, last, names = table.header_row + 1, table.last_row, table.first_column
    chart = BarChart(gapWidth=50, varyColors=False)
    chart.add_data(
        Reference(sheet.worksheet, names + column, table.header_row, names + column, last), titles_from_data=True
    )
    chart.set_categories(Reference(sheet.worksheet, names, first, names, last))
    chart.legend = None
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.x_axis.tickLblPos = "low"
    chart.y_axis.number_format = number_format
    chart.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill="E4E7EC")))
    (series,) = chart.series
    series.invertIfNegative = False
    series.dPt = [
        DataPoint(idx=index, invertIfNegative=False, spPr=GraphicalProperties(solidFill=colour))
        for index, colour in enumerate(colours)
    ]
    if len(colours) <= _MOST_LABELLED_BARS:
        series.dLbls = DataLabelList(
            showVal=True, showSerName=False, showCatName=False, showLegendKey=False, showPercent=False
        )
    return chart


def place(sheet: Sheet, chart: BarChart, rows: int, at: int | None = None) -> None:
    """Put a chart across the sheet's whole width: under what it holds so far, or `at` a row that was left free."""
    top = (at or sheet.next_row) - 1
    chart.anchor = TwoCellAnchor(  # type: ignore[assignment]
        _from=AnchorMarker(col=0, row=top), to=AnchorMarker(col=len(sheet.widths), row=top + rows)
    )
    sheet.worksheet.add_chart(chart)
    sheet.next_row += 0 if at else rows
