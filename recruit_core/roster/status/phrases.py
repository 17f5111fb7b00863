"""What one status cell says, whatever its column.

The words cover the standard codes of Slate, Liaison's CAS systems, Workday, Interfolio and PeopleSoft. No list is
complete, so a reading is only `sure` if the cell holds nothing else that could turn its meaning.
"""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import words

OPEN, PENDING, ACCEPTED, DECLINED = Reply.OPEN, Reply.PENDING, Reply.ACCEPTED, Reply.DECLINED
PROGRESS = (OPEN, PENDING, ACCEPTED, DECLINED)
"""The order in which things happen. Of two statements about a person, the later one holds."""


class Kind(Enum):
    """Words whose meaning depends on their column, or on another."""

    PLAIN = auto()
    UNKNOWN = auto()
    FORECAST = auto()
    VOTE = auto()
    ACCEPT = auto()
    ACCEPTED = auto()
    OUR_OFFER = auto()
    ADMIT = auto()
    REFUSAL = auto()
    PENDING = auto()
    SILENCE = auto()
    WAITLIST = auto()
    INVITATION = auto()
    DECIDED = auto()
    YES = auto()
    NO = auto()


class Sense(NamedTuple):
    """A reading of a cell."""

    reply: Reply
    sure: bool = True
    kind: Kind = Kind.PLAIN


UNKNOWN = Sense(OPEN, False, Kind.UNKNOWN)

_MONTH = (
    r"(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?|oct(ober)?|(nov|dec)(ember)?)"
)
_DATE = re.compile(rf"\b({_MONTH} \d+\w*|\d+(st|nd|rd|th)? (of )?{_MONTH}|in {_MONTH}|\d+(st|nd|rd|th|am|pm)?)\b")
_CLAUSE = re.compile(r"[,;:()\[\]|>→/\n]|\s[-–—]+\s|[–—]|\.\s|\b(?:but|then)\b")
_JOIN = r"(accept|sign|enrol|matric|join|com(e|ing)\b|attend|commit|deposit|confirm)"
_YES = (
    r"\b(accept(s|ed|ing)?|acceptance (received|confirmed)|signed|hired?|enrol\w*|committed|confirmed|matric\w*|"
    r"deposit(ed)?|joining|joined|coming|attending|said yes|onboard\w*|appointed)\b"
)
_OFFER = r"\b(offer(ed|s)?|admit(ted)?|negotiat\w*|considering|deciding|undecided|employment agreement)\b"
_STAGE = (
    r"\b(review\w*|read(s|ing)?|screen\w*|assess\w*|evaluat\w*|(short|long) ?list\w*|(semi ?)?finalists?|referenc\w*|"
    r"applica\w*|applied|(un)?submi\w*|received|(in)?complete\w*|verified|in (progress|process)|new|open|active|hold|"
    r"consideration|considered|materials|transcripts?|letters|documents|scores|payment|fee|committee|ranked|eligible|"
    r"qualified|meets|prospect|inquiry|contacted|pool|undelivered|round|nominated|recommended|approval|unread|"
    r"unreviewed|unscored|scored|rated|started|maybe|borderline|discuss\w*|free|available|tbd)\b"
)
_INVITATION = r"\b(interview\w*|visit\w*|invit\w*|fly ?out|job talk|on ?site|phone screen)\b"
_WAITLIST = r"\b(wait(ing)? ?list\w*|wl|alternate|reserve|back ?up|runner up)\b"
_NEGATION = re.compile(r"\b(not|no|never|non|without|cannot|unable)\b")
_HARMLESS = re.compile(
    rf"\b({_MONTH}|(mon|tues|wednes|thurs|fri|satur|sun)day|today|yesterday|last|next|this|week|fall|autumn|spring|"
    r"summer|winter|term|a|an|the|our|us|has|have|is|was|been|and|on|in|by|via|of|to|for|with|at|as|until|due|"
    r"deadline|candidate|applicant|student|offer|admission|admitted|admit|place|position|job|contract|letter|form|"
    r"email|e|mail|phone|portal|writing|verbal|verbally|written|formal|formally|official|officially|conditional|"
    r"conditionally|unconditional|conditions|provisional|funding|funded|unfunded|fellowship|scholarship|full|ta|ra|"
    r"assistantship|she|he|they|"
    r"phd|ms|masters|will|start|starts|starting|made|sent|out|extended|issued|released|mailed|emailed|given|received|"
    r"paid|waived|pending|outstanding|open|stage|early|regular|first|second|round|ready|still|visa|reply|response)\b"
)

