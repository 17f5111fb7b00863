"""Which columns say where people stand. All that do are read together."""

import re
from collections.abc import Sequence
from typing import Literal

from recruit_core.roster.cells import text_of, words
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.columns import looseness
from recruit_core.roster.status.columns import Role, event_of, is_news, is_tick, is_ticked, role_of
from recruit_core.roster.status.our_offer import find_later_columns
from recruit_core.roster.status.phrases import ACCEPTED, DECLINED, OPEN, PENDING, Kind, understood
from recruit_core.roster.table import Table

_ANOTHER_MATTER = re.compile(
    r"\b(visa|citizen\w*|marital|residen\w*|immigration|fee|payment|position|posting|requisition|employment|veteran|"
    r"military|disability|transcripts?|letters?|references?|lor|test|gre|toefl|degree|housing|email|address|home|"
    r"mailing|birth|tax|minority|generation|international|domestic|checklist|materials?|documents?|type|paper|"
    r"licen[sc]e|background|insurance|certif\w+|race|ethnic\w*|gender|sex|(ph ?d|thesis|dissertation) status)\b"
)
_BESIDE_THE_OFFER = re.compile(
    r"\b(interview|visit|funding|fellowship|scholarship|aid|ta|ra|previous|prior|last year|old|initial|reviewer|"
    r"reader|advis[eo]r|confirmed|signed|attending|coming)\b"
)
_OFTEN_NO_STATUS = re.compile(r"\b(state|step|result|(?<!s )(?<!candidate )(?<!applicant )answer)\b")
_OF_THE_SEARCH = re.compile(
    r"offer|admi[ts]|declin|withdr|accept|hire|wait ?list|interview|reject|den[yi]|select|enrol"
)
_MAY_BE_THE_OFFER = re.compile(r"(decision )?letter (sent|out|date)|answer")
_NO_REPLY = re.compile(
    r"declined? to (answer|state|say|respond|disclose|(self.)?identify)|(full|part).time", re.IGNORECASE
)
_MOSTLY = 0.5

Verdict = Literal["use", "guess", "ask", "no"]


def pick_status(table: Table, free: Sequence[int]) -> Pick:
    """Each rival is one more column. One that only its cells give away is asked about, and used if it is alone."""
    verdicts = {column: _judged(table, column) for column in free}
    used = [column for column in free if verdicts[column] == "use"]
    used += find_later_columns(table, used, [column for column in free if column not in used])
    guessed = [] if any(table.filled(c, 1) for c in used) else [c for c in free if verdicts[c] == "guess"][:1]
    rivals = [c for c in free if verdicts[c] in ("guess", "ask") and c not in (*used, *guessed)]
    rivals += _following_offers(table, used, [column for column in free if verdicts[column] == "no"])
    best = Source("status", tuple(sorted(used + guessed))) if used or guessed else None
    return Pick(best, tuple(Source("status", (column,)) for column in rivals), bool(guessed))


def _following_offers(table: Table, used: Sequence[int], others: Sequence[int]) -> list[int]:
    """Columns of ticks that only people with an offer have. Whatever their header, they may be the replies."""
    ticks = [c for c in others if (cells := table.filled(c, 30)) and all(is_tick(text_of(cell)) for cell in cells)]
    ticks = [
        c for c in ticks if not any(p.search(words(table.header[c])) for p in (_ANOTHER_MATTER, _BESIDE_THE_OFFER))
    ]
    if not ticks:
        return []
    offered: set[int] = set()
    for column in used:
        cells, event = table.column(column), event_of(table.header[column])
        texts = {cell: text_of(cell) for cell in set(cells) - {None}}
        if event not in (None, PENDING) or role_of(table.header[column], texts.values()) is Role.RESPONSE:
            return []
        replies = {cell: event if event and is_ticked(text) else understood(text).reply for cell, text in texts.items()}
        if ACCEPTED in replies.values():
            return []
        offered.update(row for row, cell in enumerate(cells) if replies.get(cell) is PENDING)
    marked = {
        c: {row for row, cell in enumerate(table.column(c)) if is_ticked(text_of(cell))} for c in ticks if offered
    }
    return [column for column, rows in marked.items() if rows and rows < offered and len(offered) < len(table.rows)]


def _judged(table: Table, column: int) -> Verdict:
    header = table.header[column]
    name, loose = words(header), looseness("status", header)
    texts = [text_of(cell) for cell in table.filled(column)]
    if texts and not (texts := [text for text in texts if not _NO_REPLY.match(text)]):
        return "no"
    if _MAY_BE_THE_OFFER.fullmatch(name) and texts and all(map(is_tick, texts)):
        return "ask"
    if _ANOTHER_MATTER.search(name) and "offer" not in name:
        # A visa is pending or denied too, but it does not decline, withdraw or get an offer.
        return (
            "ask"
            if loose is not None and any(is_news(text) and "reject" not in text.lower() for text in texts)
            else "no"
        )
    role = role_of(header, set(texts))
    if role is Role.REMARKS:
        return "ask" if any(map(is_news, set(map(text_of, table.column(column))))) else "no"
    aside = bool(_BESIDE_THE_OFFER.search(name)) and not re.search(r"\b(offer|contract)\b|^decision", name)
    if role is Role.TICKS:
        return "use" if not aside else "ask" if texts else "no"
    if not texts:
        return "use" if loose in (0, 1) and not _OFTEN_NO_STATUS.search(name) else "no"
    return _by_cells(texts, name, loose, role, aside)


def _by_cells(texts: list[str], name: str, loose: int | None, role: Role, aside: bool) -> Verdict:
    # Two capitals are as likely a state as a decision code, and a long text is an essay.
    plain = bool(loose in (0, 1) and not _OFTEN_NO_STATUS.search(name))
    coded = plain or role is Role.DECISION
    wordy = (text for text in texts if not text[0].isdigit() and "@" not in text)
    senses = [understood(text) for text in wordy if len(text) < 80 and (len(text) > 2 or coded)]
    known = [sense for sense in senses if sense.kind not in (Kind.UNKNOWN, Kind.YES, Kind.NO)]
    mostly, replies = len(known) >= _MOSTLY * len(texts), [sense for sense in known if sense.reply is not OPEN]
    if role is Role.VOTE:
        return "ask" if mostly or all(is_tick(text) and "/" not in text for text in texts) else "no"
    if aside:
        return "ask" if any(sense.reply is DECLINED for sense in replies) and (mostly or loose is not None) else "no"
    if plain:
        return "use"
    if loose is not None and mostly:
        # Anything can be pending or expired, so "Clearance status" needs a word that only a search has.
        return "use" if _OF_THE_SEARCH.search(" ".join([name, *texts]).casefold()) or not replies else "ask"
    if loose is not None and not _OFTEN_NO_STATUS.search(name):
        return "guess" if replies else "ask"
    if not any(sense.sure for sense in replies) or 5 * len(known) < len(texts):
        return "no"
    return "guess" if mostly else "ask"
