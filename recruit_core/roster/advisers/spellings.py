"""Which spellings stand for one adviser, and the doubts about that."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from recruit_core.roster.advisers.names import (
    Index,
    Name,
    has_title,
    may_be_a_slip,
    may_be_one,
    parse_name,
    share_a_reading,
)
from recruit_core.roster.cells import folded

SPELLINGS_KEY = "adviser spellings"
SAME = "same"
APART = "apart"
OTHER = "(other)"

WHO_KEY = "adviser: "
SLIP_KEY = "adviser slip: "
"""How the keys of the questions about one name start."""

Settle = Callable[[str, str, Sequence[str], dict[str, str]], str]
"""Gives the choice for a doubt, from its key, its text, the spellings in doubt and each choice's label.

The first choice is the one to assume.
"""


@dataclass(eq=False)
class Spellings:
    """The spellings of one adviser.

    Attributes:
        names: Those that any further spelling must agree with, the fullest first.
        mentions: How often the roster has each spelling.
        row: Their name in the table of openings, if they are in it.
    """

    names: list[Name] = field(default_factory=list)
    mentions: Counter[str] = field(default_factory=Counter)
    row: str | None = None

    @property
    def label(self) -> str:
        """Their name in the table, or else the fullest spelling, without a title if there is one."""
        return self.row or next(iter(self.mentions))


def find_answer(answers: Mapping[str, str], key: str, choices: Iterable[str]) -> str | None:
    """The one of the `choices` that the user has given under this key, in any case and spacing."""
    return next((choice for choice in choices if folded(choice) == folded(answers.get(key, ""))), None)


def label_spellings(names: Iterable[str], are_people: bool, answers: Mapping[str, str]) -> dict[str, str]:
    """The adviser for whom each of these names stands where there is no table of openings, as answered or assumed."""

    def settle(key: str, _text: str, _spellings: Sequence[str], choices: dict[str, str]) -> str:
        return find_answer(answers, key, choices) or next(iter(choices))

    mentions = Counter(names)
    if find_answer(answers, SPELLINGS_KEY, [APART]):
        return {name: name for name in mentions}
    return {name: group.label for group in group_spellings(mentions, (), are_people, settle) for name in group.mentions}


def group_spellings(
    mentions: Mapping[str, int], rows: Sequence[str], are_people: bool, settle: Settle
) -> list[Spellings]:
    """Gather the spellings, from the fullest names to the bare surnames. Two rows of the table are never one adviser.

    Args:
        mentions: How often the roster has each spelling. No two differ only in case or spacing, from each other or
            from one of the `rows`.
        rows: The names in the table of openings.
        settle: Decides about a name that could be either of two advisers, and about a likely slip of the pen.
    """
    groups: list[Spellings] = []
    index = Index()
    group_of: dict[Name, list[Spellings]] = defaultdict(list)
    for alike in sorted(_group_alike(mentions, rows, are_people), key=lambda one: one.names[0].detail, reverse=True):
        name = alike.names[0]
        near = dict.fromkeys(group for other in index.find(name) for group in group_of[other])
        fitting = [group for group in near if _can_join(alike, group)]
        home = _choose_among(alike, fitting, settle) if len(fitting) > 1 else next(iter(fitting), None)
        if home is None:
            groups.append(alike)
        else:
            home.mentions.update(alike.mentions)
            home.row = home.row or alike.row
        # A name that is in doubt, or that was written surname first, is no guide to the names after it.
        if len(fitting) < 2 and (home is None or share_a_reading(name, home.names[0])):
            index.add(name)
            group_of[name].append(home or alike)
            if home:
                home.names.append(name)
    return _with_slips_mended(groups, settle)


def _group_alike(mentions: Mapping[str, int], rows: Sequence[str], are_people: bool) -> list[Spellings]:
    """A group for each row, and for each set of other spellings that differ only in titles, order and punctuation."""
    groups = [Spellings([parse_name(row, are_people)], Counter({row: mentions.get(row, 0)}), row) for row in rows]
    by_key = {group.names[0].key: group for group in reversed(groups)}
    in_table = set(rows)
    for spelling in sorted(mentions.keys() - in_table, key=lambda text: (has_title(text), -mentions[text], text)):
        name = parse_name(spelling, are_people)
        if name.key not in by_key:
            by_key[name.key] = Spellings([name])
            groups.append(by_key[name.key])
        by_key[name.key].mentions[spelling] = mentions[spelling]
    return groups


def _can_join(alike: Spellings, group: Spellings) -> bool:
    return not (alike.row and group.row) and all(may_be_one(alike.names[0], other) for other in group.names)


def _choose_among(alike: Spellings, fitting: list[Spellings], settle: Settle) -> Spellings | None:
    """The likeliest is someone in the table, and then whoever is named most often."""
    fitting = sorted(fitting, key=lambda group: (group.row is None, -group.mentions.total(), folded(group.label)))
    by_label = {group.label: group for group in fitting}
    where = " in the table of openings" if alike.row else ""
    text = f"“{alike.label}”{where} could be {' or '.join(by_label)}. Who is meant?"
    choices = {**{label: label for label in by_label}, OTHER: "Someone else"}
    return by_label.get(settle(WHO_KEY + alike.names[0].key, text, list(alike.mentions), choices))


def _with_slips_mended(groups: list[Spellings], settle: Settle) -> list[Spellings]:
    """A name one letter from a row's is taken for a slip, unless both are used and it is the commoner."""
    in_table = [group for group in groups if group.row]
    kept = list(in_table)
    for group in (group for group in groups if not group.row):
        name = group.names[0]
        near = {row.label: row for row in in_table if may_be_a_slip(name, row.names[0])}
        if near:
            choices = {label: f"Yes: it is {label}" for label in near}
            uses = next(iter(near.values())).mentions.total()
            other = {OTHER: "No: it is someone else"}
            choices = choices | other if not 0 < uses < group.mentions.total() else other | choices
            text = f"“{group.label}” is not in the table of openings. Is it a slip for {' or '.join(near)}?"
            if row := near.get(settle(SLIP_KEY + name.key, text, list(group.mentions), choices)):
                row.mentions.update(group.mentions)
                continue
        kept.append(group)
    return kept
