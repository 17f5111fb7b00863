"""Chances of accepting: fractions, percentages or words."""

import re
from collections.abc import Collection

from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.columns import words
from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.rules import CHANCE_WORDS

_FILLER = re.compile(r"\b(yield|chance|probability|likelihood)\b")
_SAME_AS = {"med": "medium", "moderate": "medium", "mid": "medium", "extremely high": "very high"}
_PERCENT = re.compile(r"\s*(%|％|percent|pct)\Z|\A%", re.IGNORECASE)
_CURE = "Type a chance such as 40% or 0.4"
_HIGHEST_RATING = 10


def chances(reader: Reader, excused: Collection[int]) -> list[float | None]:
    """Each candidate's chance, from 0 to 1. Those who are `excused` have replied, and need none."""
    default = reader.rules.default_chance
    if "probability" not in reader.columns:
        if default is not None:
            reader.notices.append(f"The roster has no chances, so everyone's is taken as {default:.0%}.")
        return [default] * len(reader.table.rows)
    column, used = reader.columns["probability"][0], dict[str, float]()
    table = CHANCE_WORDS | reader.rules.chance_words
    read = reader.read(
        "probability", column, lambda c: _parse(c, table, used), _CURE if default is None else None, excused
    )
    bare = reader.numbers[column] = [entry[0] if entry and entry[1] else None for entry in read]
    scale = _scale(reader, column, {row: value for row, value in enumerate(bare) if value is not None})
    if used:
        meanings = ", ".join(f"{word} = {100 * used[word]:g}%" for word in sorted(used, key=lambda w: -used[w]))
        reader.notices.append(f"Words for the chance of accepting were read as: {meanings}.")
    blanks = reader.cells("probability").count(None)
    if blanks and default is not None:
        reader.notices.append(f"A blank chance ({blanks:,} in all) is taken as {default:.0%}.")
    return [default if not entry else _share(entry[0], scale if entry[1] else 1) for entry in read]


def _share(value: float, scale: int) -> float:
    return min(1.0, value if scale == 1 else float(f"{value / scale:.15g}"))


def _parse(cell: Cell, table: dict[str, float], used: dict[str, float]) -> tuple[float, bool]:
    """The value, and whether it is a bare number, whose scale the rest of the column must settle."""
    percent = isinstance(cell, str) and bool(_PERCENT.search(cell))
    try:
        text = _PERCENT.sub("", cell) if isinstance(cell, str) else cell
        value = number(text, "," if "," in text_of(text) else ".")
    except Unreadable:
        word = words(text_of(cell))
        short = " ".join(_FILLER.sub("", word).split())
        for key in (word, short, _SAME_AS.get(short)):
            if key in table:
                used[key] = table[key]
                return table[key], False
        raise Unreadable(f"which is not a chance. {_CURE}, or a word such as high, medium or low") from None
    if not 0 <= value <= 100:
        raise Unreadable(f"which is not between 0 and 100%. {_CURE}")
    return (_share(value, 100), False) if percent else (value, True)


def _scale(reader: Reader, column: int, bare: dict[int, float]) -> int:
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
        reader.fault("probability", row, column, f"{complaint}. Type it with a percent sign, such as 40%")
    if not odd:
        ones = " A 1 is therefore 1%." if 1 in bare.values() else ""
        reader.notices.append(f"Chances run from 0 to 100, and were read as percentages.{ones}")
    return 100 if odd is small else 1
