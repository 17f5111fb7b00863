"""Native Excel charts, which stay tied to the cells they show.

Each also holds a copy of those cells, since Outlook's preview, phones and Protected View draw from that copy alone.
"""

from collections.abc import Sequence

from openpyxl.chart import BarChart, Reference
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import DataPoint
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor

from recruit_core.sheets import Sheet, Span

BLUE = "0072B2"
ORANGE = "E69F00"
GREY = "A9B4C0"
_MOST_LABELLED_BARS = 16


def bar_chart(sheet: Sheet, table: Span, column: int, colours: Sequence[str], number_format: str) -> BarChart:
    """A chart with one bar for each row of a table, named by the table's first column.

    Args:
        sheet: The sheet that holds the table. The chart may be placed on another.
        column: The column that gives the bars' heights, counted from 0.
        number_format: The format of the numbers on the axis.
    """
    rows = range(table.header_row + 1, table.last_row + 1)
    heights = table.first_column + column
    series = Series(
        tx=SeriesLabel(_texts(sheet, heights, [table.header_row])),
        cat=AxDataSource(strRef=_texts(sheet, table.first_column, rows)),
        val=NumDataSource(_numbers(sheet, heights, rows)),
    )
    chart = BarChart(gapWidth=50, varyColors=False, ser=[series])
    chart.legend = None
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    chart.x_axis.delete = False
    chart.y_axis.delete = False
    chart.x_axis.tickLblPos = "low"
    chart.y_axis.number_format = number_format
    chart.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill="E4E7EC")))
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
    chart.anchor = TwoCellAnchor(
        _from=AnchorMarker(col=0, row=top), to=AnchorMarker(col=len(sheet.widths), row=top + rows)
    )
    sheet.worksheet.add_chart(chart)
    if at is None:
        sheet.next_row += rows


def _texts(sheet: Sheet, column: int, rows: Sequence[int]) -> StrRef:
    """A reference to these cells, with a copy of them as text."""
    points = [StrVal(idx=index, v=text) for index, text in _filled(sheet, column, rows)]
    return StrRef(_address(sheet, column, rows), strCache=StrData(ptCount=len(rows), pt=points))


def _numbers(sheet: Sheet, column: int, rows: Sequence[int]) -> NumRef:
    """A reference to these cells, with a copy of their numbers and of their format, which the bars' labels use."""
    points = [NumVal(idx=index, v=text) for index, text in _filled(sheet, column, rows)]
    number_format = sheet.worksheet.cell(rows[0], column).number_format
    return NumRef(_address(sheet, column, rows), NumData(number_format, len(rows), points))


def _filled(sheet: Sheet, column: int, rows: Sequence[int]) -> list[tuple[int, str]]:
    """The place among the `rows`, and the content, of each cell that is not blank."""
    values = (sheet.worksheet.cell(row, column).value for row in rows)
    return [(index, str(value)) for index, value in enumerate(values) if value is not None]


def _address(sheet: Sheet, column: int, rows: Sequence[int]) -> str:
    return str(Reference(sheet.worksheet, column, rows[0], column, rows[-1]))
