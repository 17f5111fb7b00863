"""Finding the people whom a user or a program names: by ID, or by name."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from numbers import Number
from typing import Any, TypeAlias

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.phrases import listed
from recruit_core.roster.candidate import Candidate
from recruit_core.roster.cells import folded

Person: TypeAlias = str | Candidate
"""An ID, a name, or one of a roster's candidates."""

People: TypeAlias = Person | Iterable[Person]


def find_id(candidates: Sequence[Candidate], text: str) -> str:
    """The ID of the one candidate who has this ID or name. Nobody is taken on a guess."""
    matches = matching_ids(candidates, text)
    if len(matches) > 1:
        raise InvalidInput(f"{text!r} could be any of {listed(matches)}. Give the ID of the one that you mean.")
    if matches:
        return matches[0]
    spellings = [spelling for person in candidates for spelling in (person.id, person.name)]
    close = get_close_matches(text, spellings, n=1)
    cure = f"Did you mean {close[0]!r}?" if close else "Give an ID or a name as the roster spells it."
    raise InvalidInput(f"Nobody in the roster has the ID or the name {text!r}. {cure}")


def matching_ids(candidates: Sequence[Candidate], text: str) -> list[str]:
    """The text itself if it is an ID; otherwise everyone whose ID or name it is, but for case and spacing."""
    if any(person.id == text for person in candidates):
        return [text]
    wanted = folded(text)
    return [person.id for person in candidates if wanted in (folded(person.id), folded(person.name))]


def is_stranger(candidates: Sequence[Candidate], text: str) -> bool:
    """Whether the text is nobody's ID or name, and no slip in spelling someone's name either."""
    names = [folded(person.name) for person in candidates]
    return not matching_ids(candidates, text) and not get_close_matches(folded(text), names, n=1, cutoff=0.9)


def person_text(person: object) -> str:
    """The ID or the name by which a caller gave someone. A number could be an ID or an index, so it is refused."""
    if isinstance(person, Candidate):
        return person.id
    if isinstance(person, str):
        return str(person)
    cure = "Give each person's ID or name, as text."
    if isinstance(person, Number):
        cure = f'Write "{person}" if it is an ID, or roster.ids[{person}] if it is an index.'
    raise InvalidInput(f"{person} does not name a person. {cure}")


def people_texts(people: People | None) -> tuple[str, ...]:
    """The IDs or names in a list of people, each once. One person on their own is a list of one."""
    texts = tuple(dict.fromkeys(map(person_text, checks.listing(people))))
    # A set's order differs from one run to the next.
    return tuple(sorted(texts)) if isinstance(people, set | frozenset) else texts


def people_pairs(given: Mapping[Any, Any] | Iterable[tuple[Any, Any]], name: str) -> tuple[tuple[str, Any], ...]:
    """A dictionary by person, or a list of pairs, as pairs of an ID or a name and a value."""
    return tuple((person_text(person), value) for person, value in checks.pairs(given, name))
