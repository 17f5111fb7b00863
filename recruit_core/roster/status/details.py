"""What a status cell says beyond the reply: a leaning, a deferral, or a condition on an acceptance."""

import re
from functools import lru_cache

from recruit_core.roster.candidate import Detail, Reply
from recruit_core.roster.status.phrases import stem

_YES = r"(yes|accept\w*|com(e|ing)|join\w*|enrol\w*|attend\w*|sign\w*|us)"
_NO = r"(no|declin\w*|withdraw\w*|against|away|(go(ing)? )?elsewhere)"
_LEANING = r"lean(s|ing)?( (to|towards?))?"
_LIKELY = rf"({_LEANING}|(likely|expected|expects|plans|planning|intends) to|probably( will)?|likely)"
_WAITLIST = r"(the |our )?wait(ing)? ?list"
_LEFT = rf"(left|(withdrew|withdrawn|dropped|removed) (from|off)|declined) {_WAITLIST}"
_WITHIN = {
    Detail.LEFT: rf"\b({_LEFT}|wait ?list (declin|withdr)\w*)\b",
    Detail.DEFERRED: r"(?<!not )\bdefer(s|red|ring|ral)?\b(?! (request\w* )?(denied|refused|declined))",
    Detail.LEANING_NO: rf"\b((?<!not ){_LIKELY} {_NO}|(unlikely|not likely|not expected) to {_YES})\b",
    Detail.LEANING_YES: rf"(?<!not )\b{_LIKELY} {_YES}\b(?! (elsewhere|an ?other|other))",
}
_MATTER = r"(visa|funding|conditions?)"
_CONDITION = (
    rf"({_MATTER} (is |are |still )?(pending|outstanding|awaited)|"
    rf"(pending|awaiting|waiting (for|on)|subject to|conditional on) (a )?{_MATTER})"
)
_PLAIN = {
    Reply.PENDING: r"leaning (towards? )?(yes|no)",
    Reply.DECLINED: rf"deferred( (to|until|for|by)( (next|a|one|fall|autumn|spring))*( year)?)?|left {_WAITLIST}",
    Reply.ACCEPTED: rf"(offer )?accepted( offer)?( but)? {_CONDITION}",
}


@lru_cache(maxsize=4096)
def detail_in(text: str) -> Detail | None:
    """The detail that a cell mentions anywhere, as "Offer sent, likely to accept" does."""
    plain = stem(text[:200])
    return next((detail for detail, pattern in _WITHIN.items() if re.search(pattern, plain)), None)


@lru_cache(maxsize=4096)
def has_condition(text: str) -> bool:
    """Whether a cell says that a visa, funding or conditions are still to be settled."""
    return bool(re.search(rf"(?<!no )\b{_CONDITION}\b", stem(text[:200])))


@lru_cache(maxsize=4096)
def plain_reply(text: str) -> Reply | None:
    """The reply of a cell that holds a detail and nothing else, such as "Leaning yes" or "Deferred to 2028"."""
    plain = "" if "?" in text else stem(text[:200])
    return next((reply for reply, pattern in _PLAIN.items() if re.fullmatch(pattern, plain)), None)
