"""Words for a chance that have no fixed value, such as "likely" and "long shot": a guess for each, and one question."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from recruit_core.phrases import listed
from recruit_core.roster.cells import is_error, quoted
from recruit_core.roster.fields.dates import says_nothing
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.questions import Option, Question
from recruit_core.roster.rules import chance_key

WORDS_KEY = "chance words"
"""The key of the question about these words."""

_MOST_UNKNOWN = 12
"""A column with more different words that mean nothing to us holds remarks, and no scale."""

_LONGEST = 40
_EVEN = 0.5
_OTHER_GUESSES = (0.25, 0.5, 0.75)
_VERY = r"(very|highly|extremely|most|really|v)"
_SOMEWHAT = r"(somewhat|fairly|moderately|slightly|rather)"
_MEANINGS = {
    0.95: r"sure( thing| bet)?|certain(ly)?|definite(ly)?( yes)?|(a )?lock|guaranteed|slam dunk|done deal|in the bag|"
    r"shoo in|for sure|sicher",
    0.9: rf"{_VERY} (likely|probabl[ey]|good|strong|interested|keen)|"
    r"(almost|nearly|near|virtually) (certain(ly)?|sure)|"
    r"yes|y|will (accept|come)|excellent|safe( bet)?|vh|v high|sehr (hoch|wahrscheinlich)|tres probable",
    0.75: r"(quite |pretty )?(likely|probabl[ey]|good)( yes)?|strong|h|hi|hot|green|keen|interested|promising|expected|"
    r"hoch|wahrscheinlich|alta|haute|elevee",
    0.6: rf"{_SOMEWHAT} (likely|high|good)|lean(s|ing)?( towards?)? (yes|accept|us)|more likely( than not)?|"
    r"better than even|(medium|med|moderate)( to)? high|above average|decent|hopeful",
    0.5: r"toss ?up|coin (flip|toss)|fifty fifty|evens?( odds)?|maybe|perhaps|possibl[ey]|unsure|not sure|uncertain|"
    r"undecided|on the fence|neutral|average|fair|m|warm|yellow|amber|(could go )?either way|mittel|vielleicht|media|"
    r"moyenne",
    0.4: rf"{_SOMEWHAT} (unlikely|low)|lean(s|ing)?( towards?)? (no|decline)|less likely|(medium|med|moderate) low|"
    r"low( to)? (medium|med|moderate)|below average|iffy",
    0.25: r"(quite |pretty )?unlikely|not (very |too )?likely|improbable|(probably|likely) (not|no)|doubtful|poor|weak|"
    r"l|lo|cold|red|reach|stretch|niedrig|gering|unwahrscheinlich|baja|faible|peu probable",
    0.1: rf"{_VERY} (unlikely|doubtful|improbable|poor)|long ?shot|slim|remote|outside|vl|v low|no|n|"
    r"not at all likely|sehr (niedrig|gering|unwahrscheinlich)",
    0.05: r"no (chance|way|hope)|(almost )?(definitely|certainly) not|impossible|hopeless|never",
}
_FILLER = re.compile(r"^an? | (chance|shot|to (accept|come|join|enrol+|attend))$")
_SPLIT = re.compile(r"(\d\d) ?[/:] ?(\d\d)")


class Guess(NamedTuple):
    """A word as the file has it, and its chance. One that `is_known` is among the usual words for a chance."""

    word: str
    chance: float
    is_known: bool


def guess_words(texts: Sequence[str], usual: float | None) -> list[Guess]:
    """A guess for each of these texts that is a word, the highest chance first.

    A word that says nothing to us gets the `usual` chance, or else an even one. If there are many, none gets a guess.
    Nor does a stand-in for a blank, such as TBD, unless there are other words to ask about.
    """
    known: dict[str, Guess] = {}
    unknown: dict[str, Guess] = {}
    for text in texts:
        if len(text) > _LONGEST or is_error(text):
            continue
        if (chance := _look_up(text)) is not None:
            known.setdefault(chance_key(text), Guess(text, chance, True))
        elif not any(map(str.isdigit, text)):
            unknown.setdefault(chance_key(text), Guess(text, _EVEN if usual is None else usual, False))
    if not known and all(says_nothing(guess.word) or key == "nan" for key, guess in unknown.items()):
        return []
    guesses = [*known.values(), *(unknown.values() if len(unknown) <= _MOST_UNKNOWN else ())]
    return sorted(guesses, key=lambda guess: -guess.chance)


def ask_about_words(reader: Reader, column: int, guesses: Sequence[Guess]) -> None:
    """Raise the one question about all these words. Its other options differ in the words that are not known."""
    where = reader.table.described(column)
    text = f"What chance does each word in {where}, stand for?"
    others = []
    if unknown := [guess for guess in guesses if not guess.is_known]:
        names = listed([quoted(guess.word) for guess in unknown])
        first = reader.table.address(reader.table.column(column).index(unknown[0].word), column)
        text += f" There is no usual figure for {names}. See {first}."
        for chance in (chance for chance in _OTHER_GUESSES if chance != unknown[0].chance):
            changed = [guess if guess.is_known else guess._replace(chance=chance) for guess in guesses]
            others.append(_make_option(f"The same, but {chance:.0%} for {names}", changed))
    label = ", ".join(f"{guess.word} = {100 * guess.chance:.4g}%" for guess in guesses)
    shown = tuple(guess.word for guess in guesses)
    reader.questions.append(Question(WORDS_KEY, text, where, shown, _make_option(label, guesses), tuple(others)))


def _make_option(label: str, guesses: Sequence[Guess]) -> Option:
    return Option(label, {"chance_words": {chance_key(guess.word): repr(guess.chance) for guess in guesses}})


def _look_up(text: str) -> float | None:
    """The chance that such a word usually stands for, or the first part of a split such as 60/40."""
    if (split := _SPLIT.fullmatch(text)) and int(split[1]) + int(split[2]) == 100:
        return int(split[1]) / 100
    key = chance_key(text)
    for word in (key, key.removeprefix("a "), _FILLER.sub("", key)):
        for chance, pattern in _MEANINGS.items():
            if re.fullmatch(pattern, word):
                return chance
    return None
