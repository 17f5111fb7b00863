"""Each person's dates. The four are read together, since any cell may show whether days or months come first."""

from datetime import date, timedelta

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, quoted, text_of
from recruit_core.roster.fields.dates import NO_YEAR, Readings, in_words, is_date, near, readings, says_nothing
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.status.columns import event_of, is_plain_tick, is_ticked, names_a_date

OFFER_DATE = "offer date"
REPLY_BY = "reply by"
AVAILABLE_UNTIL = "available until"
REPLY_DATE = "reply date"
DATES = (OFFER_DATE, REPLY_BY, AVAILABLE_UNTIL, REPLY_DATE)

ORDER_KEY = "dates: order"
"""The key of the question whether days or months come first."""

_CALLED = {
    OFFER_DATE: "the offer date of {}",
    REPLY_BY: "the day by which {} must reply",
    AVAILABLE_UNTIL: "the last day on which {} can be asked",
    REPLY_DATE: "the day on which {} replied",
}
_SAME_SEASON = timedelta(90)
"""Without a year, a day that is further before the offer than this is taken to be in the year after."""

_Columns = dict[int, dict[Cell, Readings]]
"""By column, the readings of each different cell."""


def dates(reader: Reader, field: str) -> list[date | None]:
    """Each person's date in one of the four fields."""
    if not reader.dates:
        reader.dates = _all_dates(reader)
    return reader.dates[field]


def _all_dates(reader: Reader) -> dict[str, list[date | None]]:
    own = {field: reader.columns[field][0] for field in DATES if field in reader.columns}
    events = {
        column: event
        for column in reader.columns.get("status", ())
        if column not in own.values() and (event := event_of(reader.table.header[column])) not in (None, Reply.OPEN)
    }
    found: dict[str, list[date | None]] = {field: [None] * len(reader.people) for field in DATES}
    if not own and not events:
        return found
    columns = {column: _readings_in(reader, column) for column in (*own.values(), *events)}
    asked = [column for column in columns if column not in events or names_a_date(reader.table.header[column])]
    day_first = _is_day_first(reader, columns, asked)
    for person in (person for person in range(len(reader.people)) if person not in reader.left_out):
        for field in DATES:
            event = {OFFER_DATE: Reply.PENDING, REPLY_DATE: reader.replies[person]}.get(field)
            sources = [own[field]] if field in own else []
            if field == OFFER_DATE or event is not Reply.PENDING:
                sources += [column for column in events if events[column] is event]
            offered = found[OFFER_DATE][person] if field in (REPLY_BY, REPLY_DATE) else None
            found[field][person] = _date_of(reader, field, person, {c: columns[c] for c in sources}, day_first, offered)
    _notice_offers(reader, found[OFFER_DATE])
    return found


def _readings_in(reader: Reader, column: int) -> dict[Cell, Readings]:
    """Without the cells that stand for a blank, and those of a status column that say something else than when."""
    cells = dict.fromkeys(reader.table.column(column))
    texts: dict[Cell, str] = {cell: text_of(cell) for cell in cells if cell is not None}
    if column in reader.columns.get("status", ()):
        replies = {cell for cell, reply in reader.status_cells[column].items() if reply is not Reply.OPEN}
        in_words_only = {cell for cell in replies if not is_ticked(texts[cell]) and not is_date(texts[cell])}
        texts = {cell: text for cell, text in texts.items() if not is_plain_tick(text) and cell not in in_words_only}
        if column not in reader.columns.get(OFFER_DATE, ()):
            is_dated = names_a_date(reader.table.header[column])
            texts = {cell: text for cell, text in texts.items() if is_date(text) and (is_dated or is_ticked(text))}
    return {cell: readings(text) for cell, text in texts.items() if not says_nothing(text)}


def _is_day_first(reader: Reader, columns: _Columns, asked: list[int]) -> bool | None:
    """What the cells show, or else the answer to one question. None if no date needs it.

    Only the `asked` columns raise the question. A column of ticks that happens to hold dates is not worth one.
    """
    doubts = [(column, cell) for column, cells in columns.items() for cell, both in cells.items() if both.is_in_doubt]
    if not doubts:
        return None
    shown = {both.month_first is None for cells in columns.values() for both in cells.values() if both.count(None) == 1}
    if len(shown) == 1:
        day_first = shown.pop()
        reader.decided[ORDER_KEY] = "day" if day_first else "month"
        reader.notices.append(
            f"Dates such as {quoted(doubts[0][1])} were read with the {reader.decided[ORDER_KEY]} first, as others are."
        )
        return day_first
    column, cell = next((doubt for doubt in doubts if doubt[0] in asked), doubts[0])
    if column not in asked and ORDER_KEY not in reader.rules.answers:
        reader.notices.append(
            f"Dates such as {quoted(cell)} in {reader.table.described(column)}, could have the day or the month "
            "first, so they count only as ticks."
        )
        return None
    by_day, by_month = columns[column][cell]
    assert by_day and by_month
    choices = {"month": f"Month first: {in_words(by_month)}", "day": f"Day first: {in_words(by_day)}"}
    likeliest = "day" if "." in text_of(cell) else "month"
    place = (reader.table.column(column).index(cell), column)
    text = f"Does the day or the month come first in dates such as {quoted(cell)}? See {reader.table.address(*place)}."
    doubtful = [cell for _, cell in doubts]
    return reader.decide(ORDER_KEY, text, place, choices, likeliest=likeliest, shown=doubtful) == "day"


def _date_of(
    reader: Reader, field: str, person: int, sources: _Columns, day_first: bool | None, offered: date | None
) -> date | None:
    """The first date that a person has in these columns. One before they were `offered` is a fault."""
    for column, cells in sources.items():
        for row in reader.people[person]:
            if (both := cells.get(reader.table.rows[row][column])) is None:
                continue
            day = both.taken(day_first)
            if not any(both):
                what = _CALLED[field].format(reader.names[person])
                reader.fault(field, row, column, f"which is not a date. Type {what}, such as 2027-04-15, or empty it")
            elif day and offered and _is_before(day, offered):
                complaint = f"which is before the offer to {reader.names[person]}, on {in_words(offered)}"
                reader.fault(field, row, column, f"{complaint}. Correct one of the two dates, or empty it")
                return None
            elif day:
                return day
    return None


def _is_before(day: date, offered: date) -> bool:
    if NO_YEAR not in (day.year, offered.year):
        return day < offered
    gap = offered - near(day, offered) if day.year == NO_YEAR else near(offered, day) - day
    return timedelta(0) < gap <= _SAME_SEASON


def _notice_offers(reader: Reader, offered: list[date | None]) -> None:
    people = zip(reader.names, reader.replies, offered, strict=True)
    if names := [name for name, reply, day in people if day and reply is Reply.OPEN]:
        reader.notices.append(f"These have an offer date, but their status says that no offer is out: {some(names)}.")
