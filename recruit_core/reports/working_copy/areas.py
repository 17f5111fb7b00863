"""The Areas sheet: each area's seats, offers and risk."""

from recruit_core.reports.charts import ORANGE, bar_chart, place
from recruit_core.reports.offers import tabulate_areas
from recruit_core.scenario.offers import by_area
from recruit_core.scenario.offers.plan import Plan
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet
from recruit_core.wording.offers.areas import compare_seats_to_total, say_joint_gain, say_where_to_add_seat

_FORMATS = {"Expected class": DECIMAL, "Chance over": PERCENT, "Chance under": PERCENT}
_VISIBLE = 0.0005


def write_areas(sheet: Sheet, plan: Plan) -> None:
    """The table with its chart, and the chance of each class in each area."""
    rows, areas = tabulate_areas(plan), plan.chosen.areas
    headers = list(rows[0])
    sheet.title("By area")
    gains = say_where_to_add_seat(plan, by_area.seat_gains(plan))
    sheet.text(" ".join(filter(None, [compare_seats_to_total(plan.scenario), say_joint_gain(plan), gains])))
    formats = {column: _FORMATS.get(header, WHOLE) for column, header in enumerate(headers) if column}
    table = sheet.table(headers, [list(row.values()) for row in rows], formats)
    sheet.heading("The chance that an area goes over its seats")
    place(sheet, bar_chart(sheet, table, headers.index("Chance over"), [ORANGE] * len(rows), "0%"), rows=12)
    sheet.heading("The chance of each number of acceptances")
    sizes = sorted({size for area in areas for size, chance in enumerate(area.size_pmf) if chance >= _VISIBLE})
    chances = [(size, *(sum(area.size_pmf[size : size + 1]) for area in areas)) for size in sizes]
    formats = dict.fromkeys(range(1, len(areas) + 1), PERCENT) | {0: WHOLE}
    sheet.table(["Acceptances", *(str(area.area) for area in areas)], chances, formats)
