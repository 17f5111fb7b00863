"""How good a tier or a verdict sounds: "Tier 2", "Strong admit", "Leaning no". It only suggests an order."""

import re
from statistics import fmean

from recruit_core.roster.cells import words
from recruit_core.roster.fields.ratings import WORDS

_GROUP = r"(tier|group|band|list|category|cat|class|priority|level|choice|bucket|pile|round|wave|rank|t|p)"
_COUNTING = (
    "i ii iii iv v vi vii viii",
    "a b c d e f g h",
    "one two three four five six",
    "first second third fourth fifth sixth",
)
_PLACES = {"s": 0} | {word: place for row in _COUNTING for place, word in enumerate(row.split(), 1)}

_NO_VERDICT = re.compile(
    r"no (decision|opinion|vote|recommendation|verdict|response|basis.*)|(can ?not|can t|unable to) \w+|"
    r"not (yet )?(interviewed|seen|met|observed|applicable|assessed|evaluated|discussed)|withdr[ae]wn?|enthaltung"
)
_FOR = re.compile(
    r"\b(admit\w*|accept\w*|yes|y|hire|offer|recommend\w*|support|interview|invite|advance|proceed|fund\w*|agree|"
    r"short ?list\w*|appointable|qualified|suitable|competitive|inclined|positive|fit|keep|take|have|want|ja|oui|si|"
    r"thumbs up|meets?)\b"
)
_AGAINST = re.compile(
    r"\b(reject\w*|deny|no|not|n|don t|never|decline|pass|drop|oppose|disagree|negative|nein|non|thumbs down|"
    r"un(acceptable|suitable|qualified|appointable|competitive|likely|satisfactory))\b"
)
_STRONGLY = re.compile(
    r"\b(strong\w*|definite\w*|highly|high|must|clear\w*|top|enthusiastic\w*|absolute\w*|very|well|hard|hell|"
    r"priority|fellowship|exceeds?)\b"
)
_WEAKLY = re.compile(
    r"\b(weak\w*|lean\w*|probabl[ey]|likely|possibl[ey]|marginal\w*|reservations?|if|slightly|soft|conditional\w*|"
    r"somewhat|minimally|nice|low|borderline|maybe|partial\w*|without|could|less)\b"
)
_LEVELS = {
    word: merit
    for merit, group in (
        (3.5, "platinum|star|superstar|stellar|highest|very high|must"),
        (3.0, "top|best|gold|high|exceeds|exceeds expectations|definitely|definite|great"),
        (2.0, "upper|green|silver|solid|above the bar|above the line"),
        (1.0, "upper middle|medium high|probably|probable|likely|promising|bronze"),
        (0.0, "middle|mid|medium|med|moderate|maybe|m|neutral|mixed|unsure|not sure|undecided|on the fence|ok|okay|"
              "borderline|possible|possibly|discuss|consider|yellow|amber|vielleicht|0|o"),
        (-0.3, "waitlist|wait list|waitlisted|hold|on hold|reserve|alternate|backup|back up|marginal|orange"),
        (-1.0, "lower middle|medium low"),
        (-2.0, "low|lower|red|below the bar|below the line|below expectations"),
        (-3.0, "bottom|lowest|very low|worst|no way"),
    )
    for word in group.split("|")
}  # fmt: skip
_SIGNS = {"+++": 3.5, "++": 3.0, "+": 2.0, "+/-": 0.0, "±": 0.0, "-": -2.0, "--": -3.0, "✓": 2.0, "✗": -2.0}
_SIGNS |= {"👍": 2.0, "👎": -2.0}
_FAIR = 1.8
"""Taken from the points of a word such as Good, it leaves Fair just above the undecided."""
_FIRST_TIER = 2.9
_TIER_STEP = 0.1
"""Numbered tiers lie between "Top" and "Waitlist", so that they may stand beside such words."""


def is_no_verdict(text: str) -> bool:
    """Whether a word such as "No decision" says that there is no verdict, and not that it is a middling one."""
    return bool(_NO_VERDICT.fullmatch(words(text)))


def is_unmistakable(text: str) -> bool:
    """Whether it is a tier or a verdict under any header, as "Tier 1" and "Weak admit" are and "High" is not."""
    name = words(text)
    is_qualified = _STRONGLY.search(name) or _WEAKLY.search(name)
    return "tier" in name.split() or bool(is_qualified and (_FOR.search(name) or _AGAINST.search(name)))


def merit_of(text: str) -> float | None:
    """From about -3 for the worst through 0 for the undecided to 3 for the best; None if the words are unknown."""
    if text in _SIGNS:
        return _SIGNS[text]
    # Several members' verdicts may share a cell, and "A/B" lies between two tiers.
    parts = [part.strip() for part in re.split("[;/]", text)]
    if parts[1:] and len(merits := [m for part in parts if part and (m := merit_of(part)) is not None]) == len(parts):
        return fmean(merits)
    # "A - must have" goes by its letter, and "Maybe (ask Abbot)" by its first word.
    head = re.split(r"\s[-–—]\s|\s?[:(]", text)[0]
    level = re.sub(rf" ({_GROUP}|third|half|candidate)$", "", words(head))
    if level in _LEVELS:
        return _LEVELS[level]
    if level in WORDS:
        return WORDS[level] - _FAIR
    if (place := _read_place(words(head))) is not None:
        sign = {"+": -0.3, "*": -0.3, "-": 0.3}.get(head[-1], 0.0)
        return round(_FIRST_TIER - _TIER_STEP * (place + sign), 6)
    return _weigh_verdict(words(text))


def _read_place(name: str) -> float | None:
    """The number of a tier such as "Tier 2", "2nd tier", "II", "B list" or "2b"."""
    bare = re.sub(rf"^{_GROUP} | {_GROUP}$", "", name)
    if found := re.fullmatch(r"(\d\d?)(?:st|nd|rd|th| ?([abc]))?", bare):
        return int(found[1]) + (0.2 * "abc".index(found[2]) if found[2] else 0.0)
    return _PLACES.get(bare)


def _weigh_verdict(name: str) -> float | None:
    name = re.sub(r"\b(without|no) (reservations?|hesitation)", "strongly", name)
    # What follows these words only qualifies the verdict: "Admit if no better".
    verdict = re.split(r" (?:if|with|without|but) ", name)[0]
    side = -1 if _AGAINST.search(verdict) else 1 if _FOR.search(verdict) else 0
    if not side:
        return None
    if re.search(r"\b(borderline|marginal\w*|maybe)\b", name):
        return side * 0.5
    return side * (1.0 if _WEAKLY.search(name) else 3.0 if _STRONGLY.search(name) else 2.0)
