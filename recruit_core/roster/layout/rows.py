"""Telling candidates from totals, notes and repeated headers."""

import math
import re
from collections.abc import Collection, Sequence

from recruit_core.roster.cells import Cell, quoted, text_of
from recruit_core.roster.columns import meaning
from recruit_core.roster.fields.catalogue import FIGURES
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.table import Columns, Table, columns_of

_TOTAL = re.compile(
    r"((grand|sub|overall|column)[ -]?)?(totals?|sum|summe|gesamt|averages?|avg|mean|median|count|min(imum)?|"
    r"max(imum)?|std ?dev|stdev)\b[ .:]*((of|for|all|score|scores|rating|candidates|applicants|expected)\b.*|[(\d].*)?"
    r"|.* (sub)?total:?|expected .*",
    re.IGNORECASE,
)
_NOTE = re.compile(
    r"[*†‡(\[]|#\D|.*:|(?i:notes?|source|generated|exported|printed|updated|page|date|confidential)\b"
    r"|[^(]* (is|are|was|were|by|on|of|for|the|and|from|with|not|see|as|to|in)( |$)"
)
_AS_ASKED = "left out, as you asked"


def candidate_rows(table: Table, columns: Columns, skip: Collection[int], hidden: set[int]) -> tuple[Table, list[str]]:
    """The table with only its candidates, and notices that account for every other row. `skip` holds indices."""
    naming = columns_of(columns, NAMING)
    measures = columns_of(columns, FIGURES)
    reasons, plain = dict[int, str](), set[int]()
    for index, row in enumerate(table.rows):
        if index in skip:
            reasons[index] = _AS_ASKED
        elif _is_plain(row, naming, measures):
            plain.add(index)
        elif _is_header(row, table, naming + measures):
            reasons[index] = "skipped as a repeat of the header"
        elif _is_total(row, naming):
            reasons[index] = "skipped as a total or an average"
        elif measures and _is_sentence(row, measures):
            reasons[index] = "skipped as a note or a heading"
    rest = (i for i in range(len(table.rows)) if i not in reasons)
    full = [i for i in rest if i in plain or (_has_any(table.rows[i], naming) and _has_any(table.rows[i], measures))]
    if full:
        for index in set(range(len(table.rows))) - {*full, *reasons}:
            if _is_note(table, index, full[-1], naming, measures):
                reasons[index] = "skipped as a note or a heading"
            elif index > full[-1] and _adds_up(table, index, full, measures):
                reasons[index] = "skipped as a total or an average"
    kept = table.with_rows([index for index in range(len(table.rows)) if index not in reasons]) if reasons else table
    notices = [
        _notice(table, [i for i in sorted(reasons) if reasons[i] == why], why) for why in sorted({*reasons.values()})
    ]
    if unseen := [index for index, number in enumerate(kept.row_numbers) if number in hidden]:
        notices.append(f"{numbered(kept, unseen)} hidden or filtered out in the file, and included here.")
    return kept, notices


def about_rows_left_out(table: Table, indices: list[int]) -> str:
    """The notice for rows that the user has left out."""
    return _notice(table, indices, _AS_ASKED)


def numbered(table: Table, indices: Sequence[int], labels: Sequence[str] = ()) -> str:
    """The start of a sentence about these rows: "Row 4 was", "Rows 4, 9 were" or, if turned, "Column D was"."""
    numbers = [table.row_label(index) for index in indices]
    noun = "Column" if table.is_turned else "Row"
    shown = [f"{number} ({labels[k]})" if labels else number for k, number in enumerate(numbers[:8])]
    more = f" and {len(numbers) - 8:,} more" if len(numbers) > 8 else ""
    return f"{noun} {shown[0]} was" if len(numbers) == 1 else f"{noun}s {', '.join(shown)}{more} were"


def _notice(table: Table, indices: list[int], why: str) -> str:
    labels = [quoted(_first(table.rows[index]) or "a stray cell") for index in indices[:8]]
    return f"{numbered(table, indices, labels)} {why}."


