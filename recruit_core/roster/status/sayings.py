"""Statuses that mean something else as a whole than their clauses do, such as "Accepted, awaiting reply".

Releases up to format 9 went by the clauses alone, and what they stored keeps that reading, with a question.
"""

import re
from dataclasses import replace
from functools import lru_cache

from recruit_core.roster.candidate import Reply
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.rules import status_key
from recruit_core.roster.status.columns import Role
from recruit_core.roster.status.details import has_condition
from recruit_core.roster.status.likely import StatusColumn
from recruit_core.roster.status.phrases import DECLINED, PENDING, Sense, stem

_TERMS = (
    r"( (with|without|no|full|partial|funding|funded|unfunded|fellowship|scholarship|ta|ra|phd|ms|masters|"
    r"conditional|conditionally|conditions|provisional|provisionally|to|into|the|program|programme))*"
)
BARE_ACCEPTED = rf"((conditionally|provisionally|applicant|application) )?accept(ed)?{_TERMS}"
"""The stems of statuses that do not say who accepted what."""

_AWAITED = r"(reply|response|answer|decision|confirmation|deposit|rsvp|sir|commitment|enrol+ment)"
_THEIR = r"((for|on|a|an|their|his|her|the|student|candidate|applicant|s) )*"
_UNANSWERED = re.compile(
    rf"{BARE_ACCEPTED} ((but|and|still|offer|letter|sent|out) )*("
    rf"(awaiting|waiting|pending|no) {_THEIR}{_AWAITED}|{_THEIR}{_AWAITED} (pending|awaited|due|outstanding)|"
    r"(awaiting|waiting|pending)( (for|on))?( the)?( student| candidate| applicant| them)?|waiting to hear( back)?|"
    r"(has |have )?(not|yet to|hasn t|haven t)( yet)? (repl|respond|answer|confirm|decid|commit|deposit|heard)\w*|"
    r"undecided|unconfirmed|deciding|considering|no word|notified|(offer|letter) (sent|out|extended|pending)"
    r")( (yet|back|so far|received|by|from|the|them|student|candidate|applicant))*"
    r"|accepted by (us|(the )?(committee|department|dept|program|programme|graduate school|grad school|faculty))"
)
_STAYS_AWAY = re.compile(r"(cannot|unable to|not able to) (attend|come|accept|enrol+|join)")


@lru_cache(maxsize=4096)
def read_saying(text: str) -> Sense | None:
    """The reading of a status that is one of these sayings; None for any other."""
    plain = stem(text[:200])
    if _UNANSWERED.fullmatch(plain) and not has_condition(text):
        return Sense(PENDING, False)
    return Sense(DECLINED, "?" not in text) if _STAYS_AWAY.fullmatch(plain) else None


def with_sayings(reader: Reader, column: StatusColumn) -> StatusColumn:
    """The column with each saying read as a whole, unless the roster was stored with another reading of it."""
    senses = dict(column.senses)
    for text, by_clauses in column.senses.items() if column.role is not Role.REMARKS else ():
        saying = read_saying(text)
        if saying is None or saying.reply is by_clauses.reply:
            continue
        key = f"status: {status_key(text)}"
        earlier = reader.assume(key)
        is_explained = any(word.endswith(stem(text)) for word in reader.rules.status_words)
        if reader.reads_as_formerly and not earlier and not is_explained:
            earlier = by_clauses.reply.value
        if earlier:
            reader.overruled[key] = earlier
        senses[text] = Sense(Reply(earlier), False) if earlier else saying
    return replace(column, senses=senses)
