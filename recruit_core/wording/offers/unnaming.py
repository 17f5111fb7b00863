"""Taking the names of people without an offer out of what the chair typed."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from recruit_core.roster.cells import without_accents
from recruit_core.roster.model import download_of, everyone, record_of, roster_of
from recruit_core.roster.record.veil import is_veiled
from recruit_core.scenario.offers.order import ranks_of
from recruit_core.scenario.offers.plan import Plan

_SOMEONE = "a candidate"

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_WORD = re.compile(rf"[{_UNSPACED}]|\d+(?:[.,]\d+)*%?|[^\W\d_{_UNSPACED}]+")
"""A run of letters or a number. In scripts that put no space round a name, each sign is a word."""
_WITHIN_A_NAME = re.compile(r"[\s\-‐–'’._]*|,\s*")
_TITLE_OR_INITIALS = re.compile(r"(?:\b(?i:dr|prof|professor|mr|mrs|ms|mx)\.?\s+|\b[A-Z]\.\s*)+$")
_SAYS_ID = re.compile(r"\b(id|applicant|application)\W*$", re.IGNORECASE)
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "å": "aa", "ø": "oe"})
_SHORTEST_NUMERIC_ID = 3

_NEVER_A_NAME = frozenset(["dr", "prof", "mr", "mrs", "ms", "jr", "phd", "candidate", "applicant", "person", "row"])
_SMALL_WORDS = frozenset(["an", "do", "he", "her", "in", "me", "no", "on", "or", "so", "the", "to"])
"""Each is someone's name, but is taken for one only with a capital in the middle of a sentence."""
_COMMON_WORDS = frozenset(["best", "can", "dean", "field", "good", "grant", "long", "may", "soon", "strong", "will"])
"""Each is someone's name, but is taken for one only with a capital."""


@dataclass(frozen=True)
class _Namesake:
    """Someone whom the text may name: what to call them instead, and whether they may be named after all."""

    id: str
    label: str
    has_offer: bool


def replace_names(text: str, plan: Plan, likeliest: Collection[str] = ()) -> str:
    """The text on one line, with "number 4" for the name, part of the name or ID of anyone without an offer.

    Case and accents do not count. Someone with no rank, or a name that several could have, becomes "a candidate".

    Args:
        likeliest: The IDs of those whom the text is about. A name that several have is taken to mean one of these.
    """
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    said = ""
    done = 0
    for start, end, people in _Names(plan).find(text):
        if all(person.has_offer for person in people):
            continue
        meant = {person for person in people if person.id in likeliest} or people
        label = meant.pop().label if len(meant) == 1 else _SOMEONE
        said += _TITLE_OR_INITIALS.sub("", text[done:start])
        # Two parts of one name may stand either side of an initial that the roster does not have.
        if not said.casefold().endswith(f"{label} "):
            said += label.capitalize() if _opens_sentence(said) else label
        said = said.rstrip()
        done = end
    return said + text[done:]


class _Names:
    """Every word of a name, and every whole ID, of anyone who is or was on a plan's roster."""

    def __init__(self, plan: Plan) -> None:
        self._by_word: dict[str, set[_Namesake]] = defaultdict(set)
        self._by_id: dict[tuple[str, ...], set[_Namesake]] = defaultdict(set)
        for person, name in _list_people(plan):
            for word in (*_split(name), *_split(name.casefold().translate(_SPELT_OUT))):
                self._by_word[word].add(person)
            if person.id != name:
                self._by_id[_split(person.id)].add(person)

    def find(self, text: str) -> Iterator[tuple[int, int, set[_Namesake]]]:
        """Where each name or ID starts and ends in the text, and all whom it could mean."""
        words = list(_WORD.finditer(text))
        while words:
            length, people = max(self._match_id(words), self._match_name(words), key=lambda match: match[0])
            if length:
                yield words[0].start(), words[length - 1].end(), people
            words = words[max(length, 1) :]

    def _match_id(self, words: list[re.Match[str]]) -> tuple[int, set[_Namesake]]:
        """How many of the first words make up an ID, and whose. A short one counts only if it is called an ID."""
        first = words[0]
        for length in sorted({len(key) for key in self._by_id if 0 < len(key) <= len(words)}, reverse=True):
            key = tuple(_fold(word[0]) for word in words[:length])
            is_short = length == 1 and len(key[0]) < _SHORTEST_NUMERIC_ID and not first[0].isupper()
            is_article = key in (("a",), ("i",))
            if key in self._by_id and (not (is_short or is_article) or _SAYS_ID.search(first.string[: first.start()])):
                return length, set(self._by_id[key])
        return 0, set()

    def _match_name(self, words: list[re.Match[str]]) -> tuple[int, set[_Namesake]]:
        """How many of the first words belong to one person's name, and whose it could be."""
        first = words[0]
        people = set(self._by_word.get(_fold(first[0]), ()))
        taken = [first]
        for word in words[1:]:
            sharing = people & self._by_word.get(_fold(word[0]), set())
            is_repeated = _fold(word[0]) in [_fold(other[0]) for other in taken]
            if is_repeated or not sharing or not _WITHIN_A_NAME.fullmatch(word.string, taken[-1].end(), word.start()):
                break
            people = sharing
            taken.append(word)
        is_name = people and (len(taken) > 1 or _is_name_alone(first))
        return (len(taken), people) if is_name else (0, set())


def _list_people(plan: Plan) -> Iterator[tuple[_Namesake, str]]:
    """The candidates with their names, and then those who have no score, were removed or have left the download."""
    roster = plan.scenario.roster
    with_offers = set(plan.chosen.selected)
    for index, (person, rank) in enumerate(zip(roster.candidates, ranks_of(roster), strict=True)):
        label = _SOMEONE if person.value is None else f"number {rank:,}"
        yield _Namesake(person.id, label, index in with_offers), person.name
    download = download_of(roster)
    whole = roster_of(download, record_of(roster).with_everyone_shown()) if record_of(roster).removed else roster
    others = {person.id: person.name for person in everyone(whole)} | {left.id: left.name for left in download.departed}
    for key in others.keys() - set(roster.ids):
        if not is_veiled(others[key]):
            yield _Namesake(key, _SOMEONE, has_offer=False), others[key]


def _is_name_alone(word: re.Match[str]) -> bool:
    """Whether a word of someone's name means them, with no other part of the name beside it."""
    folded = _fold(word[0])
    if len(word[0]) < 2 or folded[0].isdigit() or folded in _NEVER_A_NAME:
        return False
    if folded in _SMALL_WORDS:
        return word[0][0].isupper() and not _opens_sentence(word.string[: word.start()])
    return word[0][0].isupper() or folded not in _COMMON_WORDS


def _opens_sentence(before: str) -> bool:
    before = _TITLE_OR_INITIALS.sub("title ", before).rstrip()
    return not before or before[-1] in ".!?"


def _split(text: str) -> tuple[str, ...]:
    return tuple(map(_fold, _WORD.findall(unicodedata.normalize("NFC", text))))


def _fold(word: str) -> str:
    return without_accents(word.casefold()).translate(_PLAIN_LETTERS)
