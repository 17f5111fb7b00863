"""What a status column is about, and so what its words mean: "Accept" under Decision is the committee's."""

import re
from collections.abc import Collection
from enum import Enum, auto

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import words
from recruit_core.roster.fields.dates import is_date, says_nothing
from recruit_core.roster.status.details import plain_reply
from recruit_core.roster.status.phrases import ACCEPTED, DECLINED, OPEN, PENDING, Kind, Sense, understood


class Role(Enum):
    """Who speaks in a column."""

    STATUS = auto()
    APPLICATION = auto()
    DECISION = auto()
    VOTE = auto()
    RESPONSE = auto()
    TICKS = auto()
    REMARKS = auto()


_AROUND = (
    r"(has|have|was|is|did|they|date|on|at|of|the|our|candidate|applicant|student|committee|us|y n|yes no|1 yes|0 no)"
)
_REASON = re.compile(
    r"(declin\w+|withdr\w+|rejection|disposition) (reason|for)|(reason|why)( for)? (declin|withdr|reject)\w*"
)
"""Under such a header, any text says that the person is out."""
_EVENTS = {
    DECLINED: r"(offer )?(declined?|withdr[ae]wn?|withdrawal|rejected|rejection( letter)?( sent)?|denied|deferred)"
    r"( offer)?|dropped( out)?|turned down|said no|ineligible",
    ACCEPTED: r"(offer |contract )?(accepted|accept|acceptance|signed)( offer| contract)?|deposit(ed| paid| received)?|"
    r"paid deposit|enrolled|enrolling|matriculated|hired|committed|confirmed|joining|coming|attending|said yes|"
    r"took offer",
    PENDING: r"offered|admitted|(offer|admit|admission)( letter)?( (sent|made|out|extended|issued|released))?|"
    r"(sent|made) offer",
    OPEN: r"wait ?list(ed)?",
}
_ROLES = {
    Role.VOTE: r"\b(recommend\w*|rec|votes?|verdict)\b|^(admit|accept|hire)( 1 yes.*| y n)?$",
    Role.RESPONSE: r"\b(response|reply|answer|rsvp|sir|intent\w*|(candidate|applicant|student|their)( s)? decision)\b",
    Role.DECISION: r"\bdecisions?\b",
    Role.APPLICATION: r"\b(application|app|review|admissions?) (status|stage|state)|\bbin\b",
    Role.STATUS: r"\b(status|stage|state|outcome|result|disposition|step|standing|progress|offer|marked as)\b",
}
_TICKED = re.compile(r"y|yes|x|true|1|checked|ticked|done|sent|paid|[✓✔☑✅☒]\ufe0f?")
_UNTICKED = re.compile(r"false|0|unchecked|not yet|n/?a|[-–—☐]")
_DATED = re.compile(r"\d{1,4}[-/.]\d{1,2}\b.*|\d{1,2}[- ][a-z]{3,9}\b[- \d,]*|[a-z]{3,9}\.? \d[\d, ]*")


def event_of(header: str) -> Reply | None:
    """What a tick or a date means under a header such as "Offer sent" or "Declined?"."""
    name = " ".join(re.sub(rf"\b{_AROUND}\b", " ", words(header)).split())
    if _REASON.fullmatch(name):
        return DECLINED
    return next((reply for reply, pattern in _EVENTS.items() if re.fullmatch(pattern, name)), None)


def is_tick(text: str) -> bool:
    """Whether a cell is a yes, a no, a box or a date."""
    text = text.casefold()
    return is_ticked(text) or text in ("no", "n") or bool(_UNTICKED.fullmatch(text))


def is_ticked(text: str) -> bool:
    """Whether a cell is a yes, a ticked box or a date."""
    return bool(_TICKED.fullmatch(text.casefold()) or _DATED.fullmatch(text.casefold()))


def is_plain_tick(text: str) -> bool:
    """Whether a cell is a yes, a no or a box."""
    return is_tick(text) and not _DATED.fullmatch(text.casefold())


def names_a_date(header: str) -> bool:
    """Whether a header says that its cells are dates, so that even a serial number in it is one."""
    return bool(re.search(r"\bdate\b|\bon$", words(header)))


