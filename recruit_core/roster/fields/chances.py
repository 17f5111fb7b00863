"""Chances of accepting: fractions, percentages, ranges or words."""

import re

from recruit_core.phrases import upper_first
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, folded, text_of
from recruit_core.roster.fields.chance_headers import is_of_declining
from recruit_core.roster.fields.chance_words import ask_about_words, guess_words
from recruit_core.roster.fields.dates import says_nothing
from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.rules import CHANCE_WORDS, chance_key

_FILLER = re.compile(r"\b(yield|chance|probability|likelihood|risk)\b")
_SAME_AS = {"med": "medium", "moderate": "medium", "mid": "medium", "extremely high": "very high"}
_PERCENT = re.compile(r"\s*(%|％|percent|pct)\Z|\A%", re.IGNORECASE)
_ABOUT = re.compile(r"\A([~≈]|(about|around|between|maybe|approx(imately)?|roughly|ca?)\b\.?)\s*", re.IGNORECASE)
_RANGE = re.compile(r"(\d*[.,]?\d+)\s*%?\s*(?:[-–—]|to|and)\s*(\d*[.,]?\d+)")
_ONE_IN = re.compile(r"(\d{1,3}) (?:in|out of) ([1-9]\d{0,2})")
_PLAIN_FIGURE = re.compile(r"[\d.,]+%?")
_EVEN = "50-50"
_CURE = "Type a chance such as 40% or 0.4"
_BLANK_CURE = f"{_CURE}, give one for all blanks with --default-chance"
_HIGHEST_RATING = 10
_SETTLED = (Reply.ACCEPTED, Reply.DECLINED)


def chances(reader: Reader) -> list[float | None]:
    """Each person's chance, from 0 to 1: their own, or else their area's, or else the default."""
    rules = reader.rules
    own: list[float | None] = _own(reader) if "probability" in reader.columns else [None] * len(reader.people)
    by_area = {area: rules.area_chances.get(folded(area or ""), rules.default_chance) for area in set(reader.areas)}
    blank = [p for p, chance in enumerate(own) if chance is None and p not in reader.left_out]
    blamed = {fault.row for fault in reader.faults if fault.field == "probability"}
    column = next(iter(reader.columns.get("probability", ()) or reader.columns.get("area", ())), 0)
    for person in blank if "probability" in reader.columns or rules.area_chances else ():
        row = reader.people[person][0]
        if by_area[reader.areas[person]] is None and reader.replies[person] not in _SETTLED and row not in blamed:
            why = "" if reader.table.rows[row][column] is None else "and no chance is given for it. "
            cure = _BLANK_CURE if "probability" in reader.columns else "Give one with --area-chance or --default-chance"
            reader.fault("probability", row, column, f"{why}{cure}, or leave the row out")
    _notice_defaults(reader, blank, by_area)
    return [by_area[area] if chance is None else chance for chance, area in zip(own, reader.areas, strict=True)]


def further_chances(reader: Reader, field: str, meanings: dict[str, float]) -> list[float | None]:
    """Each person's chance in an optional column, in which words have these `meanings`."""
    column = reader.columns[field][0]
    cells = reader.table.column(column)
    used: dict[str, float] = {}
    read: dict[int, tuple[float, bool]] = {}
    for person, rows in enumerate(reader.people):
        for row in rows if person not in reader.left_out else ():
            if cells[row] is None or says_nothing(text_of(cells[row])):
                continue
            try:
                read[row] = _parse(cells[row], meanings, used)
            except Unreadable:
                cure = f"Type one from 0% to 100% for {reader.names[person]}, or empty it"
                reader.fault(field, row, column, f"which is not a chance. {cure}")
    reader.explained |= used.keys()
    scale = _scale(reader, column, {row: value for row, (value, is_bare) in read.items() if is_bare}, field)
    refused = {fault.row for fault in reader.faults if fault.field == field}
    shares = {row: _share(value, scale if is_bare else 1) for row, (value, is_bare) in read.items()}
    return reader.first([None if row in refused else shares.get(row) for row in range(len(cells))])


def _notice_defaults(reader: Reader, blank: list[int], by_area: dict[str | None, float | None]) -> None:
    default, given = reader.rules.default_chance, reader.rules.area_chances
    areas = sorted({area for person in blank if (area := reader.areas[person]) and folded(area) in given})
    parts = [f"{by_area[area]:.0%} in {area}" for area in areas]
    if default is not None and any(reader.areas[person] not in areas for person in blank):
        parts.append(f"{default:.0%}{' elsewhere' if parts else ''}")
    if parts and "probability" in reader.columns:
        reader.notices.append(f"A blank chance ({len(blank):,} in all) is taken as {some(parts, 12)}.")
    elif parts:
        reader.notices.append(f"The roster has no chances, so everyone's is taken as {some(parts, 12)}.")
    if unknown := sorted(set(given) - {folded(area or "") for area in by_area}):
        reader.notices.append(f"A chance was given for an area that nobody is in: {some(unknown)}.")


