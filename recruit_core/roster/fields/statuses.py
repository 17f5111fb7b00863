"""Each person's reply, from all the status columns together."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, is_error, quoted, text_of, words
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.fields.timeline import OFFER_DATE
from recruit_core.roster.status.hindsight import PAST_MEANINGS, is_history
from recruit_core.roster.status.phrases import ACCEPTED, DECLINED, OPEN, PENDING, PROGRESS, Kind, Sense
from recruit_core.roster.status.reading import labels_for, senses_of
from recruit_core.roster.table import columns_of

RECORDED = "recorded reply"
"""The field for replies that the user records, where the file's own columns cannot take them."""

MEANINGS = {
    ACCEPTED: "accepted",
    PENDING: "pending (offer made, no answer)",
    DECLINED: "out",
    OPEN: "free to choose",
}
_RECORDED_WORDS = {reply.value: reply for reply in Reply}


@dataclass(frozen=True)
class _Said:
    """One cell of one person."""

    column: int
    cell: Cell
    sense: Sense


def replies(reader: Reader) -> list[Reply]:
    """Each person's reply, with a notice of how each of the file's own words was read."""
    table, columns = reader.table, reader.columns.get("status", ())
    senses = senses_of(reader)
    for column in columns:
        if broken := {cell for cell in senses[column] if is_error(cell)}:
            for row in (row for row, cell in enumerate(table.column(column)) if cell in broken):
                reader.fault("status", row, column, "")
    reader.status_cells = {c: {cell: sense.reply for cell, sense in own.items()} for c, own in senses.items()}
    _notice(reader, senses)
    offers = {
        column
        for column in columns
        if any(sense.reply is PENDING and sense.kind is not Kind.SILENCE for sense in senses[column].values())
    }
    cells = [_filled_down(reader, column) for column in columns]
    by_row = list(zip(*cells, strict=True)) if columns else [()] * len(table.rows)
    recorded = _recorded(reader)
    told: dict[tuple[Cell, ...], list[int]] = {}
    for person, rows in enumerate(reader.people):
        # An offer that was recorded is still waiting for its answer, so a doubt about the file's cells matters.
        if recorded[person] in (None, PENDING) and person not in reader.left_out:
            story = by_row[rows[0]] if len(rows) == 1 else tuple(cell for row in rows for cell in by_row[row])
            told.setdefault(story, []).append(person)
    found: dict[tuple[_Said, ...], list[int]] = {}
    for story, people in told.items():
        pairs = dict.fromkeys(zip(cycle(columns), story))
        said = (_Said(column, cell, senses[column][cell]) for column, cell in pairs if cell is not None)
        found.setdefault(tuple(said), []).extend(people)
    reader.replies = [reply or OPEN for reply in recorded]
    for person, reply in _settled(reader, found, offers):
        reader.replies[person] = recorded[person] or reply
    return reader.replies


def _filled_down(reader: Reader, column: int) -> list[Cell]:
    """A column's cells. Left of the names, each word may stand once for a group, as in a pivot table."""
    table, cells = reader.table, reader.table.column(column)
    key = f"groups: {words(table.header[column])}"
    if key not in reader.rules.answers:
        given = [cell for cell in cells if cell is not None]
        naming = columns_of(reader.columns, NAMING)
        once = 1 < len(given) == len(set(given)) <= len(cells) / 2 and cells[0] is not None
        if not once or column > min(naming, default=0) or column in reader.columns.get(OFFER_DATE, ()):
            return cells
    text = f"Does each word in {table.described(column)}, hold for the blank rows under it too?"
    choices = {"own": "No: only for its own row", "group": "Yes: down to the next word"}
    if reader.decide(key, text, column, choices) == "own":
        return cells
    for row in range(1, len(cells)):
        cells[row] = cells[row - 1] if cells[row] is None else cells[row]
    return cells