def role_of(header: str, texts: Collection[str]) -> Role:
    """The role of a column with this header and these different cells."""
    name = words(header)
    named = next((role for role, pattern in _ROLES.items() if re.search(pattern, name)), None)
    if _REASON.fullmatch(name):
        return Role.TICKS
    if event_of(header) is not None:
        dated = any(_DATED.fullmatch(text.casefold()) for text in texts)
        if named is Role.VOTE and not dated:
            return named
        by_date = names_a_date(header)
        ticks = sum(is_tick(text) or (by_date and (is_date(text) or says_nothing(text))) for text in texts)
        return Role.TICKS if 2 * ticks >= len(texts) else named or Role.STATUS
    remarks = re.search(r"\b(notes?|comments?|remarks?|updates?|tags?|labels?)\b", name)
    mostly_news = remarks and len(texts) > 2 and 2 * sum(map(is_news, texts)) > len(texts)
    return named or (Role.REMARKS if remarks and not mostly_news else Role.STATUS)


def in_column(texts: Collection[str], role: Role, answered_elsewhere: bool) -> dict[str, Sense]:
    """The reading of each different cell. `answered_elsewhere` says that another column holds the replies."""
    senses = {text: understood(text) for text in texts}
    if role is Role.REMARKS:
        return {text: sense if is_news(text) else Sense(OPEN) for text, sense in senses.items()}
    # Among votes and decisions, it is the committee that leans or defers.
    if role in (Role.STATUS, Role.RESPONSE) and not any(sense.kind is Kind.VOTE for sense in senses.values()):
        senses |= {text: Sense(reply) for text in texts if (reply := plain_reply(text))}
    kinds = {sense.kind for sense in senses.values()}
    # Words that only an offer and its answer bring show that the column follows people past the decision.
    follows = any(s.reply is not OPEN and s.kind in (Kind.PLAIN, Kind.SILENCE, Kind.ADMIT) for s in senses.values())
    votes = Kind.VOTE in kinds or (not follows and bool(kinds & {Kind.REFUSAL, Kind.WAITLIST}))
    changes: dict[Kind, Sense] = {}
    if role is Role.VOTE:
        changes = dict.fromkeys((Kind.ACCEPT, Kind.ACCEPTED, Kind.ADMIT, Kind.YES, Kind.PENDING), Sense(OPEN))
    elif role in (Role.DECISION, Role.APPLICATION):
        replies = answered_elsewhere or any(s.reply is ACCEPTED for s in senses.values())
        changes = {
            Kind.ACCEPT: Sense(PENDING if answered_elsewhere else OPEN, Kind.VOTE in kinds and not answered_elsewhere),
            Kind.ACCEPTED: Sense(ACCEPTED, follows) if not votes and not answered_elsewhere else Sense(PENDING, False),
            Kind.ADMIT: Sense(OPEN, False) if Kind.VOTE in kinds else Sense(PENDING, replies),
            Kind.PENDING: Sense(PENDING if follows and Kind.ADMIT not in kinds else OPEN, answered_elsewhere),
            Kind.YES: Sense(OPEN, False),
            Kind.NO: Sense(DECLINED, False),
        }
    elif role is Role.RESPONSE:
        changes = {Kind.PENDING: Sense(PENDING, True, Kind.SILENCE)}
    elif votes:
        changes = {Kind.ACCEPT: Sense(OPEN, Kind.VOTE in kinds), Kind.ADMIT: Sense(PENDING, answered_elsewhere)}
        if Kind.PENDING not in kinds or answered_elsewhere:
            changes[Kind.ACCEPTED] = Sense(PENDING if answered_elsewhere else ACCEPTED, False)
    return {
        text: new._replace(sure=new.sure and sense.sure) if (new := changes.get(sense.kind)) else sense
        for text, sense in senses.items()
    }


def in_ticks(header: str, texts: Collection[str], no: Sense) -> dict[str, Sense]:
    """The reading of each different cell in a column of ticks. `no` is what a typed No means there."""
    event, reasons, senses = event_of(header) or OPEN, bool(_REASON.fullmatch(words(header))), {}
    by_date = names_a_date(header)
    for text in texts:
        plain = text.casefold()
        if is_ticked(text) or (by_date and is_date(text)):
            senses[text] = Sense(event, True, Kind.WAITLIST if event is OPEN else Kind.PLAIN)
        elif plain in ("no", "n"):
            senses[text] = no
        elif _UNTICKED.fullmatch(plain) or plain == "none" or (by_date and says_nothing(text)):
            senses[text] = Sense(OPEN)
        else:
            senses[text] = Sense(event, understood(text).reply is not ACCEPTED) if reasons else understood(text)
    return senses


def is_news(text: str) -> bool:
    """Whether a remark, or a tag in it, opens with a reply: "withdrew by email" does, "paper accepted" does not."""
    opening = r"(has |she |he |they )?(declined|withdr[ae]w|accepted|offer(ed)?\b|signed|turned|took another|rejected)"
    opens = any(re.match(opening, part.strip()) for part in re.split(r"[;|,.]", text[:200].casefold()))
    return opens and understood(text).reply is not OPEN
