"""When "Accepted" says that we admitted someone, and not that they said yes.

The sign is a later step for the yes, such as "Confirmed". It is looked for once, in the file as it came, and is kept
in the roster's memory. So no status that the chair types or records changes what the file's other cells mean, and nor
does a later download that lacks the later step.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from recruit_core.roster.cells import text_of, words
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.status.columns import Role, is_ticked
from recruit_core.roster.status.likely import StatusColumn, read_columns
from recruit_core.roster.status.phrases import ACCEPTED, PENDING, Kind, Sense, stem, understood
from recruit_core.roster.status.sayings import BARE_ACCEPTED, read_saying
from recruit_core.roster.table import Table

HAS_LATER_STEP = "accepted: before a later step"
"""A key in `Memory.assumed`: some file had a later step than "Accepted", so the word is in doubt."""

SEEMS_A_YES = "accepted: a yes so far"
"""A key in `Memory.assumed`: while "Accepted" is in doubt, it is still taken as the candidate's yes."""

_SEEN = "seen"
_LATER_STEP = re.compile(
    r"\b(confirm(ed|ation)?|enrol\w*|deposit\w*|attend(ing)?|matric\w*|committed|registered|coming)\b"
)
_LATER_HEADER = re.compile(
    r"((student|candidate|applicant|has|will|intent to) )?"
    r"(confirm(ed|ation)|enrol\w*|attend(ing)?|matric\w*|committed|registered|coming)( (attendance|place|y n|yes no))?"
)
_OFFER_WORD = re.compile(r"\b(offer(ed)?|admit(ted)?)\b")


def find_signs(table: Table, columns: Sequence[int]) -> dict[str, str]:
    """What a file's status columns show about "Accepted", as entries for `Memory.assumed`."""
    read = read_columns(table, columns)
    bare = {column.index: texts for column in read if (texts := _list_bare(column))}
    if not bare:
        return {}
    if any(_names_offers(column) for column in read):
        return {SEEMS_A_YES: _SEEN}
    if not any(_has_later_step(table, column, bare) for column in read):
        return {}
    # Pending, Accepted and Declined are one person's steps, unless the column also says whom we turned away.
    kinds = {sense.kind for column in read if column.index in bare for sense in column.senses.values()}
    if kinds & {Kind.PENDING, Kind.SILENCE} and not kinds & {Kind.REFUSAL, Kind.WAITLIST}:
        return {HAS_LATER_STEP: _SEEN, SEEMS_A_YES: _SEEN}
    return {HAS_LATER_STEP: _SEEN}


def find_later_columns(table: Table, used: Sequence[int], others: Sequence[int]) -> list[int]:
    """Those of the `others`, such as "Confirmed?", in which only people who are "Accepted" have said yes."""
    named = [column for column in others if _LATER_HEADER.fullmatch(words(table.header[column]))]
    read = read_columns(table, used) if named else []
    if any(map(_names_offers, read)):
        return []
    accepted = {row for column in read for row in _find_rows(table, column.index, _list_bare(column))}
    later = []
    for column in named:
        texts = set(map(text_of, set(table.column(column)) - {None}))
        rows = _find_rows(table, column, {text for text in texts if is_ticked(text) or is_a_yes(text)})
        if rows and rows < accepted:
            later.append(column)
    return later


def is_a_yes(text: str) -> bool:
    """Whether a status would be the candidate's yes, if the file had no later step."""
    return understood(text).reply is ACCEPTED and read_saying(text) is None


def doubt_acceptances(reader: Reader, read: list[StatusColumn]) -> list[StatusColumn]:
    """The columns, with each "Accepted" that may be our offer in doubt. What was stored keeps the reading it had."""
    signs = {key: _SEEN for key in (HAS_LATER_STEP, SEEMS_A_YES) if reader.assume(key) == _SEEN}
    if reader.reads_as_formerly and HAS_LATER_STEP in signs | find_signs(reader.table, [c.index for c in read]):
        signs = {HAS_LATER_STEP: _SEEN, SEEMS_A_YES: _SEEN}
    if HAS_LATER_STEP not in signs:
        return read
    reader.overruled |= signs
    doubted = Sense(ACCEPTED if SEEMS_A_YES in signs else PENDING, False, Kind.OUR_OFFER)
    return [replace(column, senses=column.senses | dict.fromkeys(_list_bare(column), doubted)) for column in read]


def _list_bare(column: StatusColumn) -> set[str]:
    """The texts that are read as a yes, though they do not say who accepted what."""
    yeses = {text for text, sense in column.senses.items() if sense.reply is ACCEPTED}
    if column.role is Role.TICKS:
        return yeses if re.fullmatch(r"(date )?accepted( (date|on|y n|yes no))?", words(column.header)) else set()
    if column.role is Role.RESPONSE:
        return set()
    return {text for text in yeses if re.fullmatch(BARE_ACCEPTED, stem(text[:200]))}


def _names_offers(column: StatusColumn) -> bool:
    """Whether the column has another way to say that we made an offer."""
    offers = (text for text, sense in column.senses.items() if sense.reply is PENDING)
    return any(column.event is PENDING or _OFFER_WORD.search(words(text)) for text in offers)


def _has_later_step(table: Table, column: StatusColumn, bare: dict[int, set[str]]) -> bool:
    """Whether the column records a yes that some who are "Accepted" have not given."""
    yeses = {text for text, sense in column.senses.items() if sense.reply is ACCEPTED}
    is_for_answers = column.holds_answers or _LATER_HEADER.fullmatch(words(column.header))
    if column.index in bare or not is_for_answers:
        yeses = {text for text in yeses if is_a_yes(text) and _LATER_STEP.search(words(text))}
    if not yeses:
        return False
    answered = _find_rows(table, column.index, yeses)
    return any(_find_rows(table, index, texts) - answered for index, texts in bare.items())


def _find_rows(table: Table, column: int, texts: set[str]) -> set[int]:
    """The rows that have one of these texts in this column."""
    cells = table.column(column)
    wanted = {cell for cell in set(cells) if text_of(cell) in texts}
    return {row for row, cell in enumerate(cells) if cell in wanted} if wanted else set()
