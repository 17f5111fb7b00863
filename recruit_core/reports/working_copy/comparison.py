"""The Comparison sheet: every method's slate beside the chosen one."""

from openpyxl.styles import Font

from recruit_core.reports.charts import BLUE, GREY, bar_chart, place
from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario.offers.plan import Plan
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet
from recruit_core.wording.offers.cautions import list_skipped
from recruit_core.wording.offers.differences import qualify_methods

_FORMATS = {"Offers": WHOLE, "Offers now": WHOLE, "Chance over": PERCENT, "Chance under": PERCENT}


def write_comparison(sheet: Sheet, plan: Plan) -> None:
    """The table, a chart of utility, and what the methods have to say for themselves."""
    rows, keys = tabulate_methods(plan), list(plan.slates)
    headers = list(rows[0])
    sheet.title("The methods compared")
    sheet.text(
        "Expected value is the total score of those who accept, on average. Utility is that, less the "
        "expected penalty: higher is better. "
        f"The chosen slate, in bold and blue, is {plan.marked(plan.method)}."
    )
    for line in qualify_methods(plan):
        sheet.text(line)
    formats = {index: _FORMATS.get(header, DECIMAL) for index, header in enumerate(headers)}
    table = sheet.table(headers, [list(row.values()) for row in rows], formats)
    for cell in sheet.worksheet[table.header_row + 1 + keys.index(plan.method)]:
        cell.font = Font(name="Calibri", size=11, bold=True)

    sheet.heading("Utility, in score points")
    colours = [BLUE if key == plan.method else GREY for key in keys]
    chart = bar_chart(sheet, table, headers.index("Utility"), colours, "General")
    chart.type = "bar"
    chart.x_axis.scaling.orientation = "maxMin"
    # Excel would cut the axis short of zero, which makes a small lead look large.
    if all(slate.utility >= 0 for slate in plan.slates.values()):
        chart.y_axis.scaling.min = 0
    place(sheet, chart, rows=4 + 3 * len(keys) // 2)

    notes = [f"{plan.label(key)} does not apply. {reason}" for key, reason in list_skipped(plan).items()]
    notes += [f"{plan.label(key)}: {note}" for key, slate in plan.slates.items() for note in slate.notes]
    if notes:
        sheet.heading("Notes")
    for note in notes:
        sheet.text(note, size=10)
