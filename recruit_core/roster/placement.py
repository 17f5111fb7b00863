"""The one area in which each person would take a seat, and the questions about those in two areas or in none."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import folded
from recruit_core.roster.model import Roster
from recruit_core.roster.questions import Question

NO_AREA_KEY, NO_AREA, OWN_AREA = "no area", "(none)", "(own)"

_BETWEEN = re.compile(r"[;|,/+&\n]|\s(?:and|or)\s", re.IGNORECASE)
_SURELY_A_LIST = re.compile(r"[;|]")
_MOST_NAMES = 3


@dataclass(frozen=True)
class Placement:
    """Each candidate's area, or None. The `questions` matter only once areas have seats."""

    areas: tuple[str | None, ...]
    questions: tuple[Question, ...]

    @property
    def sizes(self) -> dict[str, int]:
        """How many candidates each area has, in alphabetical order."""
        sizes = Counter(filter(None, self.areas))
        return {area: sizes[area] for area in sorted(sizes, key=folded)}


def area_key(area: str) -> str:
    """The key of the question about a cell that may list several areas."""
    return f"area: {folded(area).replace('=', ' ')}"


def placement(roster: Roster) -> Placement:
    """Until a question is answered, someone counts in the first area that they name, or only toward the total."""
    people: dict[str | None, list[int]] = defaultdict(list)
    for index, person in enumerate(roster.candidates):
        people[person.area].append(index)
    spellings = {folded(area): area for area in people if area}
    known, placed, questions = set(spellings), dict[str | None, str | None](), []

    def settled(area: str | None, key: str, doubt: str, choices: dict[str, str]) -> str:
        answers = {folded(choice): choice for choice in choices}
        if answer := answers.get(folded(roster.rules.answers.get(key, ""))):
            return answer
        assumed = next(iter(choices))
        if concerned := [i for i in people[area] if roster.candidates[i].reply is not Reply.DECLINED]:
            names = tuple(roster.names[index] for index in concerned[:_MOST_NAMES])
            who = f"{names[0]} has" if len(concerned) == 1 else f"{len(concerned):,} candidates have"
            questions.append(Question.of(key, f"{who} {doubt}", _cell(roster, concerned[0]), names, choices, assumed))
        return assumed

    for area in filter(None, people):
        placed[area] = area
        if named := [spellings.setdefault(folded(part), part) for part in _parts(area, known)]:
            choices = {**{part: part for part in named}, OWN_AREA: "It is one area of its own"}
            doubt = f"more than one area: {area}. In which would they take a seat?"
            choice = settled(area, area_key(area), doubt, choices)
            placed[area] = area if choice == OWN_AREA else choice
    if placed and None in people:
        areas = sorted(set(filter(None, placed.values())), key=folded)
        choices = {NO_AREA: "In none: they count only toward the total", **{area: area for area in areas}}
        doubt = "no area. In which would they take a seat?"
        if len(people[None]) > 1:
            doubt += " To give each their own, fill in the roster's Area cells."
        choice = settled(None, NO_AREA_KEY, doubt, choices)
        placed[None] = None if choice == NO_AREA else choice
    return Placement(tuple(placed.get(person.area) for person in roster.candidates), tuple(questions))


def _parts(area: str, known: set[str]) -> list[str]:
    """The areas that a cell lists; none if it is one name, such as "Security and Privacy"."""
    between = _SURELY_A_LIST if (sure := bool(_SURELY_A_LIST.search(area))) else _BETWEEN
    parts = list({folded(part): part.strip() for part in between.split(area) if part.strip()}.values())
    return parts if len(parts) > 1 and (sure or sum(folded(part) in known for part in parts) > 1) else []


def _cell(roster: Roster, index: int) -> str:
    return roster.table.address(roster.candidate_rows[index][0], roster.columns["area"][0])
