"""The user's rules for reading cells, which stay with a roster when it is edited or saved."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

from recruit_core import checks
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, cell_of, folded, text_of, words
from recruit_core.roster.errors import RosterError

CHANCE_WORDS = {"very high": 0.9, "high": 0.75, "medium": 0.5, "low": 0.25, "very low": 0.1, "extremely low": 0.1}
NO_SCORE = "none"
"""In place of points, for a word such as "No decision" that is not counted."""

_MOST_POINTS = 1e9

ScoreWords = dict[str, float | str]
"""For each tier or verdict, its points or `NO_SCORE`."""


@dataclass(frozen=True)
class Rules:
    """What `read_roster`'s keywords of the same names say."""

    chance_words: dict[str, float] = field(default_factory=dict)
    status_words: dict[str, str] = field(default_factory=dict)
    default_chance: float | None = None
    rank_scores: tuple[float, float] = (10.0, 5.0)
    decimal: str | None = None
    area_chances: dict[str, float] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    not_arriving: dict[str, float] = field(default_factory=dict)
    adjust_reviewers: bool = False
    score_words: ScoreWords = field(default_factory=dict)

    @classmethod
    def checked(
        cls,
        chance_words: Mapping[str, Any] | None = None,
        status_words: Mapping[str, Any] | None = None,
        default_chance: float | None = None,
        rank_scores: tuple[float, float] | None = None,
        decimal: str | None = None,
        area_chances: Mapping[str, Any] | None = None,
        answers: Mapping[str, str] | None = None,
        not_arriving: Mapping[str, Any] | None = None,
        adjust_reviewers: bool = False,
        score_words: Mapping[str, Any] | None = None,
    ) -> "Rules":
        """Rules from a user's input, or an error that says which makes no sense."""
        scores = checks.listing(rank_scores) or cls.rank_scores
        if len(scores) != 2 or not all(isinstance(score, Real) for score in scores):
            raise RosterError("rank_scores must be two numbers: the scores of the first rank and of the last.")
        first, last = scores
        if not (math.isfinite(first - last) and first > last):
            raise RosterError("The score of the first rank must be higher than that of the last.")
        if decimal not in (None, ".", ","):
            raise RosterError("The decimal mark must be a point or a comma.")
        if adjust_reviewers not in (True, False):
            raise RosterError(f"adjust_reviewers is {adjust_reviewers!r}. Give True or False.")
        return cls(
            {chance_key(word): _chance(chance, word) for word, chance in _by_text(chance_words, "chance_words")},
            {status_key(word): _reply(reply, word) for word, reply in _by_text(status_words, "status_words")},
            None if default_chance is None else _chance(default_chance, "a blank"),
            (float(first), float(last)),
            decimal,
            {folded(area): _chance(chance, area) for area, chance in _by_text(area_chances, "area_chances")},
            {key.strip(): str(choice).strip() for key, choice in _by_text(answers, "answers")},
            {_cell_key(key): _chance(chance, key) for key, chance in _by_text(not_arriving, "not_arriving")},
            bool(adjust_reviewers),
            {score_key(word): _points(points, word) for word, points in _by_text(score_words, "score_words")},
        )


def laid_over(keywords: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Two sets of `read_roster`'s keywords as one. A table of words or of answers is added to, not replaced."""
    both = {**keywords, **changes}
    for name, change in changes.items():
        if isinstance(keywords.get(name), Mapping):
            both[name] = {**keywords[name], **(change or {})}
    return both


def status_key(word: str) -> str:
    """A status as it is compared: in any case and spacing. A sign such as ✓ is its own key."""
    return words(word.casefold()) or word.strip()


def chance_key(word: str) -> str:
    """A word for a chance as it is compared. A sign such as ? is its own key."""
    return words(word) or word.strip()


def score_key(word: str) -> str:
    """A tier or a verdict as it is compared: in any case and spacing, but with the sign that tells B+ from B."""
    word = folded(word)
    sign = re.search(r"[-+*]+$", word)
    return words(word) + (sign[0] if sign else "") if words(word) else word


def not_arriving_key(header: str, value: Cell) -> str:
    """How the rule `not_arriving` names those who have this value in this column."""
    return _cell_key(f"{header}: {text_of(value)}")


def _cell_key(text: str) -> str:
    if ":" not in text:
        raise RosterError(f'"{text}" names no column. Give a header and a value, such as "Citizenship: International".')
    return folded(re.sub(r" ?:", ": ", folded(text)))


def _by_text(given: object, name: str) -> list[tuple[str, Any]]:
    """A dictionary's entries, with each key as a cell would show it."""
    return [(key if isinstance(key, str) else text_of(cell_of(key)), value) for key, value in checks.pairs(given, name)]


def _chance(given: Any, word: str) -> float:
    try:
        chance = float(str(given).strip("% ")) / (100 if "%" in str(given) else 1)
    except ValueError:
        chance = math.nan
    if not 0 <= chance <= 1:
        raise RosterError(f"The chance for {word} is {given}. Give a number from 0 to 1.")
    return chance


def _points(given: Any, word: str) -> float | str:
    if given is None or folded(str(given)) == NO_SCORE:
        return NO_SCORE
    try:
        points = float(str(given))
    except ValueError:
        points = math.nan
    if not abs(points) <= _MOST_POINTS:
        raise RosterError(f"The points for {word} are {given}. Give a number, higher for better, or {NO_SCORE}.")
    return points


def _reply(given: Any, word: str) -> str:
    reply = given.value if isinstance(given, Reply) else str(given).strip().lower()
    if reply not in (known := [reply.value for reply in Reply]):
        raise RosterError(f"The status {word} cannot mean {given}. Choose from: {', '.join(known)}.")
    return reply