# Slate's two-letter decision codes. AD also stands for "admit" elsewhere.
_CODES = {
    "AT": Sense(PENDING),
    "DP": Sense(ACCEPTED, False),
    "AM": Sense(ACCEPTED),
    "AD": Sense(DECLINED, False),
    "DN": Sense(DECLINED, True, Kind.REFUSAL),
    "DF": Sense(DECLINED, False),
    "WA": Sense(OPEN, True, Kind.WAITLIST),
    "WD": Sense(DECLINED),
    "WT": Sense(DECLINED),
    # PeopleSoft's program actions.
    **dict.fromkeys(("ADMT", "COND"), Sense(PENDING)),
    **dict.fromkeys(("DEIN", "MATR"), Sense(ACCEPTED)),
    **dict.fromkeys(("ADRV", "WADM", "WAPP"), Sense(DECLINED)),
    "APPL": Sense(OPEN),
    "WAIT": Sense(OPEN, True, Kind.WAITLIST),
}

# The first that matches a clause decides.
_RULES = [
    (re.compile(pattern), sense)
    for pattern, sense in (
        (r"^(n a|na|none|null|blank|no (status|action|update))$", Sense(OPEN)),
        (r"^(yes|y)$", Sense(ACCEPTED, True, Kind.YES)),
        (r"^(no|n)$", Sense(DECLINED, True, Kind.NO)),
        (r"^accept$", Sense(ACCEPTED, True, Kind.ACCEPT)),
        (r"^accepted$", Sense(ACCEPTED, True, Kind.ACCEPTED)),
        (r"^admit$", Sense(PENDING, True, Kind.ADMIT)),
        (r"^pending$", Sense(PENDING, True, Kind.PENDING)),
        (r"^(decided|decision (made|released|entered)|released)$", Sense(OPEN, True, Kind.DECIDED)),
        (r"^(out|lost|gone|said no|non ?select(ed)?)$", Sense(DECLINED)),
        (r"^(sent|extended|issued|thinking)$", Sense(PENDING, False)),
        (r"^(registered|hire complete)$", Sense(ACCEPTED, False)),
        (r"^(not offered|pre ?offer|possible offer)$", Sense(OPEN, False)),
        (r"\b(has|have) not (yet )?decided", Sense(PENDING, True, Kind.SILENCE)),
        (r"struck through|crossed out|^(closed|inactive|archived|duplicate|pass|passed)$", Sense(DECLINED, False)),
        (r"^(strong|weak|lean|clear|definite|borderline|marginal|probable|possible)(ly)? "
         r"(accept|admit|hire|yes|offer)$",
         Sense(OPEN, True, Kind.VOTE)),
        (r"^(weak|lean|borderline|marginal)(ly)? (reject|deny|no)$", Sense(OPEN, False, Kind.VOTE)),
        # Denials that leave a person in the running.
        (r"\b(not|never) (yet )?(been )?(declin|reject|withdr|denied)", Sense(OPEN, False)),
        (r"\b(not|never) (yet )?(been )?(offered|contacted|sent|made|extended|review|interview|decided|started|"
         r"submitted|scored|rated|read|released|complete|verified)|\bno (offer|decision)|\bnot yet (admit|hired|select|"
         r"invit|short)|^(to|ready (to|for)|awaiting|pending) (be )?(offer|admit|admission)(ed|ted)?$", Sense(OPEN)),
        (r"\b(other|another|competing|outside|external) offers?\b.*\b(declin|reject)|\b(declin|reject|turned down)\w* "
         r"(\w+ )?(other|another|competing)", Sense(OPEN, False)),
        (r"\b(declin|cancel|refus|not attend|(cannot|unable to) attend|not com)\w* (\w+ ){0,2}(visit|open house)|"
         r"\b(visit|open house)( day)? (declin|cancel)", Sense(OPEN, False, Kind.FORECAST)),
        (r"^(applicant|candidate|student) acceptance$", Sense(ACCEPTED)),
        (r"^institution(al)? accept(ance|ed)$|^will (decide|reply|respond|let us know)\b", Sense(PENDING, False)),
        (r"\bwill not (be )?" + _JOIN, Sense(DECLINED)),
        (r"^(i )?(will|intent to) (attend|enrol+|register)$", Sense(ACCEPTED)),
        (r"\b(may|might|will|would|could|should|if|(un)?likely|probably|possibly|expect\w*|plan\w*|intend\w*|lean\w*|"
         rf"hop\w*|think\w*|about|risk|wants?|needs?) (\w+ ){{0,3}}({_JOIN}|declin|withdr|reject|go\b|defer|admit)",
         Sense(OPEN, False, Kind.FORECAST)),
        # An offer is out, and has no answer.
        (r"\b(not|never) (yet )?(repl|respond|answer|heard)|\bno (reply|answer|response|word)|"
         r"\b(awaiting|waiting|pending) (\w+ ){0,2}(reply|response|answer|acceptance|signature|to hear)|"
         rf"\b(reply|response|answer|acceptance|signature) (pending|awaited|due)|"
         rf"\b(not yet|(has|have) not|yet to) {_JOIN}|"
         rf"\bnot {_JOIN}\w* yet|\b(awaiting|pending) (candidate|applicant|student)( decision)?$",
         Sense(PENDING, True, Kind.SILENCE)),
        (r"\bnot (sign|confirm|commit|deposit)(ed|ted)\b|\bun(signed|confirmed|committed)|\bno deposit|"
         r"deposit (not|unpaid|due|overdue)|^(awaiting|waiting)( deposit)?$", Sense(PENDING, False, Kind.SILENCE)),
        (r"\bnot (enrolled|matriculated|registered)|\bnon matric", Sense(DECLINED, False, Kind.SILENCE)),
        (r"deposit pending|pending deposit|class member|background check|pre ?employment", Sense(ACCEPTED, False)),
        # Out.
        (r"\binterview (declin|cancel)|"
         r"\bdefer|\bpostpon|\bno show|\bnot recommend|\brecommend\w* (to )?(reject|den)|\bto (be )?(reject|den)",
         Sense(DECLINED, False)),
        (r"\b(interview\w*|offers?|appl\w+|looking|considering|waiting) (\w+ )?elsewhere|"
         r"\b(has|holds|holding|considering) (\w+ )?(other|another|competing)|^(competing|outside) offer",
         Sense(OPEN, False)),
        (r"\b(reject\w*|den(y|ied|ial)|ineligible|unsuccessful|(dis|un)qualified|unsuitable|screened out|regrets?|"
         r"eliminated|no hire)\b|\bnot (be |been |being )?(hire|select|admit|admiss|qualif|eligib|suitab|consider|"
         r"short ?list|long ?list|invit|mov|proceed|advanc|pursu|success|progress|retain|chosen|appoint|meet|pass|"
         r"offer|a (good )?(fit|match)|competitive)|\bfailed|(position|role) (was |has been )?filled|"
         r"\b(other|another) (candidate|applicant)", Sense(DECLINED, True, Kind.REFUSAL)),
        (rf"declin|withdr[ae]w|refus|turned (\w+ ){{0,2}}down|rescind|revoked|expired|lapsed|removed|dropped|reneged|"
         r"retracted|cancel|deceased|(pulled|backed) out|"
         rf"no longer|elsewhere|\bnot (to )?({_JOIN}|interest|avail|take|taking)|"
         r"\b(took|taking|taken|chose|accept\w*|signed|for|found) (\w+ )?(another|other|a different)\b",
         Sense(DECLINED)),
        (r"^(going|went|lost|moving) to \w|^(chose|picked|staying (at|in|with)) \w", Sense(DECLINED, False)),
        # Steps before an offer that use an offer's words.
        (r"\b(offer|admit|admission|hire)\b.*\b(approv|draft|prepar|recommend|propos|request|to be)|"
         r"\b(approv|draft|prepar|recommend|propos|request|consider for|make|send)\w* (\w+ ){0,2}"
         r"(offer|admit|admission|hire)|\bdecision (pending|due|awaited)|"
         r"\b(awaiting|pending) (decision|confirmation)|\bapplication (confirm|accept)",
         Sense(OPEN)),
        (rf"\b(from|off) (the )?{_WAITLIST}.*\b(admit|offer)|\b(admit|offer)\w* (from|off) (the )?{_WAITLIST}",
         Sense(PENDING)),
        (rf"accept\w* (offer )?(from|off) (the )?{_WAITLIST}", Sense(ACCEPTED, False)),
    )
]  # fmt: skip