def _settled(
    reader: Reader, found: dict[tuple[_Said, ...], list[int]], offers: set[int]
) -> Iterator[tuple[int, Reply]]:
    """People whose cells are at odds in the same way get one question."""
    doubted: dict[tuple[str, Reply], list[tuple[tuple[_Said, ...], int]]] = {}
    for said, people in found.items():
        reply, doubt = _combined(said, offers)
        if not all(one.sense.sure for one in said):
            reader.doubted.update(people)
        if doubt:
            doubted.setdefault((doubt, reply), []).extend((said, person) for person in people)
        else:
            yield from ((person, reply) for person in people)
    for (doubt, reply), cases in doubted.items():
        said, person = cases[0]
        cells = " and ".join(f"{quoted(s.cell)} under {quoted(reader.table.header[s.column])}" for s in said[:4])
        names = [reader.names[person] for _, person in cases]
        place = (reader.people[person][0], said[0].column)
        text = (
            f"{reader.table.address(*place)}: {reader.names[person]} has {cells}, which leaves their status in doubt"
            f"{f'. So it is for {some(names[1:], 3)}' if names[1:] else ''}. Where do they stand?"
        )
        labels = labels_for(reader)
        choices = {option.value: labels[option] for option in (reply, *labels)}
        key = f"statuses: {doubt}"
        choice = Reply(reader.decide(key, text, place, choices, shown=names))
        if reader.rules.answers.get(key) not in choices:
            reader.doubted.update(person for _, person in cases)
        yield from ((person, choice) for _, person in cases)


def _combined(said: tuple[_Said, ...], offers: set[int]) -> tuple[Reply, str]:
    """The furthest that any cell takes a person, and the name of the doubt if the cells are at odds."""
    offered = any(s.sense.reply in (PENDING, ACCEPTED) and s.sense.kind is not Kind.SILENCE for s in said)
    # "No response" says nothing of someone whom the column of offers passes over.
    senses = [s.sense for s in said if s.sense.kind is not Kind.SILENCE or offered or not offers - {s.column}]
    if not offered and any(sense.reply is OPEN and sense.kind is Kind.REFUSAL for sense in senses):
        # Nor does it of someone who was turned away in a past season.
        senses = [sense for sense in senses if sense.kind is not Kind.SILENCE]
    counts = Counter(sense.reply for sense in senses)
    reply = max(counts, key=PROGRESS.index, default=OPEN)
    kinds = {sense.kind for sense in senses}
    if reply is DECLINED and counts[ACCEPTED]:
        return reply, "accepted and out"
    if reply is ACCEPTED and Kind.WAITLIST in kinds and not counts[PENDING] and counts[ACCEPTED] == 1:
        return OPEN, "accepted on the waitlist"
    if reply is OPEN and kinds == {Kind.DECIDED}:
        return reply, "decided without a decision"
    return reply, ""


def _recorded(reader: Reader) -> list[Reply | None]:
    def parse(cell: Cell) -> Reply | None:
        return _RECORDED_WORDS.get(text_of(cell).casefold())

    if RECORDED not in reader.columns:
        return [None] * len(reader.people)
    cells = reader.cells(RECORDED)
    found = [None if cell is None else parse(cell) for cell in cells]
    for row, cell in enumerate(cells):
        if cell is not None and found[row] is None:
            complaint = "which is not a reply. Type Open, Pending, Accepted or Declined, or leave it blank"
            reader.fault("status", row, reader.columns[RECORDED][0], complaint)
    return reader.first(found)


def _notice(reader: Reader, senses: dict[int, dict[Cell, Sense]]) -> None:
    for column, read in senses.items():
        prefix = f"{reader.table.header[column]}: " if len(senses) > 1 else ""
        reader.status_words |= {prefix + text_of(cell): sense.reply.value for cell, sense in read.items()}
        filed = [cell for cell in read if cell not in reader.recorded_words or cell != read[cell].reply.word]
        # A column that holds only our own words, as a template or a shared copy does, leaves nothing to explain.
        if all(cell == read[cell].reply.word for cell in filed):
            continue
        parts = []
        for reply, meaning in (PAST_MEANINGS if is_history(reader.rules) else MEANINGS).items():
            if found := [quoted(cell) for cell in filed if read[cell].reply is reply]:
                parts.append(f"{', '.join(found[:20])}{' and others' if len(found) > 20 else ''} as {meaning}")
        if parts:
            where = f" in {reader.table.described(column)}," if len(senses) > 1 else ""
            reader.notices.append(f"Status words{where} were read as follows: {'; '.join(parts)}.")
