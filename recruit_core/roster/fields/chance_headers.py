"""Whether a column of chances is about accepting our offer, or about the opposite."""

import re

from recruit_core.roster.cells import words
from recruit_core.roster.fields.reader import Reader

_LOSING_UP_TO_FORMAT_9 = (
    r"declin\w*|elsewhere|los(e|ing|s)|refus\w*|turn\w* (\w+ )?down|say\w* no|not \w+|non \w+|no show|flight|"
    r"competitor|pass"
)
_TAKING = r"(accept\w*|tak(e|es|ing)|choos\w+|pick\w*|prefer\w*|join\w*|go(es|ing)?|enrol\w*|sign\w*)"
LOSING = (
    rf"({_LOSING_UP_TO_FORMAT_9}|reject\w*|turn\w* (\w+ ){{0,3}}down|turndown|said no|lost|loses|passes|passing|"
    r"walk\w* away|withdraw\w*|(drop|pull|back|opt)\w* ?out|reneg\w*|melt|attrition|nonaccept\w*|poach\w*|"
    r"(won|don|doesn|wouldn|can) ?t \w+|cannot \w+|never \w+|fail\w* to \w+|somewhere else|stay\w* put|"
    rf"{_TAKING} (\w+ ){{0,2}}(another|other|competing|rival|different|outside)|no$)"
)
"""Words by which a header speaks of the opposite of accepting."""

_LOSING = re.compile(rf"\b{LOSING}\b|^unlikel\w+")
_ONE_MINUS = re.compile(r"(1|100 ?%?) ?[-–−] ?p(r|rob\w*)?\b", re.IGNORECASE)
_DOUBLE_NEGATIVE = re.compile(r"\b(not|(won|don|doesn) ?t|unlikely to) (declin|reject|refus|turn|withdraw|say\w* no)")
_ASIDE = re.compile(
    r"\b(over|despite|given|vs|versus|rather than|instead of|against|if|unless)\b.*|\byes (or )?no$|"
    r"\b0 (will |certain to |sure to )?(no|reject|declin)\w*"
)
"""A comparison, a condition or the bottom of the scale, which does not say what the chance is of."""

_PERCENTAGE = re.compile(r"(will )?(reject|decline|turn down)( offer)?( (pct|percent))?")


def speaks_of_losing(header: str) -> bool:
    """Whether a header speaks of rejecting our offer, of turning it down or of taking another."""
    name = _ASIDE.sub("", words(header)).strip()
    return bool(_LOSING.search(name) or _ONE_MINUS.match(header))


def is_chance_by_signs(header: str) -> bool:
    """Whether only its signs show that a header names a chance, as in "Reject %" and "1 - P(accept)"."""
    return bool(_ONE_MINUS.match(header) or ("%" in header and _PERCENTAGE.fullmatch(words(header))))


def is_of_declining(reader: Reader, column: int) -> bool:
    """Whether a column holds the chance of not accepting. A header that speaks of that raises a question."""
    header = reader.table.header[column]
    name = words(header)
    choices = {"accepting": "The chance that they accept", "declining": "The chance that they do not"}
    is_in_doubt = speaks_of_losing(header)
    likeliest = "declining" if is_in_doubt and not _DOUBLE_NEGATIVE.search(name) else "accepting"
    formerly = "declining" if re.search(rf"\b({_LOSING_UP_TO_FORMAT_9})\b", name) else "accepting"
    text = f"What does {reader.table.described(column)}, hold?"
    choice = reader.decide(
        f"chance: {name}", text, column, choices, likeliest=likeliest, sure=not is_in_doubt, formerly=formerly
    )
    return choice == "declining"
