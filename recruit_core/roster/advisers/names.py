"""One adviser's name, taken apart so that its spellings can be compared."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from recruit_core.roster.cells import folded, without_accents

REMARK = re.compile(r"\s*(?:\((?![\d\s-]{3,}\))[^()]*\)|\[[^\[\]]*\]|<[^<>]*>)")
"""What stands in brackets beside a name, unless it is a number such as a grant's."""

_TITLES = re.compile(
    r"(prof(essor)?s?|drs?|doctor|mr|mrs|ms|mx|sir|dame|assoc(iate)?|asst|assistant|emerit(us|a)|phd|md|dphil|"
    r"the|lab|laboratory|group)"
)
_SUFFIXES = re.compile(r"jr|sr|ii|iii|iv")
_PARTICLES = re.compile(r"v[ao]n|de[nrl]?|della|d[aiu]|d[ao]s|l[ae]|te[nr]|zu|al|el|bin|ibn")
_INITIALS = re.compile(r"(?:[^\W\d_]\.-?)+[^\W\d_]?|[^\W\d_](?:-[^\W\d_])?")
_TOPICS = re.compile(
    r"and|of|for|in|\w{2,}[^\Wv](ics|ology|tions?|ships?|istry|ware)|security|privacy|systems?|theory|learning|sciences?|"
    r"engineering|networks?|networking|vision|languages?|data(bases)?|design|computing|algorithms?|health|policy|"
    r"research|teaching|training|grants?|funds?|funding|energy|materials|society"
)
_LETTERS_WITHOUT_PARTS = str.maketrans("øłđıþ", "oldit")
_LONGEST_SURNAME = 4
_SHORTEST_WITH_A_SLIP = 4


class Reading(NamedTuple):
    """One way to take a name: its surname, run together in plain letters, and its first names or initials."""

    surname: str
    given: tuple[str, ...]


@dataclass(frozen=True)
class Name:
    """A name as it is compared.

    Attributes:
        parts: Its words in plain letters, the surname last, without titles.
        readings: Each way to take it, the likeliest first. "Ana García Ruiz" may have one surname or two.
        suffix: Such as "jr".
        remark: What stands in brackets.
        is_person: False for a topic or a line of funding, which has no surname to go by.
    """

    parts: tuple[str, ...]
    readings: tuple[Reading, ...]
    suffix: str = ""
    remark: str = ""
    is_person: bool = True

    @property
    def key(self) -> str:
        """The same for spellings that differ only in titles, accents, punctuation and where the surname stands."""
        return " ".join(filter(None, (*self.parts, self.suffix, self.remark)))

    @property
    def detail(self) -> tuple[int, int, int]:
        """How much it tells: the first names in full, then those with initials, then a suffix and a remark."""
        given = self.readings[0].given
        return sum(len(name) > 1 for name in given), len(given), bool(self.suffix) + bool(self.remark)


@lru_cache(maxsize=4096)
def parse_name(text: str, are_people: bool = True) -> Name:
    """Take one name apart. Unless the names `are_people`'s, all that is dropped is case, accents and punctuation."""
    remark = _plain("".join(REMARK.findall(text)))
    bare = REMARK.sub(" ", text).strip() or text
    sides = [kept for side in bare.split(",") if (kept := _tokens(side))]
    every = [_plain(token) for side in sides for token in side]
    if not are_people or not every or (is_topic(bare) and not _is_doctor_or_professor(bare)):
        parts = tuple(filter(None, map(_plain, re.split(r"[\s/,-]+", bare.replace("&", " and "))))) or (folded(bare),)
        return Name(parts, (Reading("".join(parts), ()),), remark=remark, is_person=False)
    suffix = next((word for word in every[1:] if _SUFFIXES.fullmatch(word)), "")
    sides = [kept for side in sides if (kept := [token for token in side if _plain(token) != suffix])] or sides
    surname, given = _surname_and_given(sides)
    tokens = [*given, *surname]
    parts = tuple(part for token in given for part in _given_parts(token)) + tuple(map(_plain, surname))
    lengths = dict.fromkeys([len(surname), *range(1, min(len(tokens), _LONGEST_SURNAME) + 1)])
    readings = [_reading(tokens, length) for length in lengths if len(sides) == 1 or length <= len(surname)]
    return Name(parts, tuple(readings), suffix, remark)


def is_topic(text: str) -> bool:
    """Whether it reads like a subject or a line of funding, and not like a person."""
    plain = [_plain(word) for word in text.replace("&", " and ").split()]
    return any(map(str.isdigit, text)) or any(map(_TOPICS.fullmatch, plain))


def only_follows_a_surname(text: str) -> bool:
    """Whether it is nothing but initials, "Jr." or a degree, and so belongs to the name before the comma."""
    tokens = _tokens(text)
    rest = [token for token in tokens if not (_INITIALS.fullmatch(token) or _SUFFIXES.fullmatch(_plain(token)))]
    return not tokens or (len(rest) < len(tokens) and all(map(_PARTICLES.fullmatch, rest)))


def has_title(text: str) -> bool:
    """Whether it starts with a word such as "Prof."."""
    return bool(_TITLES.fullmatch(_plain(re.split(r"[\s.]", text.strip())[0])))


def _is_doctor_or_professor(text: str) -> bool:
    return bool(re.match(r"(prof(essor)?|dr)\b\.? \D+$", text, re.IGNORECASE))


def may_be_one(one: Name, other: Name) -> bool:
    """Whether nothing in the two names tells them apart, as with "Kwan", "Kwan, L." and "Lin Kwan"."""
    if _differ(one.suffix, other.suffix) or _differ(one.remark, other.remark):
        return False
    return share_a_reading(one, other) or _is_turned_round(one, other) or _is_turned_round(other, one)