def _own(reader: Reader) -> list[float | None]:
    column, used = reader.columns["probability"][0], dict[str, float]()
    table = CHANCE_WORDS | reader.rules.chance_words
    cells = reader.table.column(column)
    if guesses := guess_words(_list_unread(reader, cells, table), reader.rules.default_chance):
        ask_about_words(reader, column, guesses)
        table |= {chance_key(guess.word): guess.chance for guess in guesses}
    read = reader.read("probability", column, lambda cell: _parse(cell, table, used), None)
    bare = {row: entry[0] for row, entry in enumerate(read) if entry and entry[1]}
    if _EVEN in cells and all(value <= 1 for row, value in bare.items() if cells[row] != _EVEN):
        # Among fractions, it is no range of percentages.
        read = [(0.5, False) if cell == _EVEN else entry for cell, entry in zip(cells, read, strict=True)]
        bare = {row: value for row, value in bare.items() if cells[row] != _EVEN}
    ranges = {cell for cell in set(cells) if isinstance(cell, str) and _RANGE.search(cell)}
    reader.numbers[column] = [None if cell in ranges else bare.get(row) for row, cell in enumerate(cells)]
    scale = _scale(reader, column, bare)
    reader.explained |= used.keys()
    if used:
        meanings = ", ".join(f"{word} = {100 * used[word]:g}%" for word in sorted(used, key=lambda w: -used[w]))
        reader.notices.append(f"Words for the chance of accepting were read as: {meanings}.")
    if ranges:
        reader.notices.append("A range of chances, such as 40-60%, was read as its middle.")
    values = reader.mean([entry and _share(entry[0], scale if entry[1] else 1) for entry in read])
    reader.of_declining = is_of_declining(reader, column)
    if not reader.of_declining:
        return values
    reader.notices.append(f"{upper_first(reader.table.described(column))}, was read as the chance of not accepting.")
    return [None if value is None else round(1 - value, 14) for value in values]


def _list_unread(reader: Reader, cells: list[Cell], table: dict[str, float]) -> list[str]:
    """The candidates' different texts that are neither a figure nor a word of the `table`."""
    if reader.left_out:
        cells = [
            cells[row] for person, rows in enumerate(reader.people) if person not in reader.left_out for row in rows
        ]
    unread = []
    for cell in dict.fromkeys(cells):
        if isinstance(cell, str) and not _PLAIN_FIGURE.fullmatch(cell):
            try:
                _parse(cell, table, {})
            except Unreadable:
                unread.append(cell)
    return unread


def _share(value: float, scale: int) -> float:
    return min(1.0, value if scale == 1 else float(f"{value / scale:.15g}"))


def _parse(cell: Cell, table: dict[str, float], used: dict[str, float]) -> tuple[float, bool]:
    """The value, and whether it is a bare number, whose scale the rest of the column must settle."""
    percent = isinstance(cell, str) and bool(_PERCENT.search(cell))
    text = _PERCENT.sub("", cell) if isinstance(cell, str) else cell
    try:
        ends = [_figure(text)]
    except Unreadable:
        word = chance_key(text_of(cell))
        short = " ".join(_FILLER.sub("", word).split())
        for key in (word, short, _SAME_AS.get(short)):
            if key in table:
                used[key] = table[key]
                return table[key], False
        rough = _ABOUT.sub("", text_of(text))
        if (odds := _ONE_IN.fullmatch(rough)) and int(odds[1]) <= int(odds[2]):
            return int(odds[1]) / int(odds[2]), False
        ends = _ends(rough)
    if not 0 <= ends[0] <= ends[-1] <= 100:
        raise Unreadable(f"which is not between 0 and 100%. {_CURE}")
    value = ends[0] if len(ends) == 1 else round(sum(ends) / 2, 14)
    return (_share(value, 100), False) if percent else (value, True)


def _figure(cell: Cell) -> float:
    return number(cell, "," if "," in text_of(cell) else ".")


def _ends(text: str) -> list[float]:
    try:
        return sorted(map(_figure, found.groups() if (found := _RANGE.fullmatch(text)) else [text]))
    except Unreadable:
        raise Unreadable(f"which is not a chance. {_CURE}, or a word such as high, medium or low") from None


def _scale(reader: Reader, column: int, bare: dict[int, float], field: str = "probability") -> int:
    """1 or 100. In a column that has both, the fewer are refused."""
    small = [row for row, value in bare.items() if 0 < value < 1]
    large = [row for row, value in bare.items() if value > 1]
    if not large:
        return 1
    says_percent = re.search("%|percent|pct", reader.table.header[column], re.IGNORECASE)
    if len(small) >= len(large):
        odd, complaint = large, "but the column's other chances run from 0 to 1"
    elif max(bare.values()) <= _HIGHEST_RATING and not says_percent:
        odd, complaint = large, "which could be a percentage or a rating"
    else:
        odd, complaint = small, "but the column's other chances run from 0 to 100"
    for row in odd:
        reader.fault(field, row, column, f"{complaint}. Type it with a percent sign, such as 40%")
    if not odd:
        ones = " A 1 is therefore 1%." if 1 in bare.values() else ""
        reader.notices.append(f"Chances run from 0 to 100, and were read as percentages.{ones}")
    return 100 if odd is small else 1