def stem(text: str) -> str:
    """The cell's words without dates and numbers, so that "Zebra 3/2" and "Zebra May 4" are one status."""
    return " ".join(_DATE.sub(" ", words(text.casefold())).split())


@lru_cache(maxsize=4096)
def understood(text: str) -> Sense:
    """The reading of a cell that is not blank."""
    if text in _CODES:
        return _CODES[text]
    plain = re.sub(r"n['’]t\b", " not", text[:200].casefold().replace("won't", "will not")).replace("n/a", "na")
    clauses = [clause for part in _CLAUSE.split(plain) if (clause := stem(part))]
    if not clauses:
        return Sense(OPEN) if re.fullmatch(r"[-–—. ]+", text) else UNKNOWN
    senses = [(clause, _clause(clause)) for clause in clauses]
    sense = senses[0][1] if len(senses) == 1 else _together(senses)
    return sense._replace(sure=False) if "?" in text else sense


def _clause(clause: str) -> Sense:
    for pattern, sense in _RULES:
        if pattern.search(clause):
            return sense
    negated = bool(_NEGATION.search(clause))
    for step, kind in ((_WAITLIST, Kind.WAITLIST), (_INVITATION, Kind.INVITATION)):
        if re.search(step, clause):
            return Sense(OPEN, not negated and not re.search(_OFFER, clause), kind)
    for phrase, reply in ((_YES, ACCEPTED), (_OFFER, PENDING)):
        if re.search(phrase, clause):
            rest = re.sub(f"{_YES}|{_OFFER}", " ", clause)
            if not _left_over(rest):
                return Sense(reply)
            # "Accepted at Eastfield" and "Offer from Eastfield" speak of somebody else's offer.
            if re.search(r"\b(at|with|by|to|from|into)\b", rest) or re.match(r"join", clause):
                return Sense(DECLINED if reply is ACCEPTED else OPEN, False)
            return Sense(OPEN if negated or re.search(_STAGE, rest) else reply, False)
    return Sense(OPEN, not negated and "accept" not in clause) if re.search(_STAGE, clause) else UNKNOWN