def _first(row: Sequence[Cell]) -> str:
    for cell in row:
        if cell is not None:
            return text_of(cell)
    return ""


def _has_any(row: Sequence[Cell], columns: list[int]) -> bool:
    return not columns or row[columns[0]] is not None or any(row[column] is not None for column in columns)


def _is_plain(row: Sequence[Cell], naming: list[int], measures: list[int]) -> bool:
    """Most rows end in a number and open with no word for a total, which settles it quickly."""
    if (
        not naming
        or not measures
        or type(row[measures[-1]]) is not float
        or not isinstance(label := row[naming[0]], str)
    ):
        return False
    return not _TOTAL.fullmatch(label[:61])


def _is_header(row: Sequence[Cell], table: Table, columns: list[int]) -> bool:
    if len(columns) < 2 or not isinstance(last := row[columns[-1]], str) or last[0].isdigit():
        return False
    return sum(meaning(text_of(row[c])) == meaning(table.header[c]) is not None for c in columns) >= max(
        2, len(columns) - 1
    )


def is_total(label: str) -> bool:
    """Whether a label is that of a total or an average. Max and Min are names too."""
    return len(label) <= 60 and bool(_TOTAL.fullmatch(label)) and label.casefold() not in ("max", "min")


def _is_total(row: Sequence[Cell], naming: list[int]) -> bool:
    """A person may be called Max or Mean, but then has an ID, or a name with more to it."""
    labels = [text_of(row[column]) for column in naming if row[column] is not None] or [_first(row)]
    if len(labels[0]) > 60 or not _TOTAL.fullmatch(labels[0]):
        return False
    could_be_a_name = labels[0].casefold() in ("max", "min") and (len(naming) == 1 or len(labels) > 1)
    return not could_be_a_name and all(_TOTAL.fullmatch(label) or label[0].isdigit() for label in labels[1:])


def _is_sentence(row: Sequence[Cell], measures: list[int]) -> bool:
    """A note whose commas spilt it into the columns of figures."""
    spilt = any(isinstance(cell := row[column], str) and cell[0].islower() and " " in cell for column in measures)
    return spilt and not any(text_of(row[c])[:1].isdigit() for c in measures) and bool(_NOTE.match(_first(row)[:200]))


def _is_note(table: Table, index: int, last: int, naming: list[int], measures: list[int]) -> bool:
    """For a row that lacks a name or lacks figures. When in doubt it is a person, who has no score yet."""
    row = table.rows[index]
    text, filled = _first(row), len(row) - row.count(None)
    if any(text_of(row[column])[:1].isdigit() for column in measures):
        return False
    if not naming or not _has_any(row, naming):
        return True
    # Someone who has no score yet may be called Page, but has more to their row than a note has.
    if (_NOTE.match(text[:200]) or len(text.split()) > 5) and (filled < 3 or len(text.split()) > 5):
        return True
    apart = index > last and table.row_numbers[index] - table.row_numbers[last] > index - last
    heading = len(naming) > 1 and row[naming[0]] is not None and not any(map(str.isdigit, text))
    numbered_ids = any(map(str.isdigit, text_of(table.rows[last][naming[0]])))
    return (apart or heading) if filled == 1 else (apart and heading and numbered_ids)


def _adds_up(table: Table, index: int, full: list[int], measures: list[int]) -> bool:
    """Whether a row without a label holds the sums or the means of the columns above it."""
    checked = []
    for column in measures:
        if (cell := table.rows[index][column]) is not None:
            try:
                total = math.fsum(float(text_of(table.rows[i][column]).replace(",", ".") or 0) for i in full)
                value = float(text_of(cell).replace(",", "."))
            except (ValueError, OverflowError):
                return False
            checked.append(any(math.isclose(value, figure, rel_tol=0.005) for figure in (total, total / len(full))))
    return bool(checked) and all(checked)
