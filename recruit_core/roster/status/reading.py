"""The meaning of every different cell in the status columns: the user's, or else the likeliest, with questions."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, is_error, quoted, samples, text_of
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.questions import Option, Question
from recruit_core.roster.rules import status_key
from recruit_core.roster.status.columns import Role
from recruit_core.roster.status.hindsight import PAST_LABELS, in_hindsight, is_history
from recruit_core.roster.status.likely import read_columns
from recruit_core.roster.status.our_offer import doubt_acceptances
from recruit_core.roster.status.phrases import ACCEPTED, DECLINED, OPEN, PENDING, Kind, Sense, stem
from recruit_core.roster.status.sayings import with_sayings
from recruit_core.roster.table import Table

LABELS = {OPEN: "No offer yet", PENDING: "Offer out", ACCEPTED: "Accepted our offer", DECLINED: "Declined or out"}

_MAY_BE_OUR_OFFER = "Beside a later step, such as confirming or enrolling, it may be your offer and not their yes."
_MOST_QUESTIONS = 8
"""For one column. Its rarer words then share one question for each assumed reading."""


def labels_for(reader: Reader) -> dict[Reply, str]:
    """What a question calls each reply, in a roster or in a file of past offers."""
    return PAST_LABELS if is_history(reader.rules) else LABELS


def word_key(table: Table, columns: Sequence[int], column: int, word: str) -> str:
    """How `status_words` names a word in one column. With several, "No" needs its header to mean anything."""
    return status_key(f"{table.header[column]}: {word}" if len(columns) > 1 else word)


def senses_of(reader: Reader) -> dict[int, dict[Cell, Sense]]:
    """For each status column, the reading of each different cell."""
    read = [with_sayings(reader, column) for column in read_columns(reader.table, reader.columns.get("status", ()))]
    read = in_hindsight(reader, read) if is_history(reader.rules) else doubt_acceptances(reader, read)
    found = {}
    for column in read:
        counts = Counter[Cell](reader.table.column(column.index))
        del counts[None]
        # What the user says of a word in one column does not turn every No under "Offer sent" into a reply.
        general = column.role is not Role.TICKS or len(read) == 1
        found[column.index] = _settled(reader, column.index, counts, column.senses, general)
    return found


def _settled(
    reader: Reader, column: int, counts: Counter[Cell], likely: dict[str, Sense], general: bool
) -> dict[Cell, Sense]:
    table, columns, given = reader.table, reader.columns["status"], reader.rules.status_words
    senses: dict[Cell, Sense] = {}
    doubts: dict[tuple[str, Reply], dict[Cell, str]] = {}
    for cell in counts:
        text = text_of(cell)
        sense, short = likely[text], stem(text) or text
        exact, loose = (
            [word_key(table, columns, column, word), *([status_key(word)] if general else [])] for word in (text, short)
        )
        if explained := [key for key in (*exact, *loose) if key in given]:
            reader.explained.add(explained[0])
            said = given[explained[0]]
            keeps = said == sense.reply.value and sense.kind in (Kind.SILENCE, Kind.WAITLIST)
            sense = Sense(Reply(said), True, sense.kind if keeps else Kind.PLAIN)
        key = f"status: {status_key(text)}"
        earlier = reader.assume(key) if general and not any(name in given for name in exact) else None
        if earlier and earlier != sense.reply.value:
            reader.overruled[key] = earlier
            sense, loose = Sense(Reply(earlier), False), exact
        if not sense.sure and not is_error(cell):
            # Bare dates are one kind of cell, and bare numbers are codes, each with its own meaning.
            kind = stem(text) or (text if text.isdigit() else text.strip("0123456789-/.: "))
            doubts.setdefault((kind, sense.reply), {})[cell] = loose[0]
        senses[cell] = sense
    groups = sorted(
        ((reply, cells) for (_, reply), cells in doubts.items()), key=lambda g: -sum(map(counts.__getitem__, g[1]))
    )
    rest: dict[Reply, dict[Cell, str]] = {}
    for reply, cells in groups[_MOST_QUESTIONS:]:
        rest.setdefault(reply, {}).update(cells)
    for reply, cells in (*groups[:_MOST_QUESTIONS], *rest.items()):
        question = _question(reader, column, reply, cells, sum(counts[cell] for cell in cells))
        if any(senses[cell].kind is Kind.OUR_OFFER for cell in cells):
            question = replace(question, text=f"{question.text} {_MAY_BE_OUR_OFFER}")
        reader.questions.append(question)
    return senses


def _question(reader: Reader, column: int, assumed: Reply, keys: dict[Cell, str], rows: int) -> Question:
    table = reader.table
    first = next(iter(keys))
    address = table.address(table.column(column).index(first), column)
    what = quoted(first) + (f" and {len(keys) - 1:,} more like it" if len(keys) > 1 else "")
    text = (
        f"What {'do' if len(keys) > 1 else 'does'} {what} mean in {table.described(column)}? "
        f"See {address}{f' and {rows - 1:,} more' if rows > 1 else ''}."
    )
    options = {
        reply: Option(label, {"status_words": dict.fromkeys(keys.values(), reply.value)})
        for reply, label in labels_for(reader).items()
    }
    key = f"status: {keys[first]}"
    return Question(key, text, table.described(column), samples(keys), options.pop(assumed), tuple(options.values()))