def _left_over(clause: str) -> bool:
    return bool(_HARMLESS.sub("", clause).strip())


def _together(clauses: list[tuple[str, Sense]]) -> Sense:
    """Several clauses: "Admit/Decline", "Offer sent, likely to accept", "Waitlist (accepted)"."""
    known = [sense for _, sense in clauses if sense.kind is not Kind.UNKNOWN]
    if not known:
        return UNKNOWN
    kinds = {sense.kind for sense in known}
    main = max(known, key=lambda sense: (PROGRESS.index(sense.reply), sense.sure))
    offered = any(re.search(_OFFER, clause) for clause, _ in clauses)
    if main.reply is not DECLINED and not offered and (steps := kinds & {Kind.WAITLIST, Kind.INVITATION}):
        # What was accepted, or is pending, is the place on the list or the invitation.
        listed = Kind.WAITLIST in steps
        return Sense(OPEN, listed or main.reply is OPEN, Kind.WAITLIST if listed else Kind.INVITATION)
    if kinds & {Kind.YES, Kind.NO}:
        return Sense(main.reply, False)
    if main.reply is DECLINED:
        return Sense(DECLINED, main.sure and known[-1].reply in (DECLINED, OPEN))
    if main.reply is PENDING and not offered and any(s.reply is OPEN and s.sure for s in known):
        return Sense(OPEN, main.kind is Kind.PENDING)
    strange = any(sense.kind is Kind.UNKNOWN and _left_over(clause) for clause, sense in clauses)
    doubted = main.reply is ACCEPTED and Kind.FORECAST in kinds
    unapproved = main.reply is PENDING and any("approv" in clause for clause, _ in clauses)
    doubted |= main.reply is OPEN and any(clause == "not offered" for clause, _ in clauses)
    return Sense(main.reply, main.sure and not (strange or doubted or unapproved))
