"""Statuses in a file of past offers, where "out" is two things: they declined our offer, or they never had one.

Here an open reply stands for someone who never had an offer, and a declined one for an offer that was turned down.
"""

import re
from dataclasses import replace

from recruit_core.roster.candidate import Detail
from recruit_core.roster.cells import words
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.rules import Rules
from recruit_core.roster.status.columns import Role
from recruit_core.roster.status.details import detail_in
from recruit_core.roster.status.likely import StatusColumn
from recruit_core.roster.status.our_offer import doubt_acceptances
from recruit_core.roster.status.phrases import ACCEPTED, DECLINED, OPEN, PENDING, Kind, Sense, understood

AS_HISTORY = {"statuses are": "past"}
"""The answer, among the rules, by which a file is read as one of past offers."""

PAST_LABELS = {
    OPEN: "Never had an offer",
    PENDING: "Had an offer, and gave no answer",
    ACCEPTED: "Accepted our offer",
    DECLINED: "Declined our offer",
}
PAST_MEANINGS = {ACCEPTED: "accepted", PENDING: "an offer without an answer", DECLINED: "declined", OPEN: "no offer"}

OUTCOME_HEADER = re.compile(r"(offer )?(outcome|result|accept|accepted|enrolled|joined)")

_YES = re.compile(r"1|y|yes|true|accept|accepted")
_NO = re.compile(r"0|n|no|false")
_SOUNDS_LIKE_YES = re.compile(
    r"\b(yes|y|ja|oui|si|came|arrived|started|attended|here|won|zusage|zugesagt|angenommen)\b"
)
_SOUNDS_LIKE_NO = re.compile(r"\b(not?|never|nicht)\b")
_OF_OUR_OFFER = re.compile(r"\b(offer(ed)?|admit(ted)?|accept(ed)?|deposit\w*)\b")
_REJECTED_US = re.compile(
    r"offer (was )?rejected|rejected (us|(our |the )?offer)|rejected by (candidate|applicant|student)"
)
_LEFT_US = re.compile(r"withdr[ae]w|dropped|removed|cancel|(pulled|backed) out|no longer|closed|inactive")
_NO_ANSWER = Sense(DECLINED, True, Kind.SILENCE)
"""It counts only for someone whom the column of offers, if there is one, does not pass over."""


def is_history(rules: Rules) -> bool:
    """Whether these rules are for a file of past offers."""
    return AS_HISTORY.items() <= rules.answers.items()


def in_hindsight(reader: Reader, read: list[StatusColumn]) -> list[StatusColumn]:
    """The columns as a past season's. A word that may or may not stand for an offer is in doubt."""
    plain = [_with_yes_and_no(column, is_alone=len(read) == 1) for column in read]
    plain = doubt_acceptances(reader, plain)
    return [replace(one, senses={text: _looked_back_on(text, one, plain) for text in one.senses}) for one in plain]


def _with_yes_and_no(column: StatusColumn, is_alone: bool) -> StatusColumn:
    """Once a season is over, a No under "Enrolled" is an answer, and so are 1 and 0 under "Outcome"."""
    if not (is_alone or column.holds_answers or OUTCOME_HEADER.fullmatch(words(column.header))):
        return column
    senses = dict(column.senses)
    for text in senses:
        if _YES.fullmatch(text.casefold()) and column.event in (None, ACCEPTED):
            senses[text] = Sense(ACCEPTED)
        elif _NO.fullmatch(text.casefold()) and column.event in (None, ACCEPTED):
            senses[text] = _NO_ANSWER
    return replace(column, senses=senses)


def _looked_back_on(text: str, column: StatusColumn, read: list[StatusColumn]) -> Sense:
    sense = column.senses[text]
    name = words(column.header if column.role is Role.TICKS else text)
    if sense.kind is Kind.UNKNOWN:
        return _guess(text, column, read)
    if sense.reply is not DECLINED or sense.kind is Kind.SILENCE:
        return sense
    if column.role is Role.RESPONSE:
        return sense._replace(kind=Kind.SILENCE)
    if _REJECTED_US.search(name):
        return Sense(DECLINED)
    if _is_refusal(name) or sense.kind is Kind.REFUSAL:
        # With no other way for an offer to fail, "Rejected" may be what the candidate did.
        if any(_is_failed_offer(other, one) for one in read for other in one.senses):
            return Sense(OPEN, sense.sure, Kind.REFUSAL)
        return Sense(DECLINED if name.startswith("reject") else OPEN, False)
    if _OF_OUR_OFFER.search(name):
        return sense
    if detail_in(text) is Detail.LEFT or re.search(r"wait(ing)? ?list|interview", name):
        return Sense(OPEN, sense.sure)
    if any(_has_offers(one) for one in read if one is not column):
        return sense._replace(kind=Kind.SILENCE)
    if _LEFT_US.search(name):
        has_others = any(_is_refusal(words(other)) for one in read for other in one.senses)
        return Sense(OPEN if has_others else DECLINED, False)
    return sense


def _guess(text: str, column: StatusColumn, read: list[StatusColumn]) -> Sense:
    """An unknown word among the outcomes is most likely one of the many ways to lose someone."""
    if len(read) > 1 and not (column.holds_answers or OUTCOME_HEADER.fullmatch(words(column.header))):
        return column.senses[text]
    is_yes = _SOUNDS_LIKE_YES.search(words(text)) and not _SOUNDS_LIKE_NO.search(words(text))
    return Sense(ACCEPTED, False) if is_yes else _NO_ANSWER._replace(sure=False)


def _is_refusal(name: str) -> bool:
    """Whether these words say that we turned someone away."""
    return bool(name) and understood(name).kind is Kind.REFUSAL and not _REJECTED_US.search(name)


def _is_failed_offer(text: str, column: StatusColumn) -> bool:
    """Whether a cell may stand for an offer that was not accepted, in some other word than our own refusal."""
    sense = column.senses[text]
    is_ours = sense.kind is Kind.REFUSAL or _is_refusal(words(column.header if column.role is Role.TICKS else text))
    return sense.kind is Kind.UNKNOWN or (sense.reply in (PENDING, DECLINED) and not is_ours)


def _has_offers(column: StatusColumn) -> bool:
    return any(sense.reply is PENDING and sense.kind is not Kind.SILENCE for sense in column.senses.values())
