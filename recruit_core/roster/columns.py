"""Which column holds what, judged by its name."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from recruit_core.roster.cells import Cell

_WHO = "(applicant|candidate|student|person|application|app|employee)s?"
_CHANCE = "(probability|prob|proba|chances?|likelihood|likeliness|yield|p|pr)"
_ACCEPT = "(accept|accepts|accepting|acceptance|yes|enrol\\w*|matriculat\\w*|join\\w*|com(e|es|ing))"
_SCORE = "(score|rating|value|grade|mark|points|merit|quality|evaluation|assessment)s?"
_JUDGE = "(reviewer|review|rev|r|reader|rater|judge|evaluator|referee|interviewer|assessor|panell?ist|member)s?"
_OVERALL = "(overall|final|committee|average|avg|mean|total|consensus|composite|combined|weighted|candidate)"
_ESTIMATE = "( (estimate|case|outcome|value|cost|package))?"

# Each field's patterns, from the surest to the loosest. A header belongs to the first field that claims it.
_PATTERNS = {
    "id": (
        f"({_WHO} )?(id|identifier)( (number|no))?",
        f"{_WHO} (number|no|num|code|ref)|ref(erence)?( (no|number))?|uid",
    ),
    "first name": (f"({_WHO} )?((first|given) names?|forenames?|first|fname)",),
    "last name": (f"({_WHO} )?((last|family) name|surname|last|lname)",),
    "name": (f"({_WHO} )?(s )?(full )?names?|name of {_WHO}", "(applicant|candidate|student|person)s?|nom|nombre|who"),
    "probability": (
        f"probability|({_CHANCE}|odds)( \\w+){{0,3}} {_ACCEPT}( \\w+){{0,2}}|{_ACCEPT} ({_CHANCE}|rate)",
        f"((estimated|est|expected|predicted) )?{_CHANCE}( (estimate|rate|probability|likelihood|level))?",
        f"likely to {_ACCEPT}|accept|acceptance|(?!.*\\bof\\b)(\\w+ )+(probability|likelihood|yield)",
    ),
    "rank": (f"({_OVERALL} )?(rank|ranking|ranked|rank order)", "priority|position|place|order"),
    "reviewers": (f"{_JUDGE} (\\w+ ){{0,2}}\\w+|{_SCORE} (\\d+|[a-f]|{_JUDGE} \\w+)|{_JUDGE}",),
    "score": (
        f"score|{_OVERALL} (score|rating)",
        f"({_OVERALL} )?{_SCORE}( {_OVERALL})?|{_SCORE} (out of )?\\d+( (to )?\\d+)?",
        "overall|average|avg|mean|total|x",
        "(\\w+ )+(score|rating)|(score|rating)( \\w+)+",
    ),
    "area": (
        "(research )?area",
        "(research |sub ?)?(field|group|speciali?ty|discipline|topic|track|cluster)|department",
    ),
    "cost": (
        "costs?",
        "((total|offer|annual) )?(cost|price|(start ?up )?package|start ?up( cost)?|stipend|salary|funding)",
    ),
    "status": ("(offer )?status|reply", f"({_WHO} |current )?(status|response|decision|stage|state|answer)"),
    "effort": ("effort", "(screening |probe )?(effort|hours|time)( hours)?"),
    "outcomes": ("outcomes", "(possible )?outcomes|(outcome )?distribution", "outcome"),
    "low": (f"(low|lowest|min|minimum|optimistic){_ESTIMATE}",),
    "likely": (f"((most )?likely|mode|typical){_ESTIMATE}",),
    "high": (f"(high|highest|max|maximum|pessimistic){_ESTIMATE}",),
}
FIELDS = tuple(_PATTERNS)
NAMING = ("id", "name", "first name", "last name")
LOOSE_SCORE = 2
"""From this place on in its patterns, a score column yields to reviewers' columns."""

_COMPILED = {field: [re.compile(pattern) for pattern in patterns] for field, patterns in _PATTERNS.items()}
_RUN_TOGETHER = re.compile(r"^(applicant|candidate|student|first|last|full|given|family)(id|name)$")
_NOT_A_REVIEW = re.compile(r"\b(count|number|total|average|avg|mean|id|date|year|round|sd|std|rank|confidence)\b")
_LOWER_IS_BETTER = re.compile(r"\b1\s*(=|:|is)?\s*(the )?(best|top|high)|low(er)?\s*(=|is)\s*(better|best)", re.I)
_LONGEST = 80


def words(text: str) -> str:
    """Lower-case words without accents or punctuation: `applicantID` and `Applicant_Id` are the same."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)", " ", text)
    plain = "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    return " ".join(re.findall(r"[^\W_]+", plain.casefold()))


@lru_cache(maxsize=512)
def meaning(header: str) -> tuple[str, int] | None:
    """The field that a header names, and how loosely (0 is surest)."""
    if len(header) > _LONGEST:
        return None
    header = header.replace("#", " number ")
    unbracketed = re.sub(r"\(.*?\)|\[.*?\]|\b(in )?(pct|percent|usd|eur|gbp)\b", " ", header, flags=re.IGNORECASE)
    for text in (unbracketed, unbracketed.lower(), header):
        name = _RUN_TOGETHER.sub(r"\1 \2", words(text))
        for field, patterns in _COMPILED.items():
            if field == "reviewers" and (_NOT_A_REVIEW.search(name) or re.fullmatch(f"{_SCORE} \\d\\d+", name)):
                continue
            for looseness, pattern in enumerate(patterns):
                if pattern.fullmatch(name):
                    backwards = field in ("score", "reviewers") and _LOWER_IS_BETTER.search(header)
                    return ("rank", 0) if backwards else (field, looseness)
    return None


def field_of(header: str) -> str:
    """The field that a header names; empty if it names none."""
    return found[0] if (found := meaning(header)) else ""


def recognised(row: Sequence[Cell]) -> int:
    """How many different fields this row would name, if it were the header."""
    return len({found[0] for cell in row[:300] if isinstance(cell, str) and (found := meaning(cell))})