def share_a_reading(one: Name, other: Name) -> bool:
    """Whether the two can be taken to have one surname, with first names that agree."""
    pairs = ((mine, theirs) for mine in one.readings for theirs in other.readings)
    return any(mine.surname == theirs.surname and given_agree(mine.given, theirs.given) for mine, theirs in pairs)


def _is_turned_round(one: Name, other: Name) -> bool:
    """Whether the first has the second's surname before its first name, with no comma: "Kwan Lin"."""
    surname, given = other.readings[0]
    return one.parts == (surname, *given[:1]) and bool(given)


def given_agree(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """Whether first names agree as far as both go. An initial agrees with any name that it starts."""
    if one and other and "".join(one) == "".join(other):
        return True
    return all(a == b or (a[0] == b[0] and 1 in (len(a), len(b))) for a, b in zip(one, other, strict=False))


def may_be_a_slip(one: Name, other: Name) -> bool:
    """Whether the two would be one name but for a letter. Numbers that differ are never a slip."""
    for mine in one.readings:
        for theirs in other.readings:
            if _differ_by_a_letter(mine.surname, theirs.surname) and given_agree(mine.given, theirs.given):
                return True
    return False


class Index:
    """Names by their surnames, so that a name is compared only with the few that it could be."""

    def __init__(self, names: Iterable[Name] = ()) -> None:
        self._by_surname: dict[str, dict[Name, None]] = defaultdict(dict)
        for name in names:
            self.add(name)

    def add(self, name: Name) -> None:
        """Take in one more name."""
        for surname in _handles(name):
            self._by_surname[surname][name] = None

    def find(self, name: Name) -> list[Name]:
        """The names that may be this one, in the order in which they were added under each surname."""
        near = dict.fromkeys(other for surname in _handles(name) for other in self._by_surname.get(surname, ()))
        return [other for other in near if may_be_one(name, other)]


def _handles(name: Name) -> Iterator[str]:
    yield from (reading.surname for reading in name.readings)
    surname, given = name.readings[0]
    if given:
        yield " ".join(sorted([surname, given[0]]))


def _plain(text: str) -> str:
    if text.isascii() and text.isalnum():
        return text.lower()
    return "".join(filter(str.isalnum, without_accents(text.casefold()))).translate(_LETTERS_WITHOUT_PARTS)


def _tokens(text: str) -> list[str]:
    """The words as they are written, without titles. "Dr.L.Kwan" has two: "L." and "Kwan"."""
    text = re.sub(r"\b(Ph\.?\s?D|M\.D)\b\.?|['’]s(?=\s+(lab|group))", " ", text, flags=re.IGNORECASE)
    text = re.sub(r"(?<=\w\w)\.|(?<=\.)(?=\w\w)", " ", text)
    return [token for token in text.split() if _plain(token) and not _TITLES.fullmatch(_plain(token))]


def _surname_and_given(sides: list[list[str]]) -> tuple[list[str], list[str]]:
    """From the words on each side of the commas, those of the likeliest surname, and the others."""
    tokens = sides[0]
    if len(sides) > 1:
        given = [token for side in sides[1:] for token in side]
    else:
        given = []
        while len(tokens) > 1 and _are_initials(tokens[-1], tokens[0]) and not _INITIALS.fullmatch(tokens[0]):
            tokens, given = tokens[:-1], [tokens[-1], *given]
        if not given:
            tokens, given = tokens[-1:], tokens[:-1]
    while given and _is_particle(given[-1], [*given[-2:-1], *tokens[:1]]):
        tokens, given = [given[-1], *tokens], given[:-1]
    return tokens, [
        ".".join(token) if _are_initials(token, tokens[-1]) and token.isalpha() else token for token in given
    ]


def _are_initials(token: str, surname: str) -> bool:
    """Such as "L." or "J-P"; or "LM", beside a surname that is not in capitals too."""
    return bool(_INITIALS.fullmatch(token)) or (len(token) == 2 and token.isupper() and not surname.isupper())


def _is_particle(token: str, neighbours: list[str]) -> bool:
    """With a capital, "Van" or "Di" may be a first name, unless another such word stands beside it."""
    is_among_others = any(_PARTICLES.fullmatch(word.casefold()) for word in neighbours)
    return bool(_PARTICLES.fullmatch(token.casefold())) and (token.islower() or is_among_others)


def _given_parts(token: str) -> list[str]:
    return list(filter(None, map(_plain, re.split(r"[.-]", token))))


def _reading(tokens: list[str], length: int) -> Reading:
    """With the last so many words as the surname."""
    given = [token for token in tokens[:-length] if not _PARTICLES.fullmatch(token)]
    surname = "".join(map(_plain, tokens[-length:]))
    return Reading(surname, tuple(part for token in given for part in _given_parts(token)))


def _differ(one: str, other: str) -> bool:
    return bool(one and other and one != other)


def _differ_by_a_letter(one: str, other: str) -> bool:
    """One letter more, fewer or other, or two that changed places. Wang is not Yang, so the first must agree."""
    short, long = sorted((one, other), key=len)
    if len(long) < _SHORTEST_WITH_A_SLIP or len(long) - len(short) > 1 or short == long or short[:1] != long[0]:
        return False
    place = next((k for k, letter in enumerate(short) if letter != long[k]), len(short))
    if long[place].isdigit() or short[place : place + 1].isdigit():
        return False
    if len(short) < len(long):
        return short[place:] == long[place + 1 :]
    is_swapped = short[place : place + 2] == long[place : place + 2][::-1] and short[place + 2 :] == long[place + 2 :]
    return is_swapped or short[place + 1 :] == long[place + 1 :]
