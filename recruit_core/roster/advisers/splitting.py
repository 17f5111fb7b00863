"""The names in each cell of a column.

A semicolon, a bar, a new line or a number always stands between two names. "And", a stroke and a comma may also stand
within one, as in "Security and Privacy" or "Kwan, Lin". Those are judged by the table of openings, and by the names
that the rest of the column shows beyond doubt.
"""

import re
from collections.abc import Collection, Iterable
from enum import IntEnum
from functools import cache, partial
from itertools import pairwise

from recruit_core.roster.advisers.names import REMARK, Index, has_title, is_topic, only_follows_a_surname, parse_name
from recruit_core.roster.cells import folded

_OUTSIDE_BRACKETS = r"(?![^(\[]*[)\]])"
_NUMBER = r"(?:^|(?<=[\s,;]))(?:#[1-9][.:)]?|\([1-9]\)|[1-9](?:\)|[.:](?!\d))|[1-9](?:st|nd|rd|th)(?: choice)?:)"
_ALWAYS_BETWEEN = re.compile(rf"[\n\r]|[;|\t•、；]{_OUTSIDE_BRACKETS}|{_NUMBER}")
_CONJUNCTION = re.compile(rf"(?:,?\s(?:and/or|and|or|und|et)\s|[/&+]){_OUTSIDE_BRACKETS}", re.IGNORECASE)
_COMMA = re.compile(rf"[,，]{_OUTSIDE_BRACKETS}")
_DASH = re.compile(r" [-–—] ")
_LOOSE_ENDS = re.compile(r"^(?:[\s,*\"“–-]|(?:and|or)\s)+|(?:[\s,*\"”?]|\s(?:and|or))+$")
_NOT_APPLICABLE = re.compile(r"#?\bn/a\b|\bet al\b", re.IGNORECASE)
_NOBODY = re.compile(
    r"\W*(0|no(ne|body| ?one)?( (yet|listed|given|specified|selected|in particular))?|no (preferences?|advis[eo]r)|"
    r"n\.?a|nil|null|nan|tb[acd]|to be (decided|determined|confirmed|assigned)|"
    r"un(decided|known|sure|assigned|specified)|"
    r"not (sure|decided|specified|applicable|listed|known)( yet)?|(i )?(do not|don.t) know|others?|etc|"
    r"(open to )?any ?(one|body|faculty( member)?|advis[eo]r|lab)?|open)?\W*"
)


class _Setting(IntEnum):
    """What the rest of a cell says of a lone comma in one of its pieces."""

    SILENT = 0
    LISTED = 1
    """The cell sets its names apart by a surer mark, so the comma is likely to stand within a name."""
    ALIKE = 2
    """And every piece has such a comma, as in "Kwan, Lin; Mora, Ana"; or each choice has a column of its own."""


def split_cells(
    texts: Iterable[str], known: Collection[str] = (), *, are_people: bool = True, has_several_columns: bool = False
) -> dict[str, tuple[str, ...]]:
    """For each different text, the names in it, in their order.

    Args:
        known: The names in the table of openings. None of them is ever split.
        are_people: Whether the names are people's, so that "Kwan, Lin" may be one.
        has_several_columns: Whether each choice has a column, so that a cell is likely to hold just one.
    """
    pieces = {text: _cut(_ALWAYS_BETWEEN, _NOT_APPLICABLE.sub(";", text)) for text in dict.fromkeys(texts)}
    splitter = _Splitter(pieces.values(), known, are_people, has_several_columns)
    split = cache(splitter.split)
    found = {}
    for text, own in pieces.items():
        setting = splitter.find_setting(own)
        whole = [text] if splitter.is_in_table(text) else own
        found[text] = tuple(name for piece in whole for name in split(piece, setting))
    return found


def names_nobody(text: str) -> bool:
    """Whether it is a word such as "None", "TBD" or "any"."""
    return bool(_NOBODY.fullmatch(folded(_NOT_APPLICABLE.sub("", REMARK.sub("", text)))))


def _cut(between: re.Pattern[str], text: str) -> list[str]:
    return [piece for part in between.split(text) if (piece := " ".join(_LOOSE_ENDS.sub("", part).split()))]


class _Splitter:
    """What a column and its table of openings show of the names, by which each doubtful mark is judged."""

    def __init__(
        self, cells: Collection[list[str]], known: Collection[str], are_people: bool, has_several_columns: bool
    ) -> None:
        self.are_people = are_people
        self.has_several_columns = has_several_columns
        self.parse = partial(parse_name, are_people=are_people)
        self.atoms = cache(self._find_atoms)
        self.table = {folded(name) for name in known}
        self.table_keys = {self.parse(REMARK.sub("", name)).key for name in known}
        self.in_table = Index(map(self.parse, known))
        self.seen = Index(map(self.parse, known))
        self.is_seen = cache(lambda text: bool(self.seen.find(self.parse(text))))
        self.judge_comma = cache(self._judge_comma)
        pieces = {piece: self.find_setting(own) for own in cells for piece in own}
        lists = {part: setting for piece, setting in pieces.items() for part in self._sure_parts(piece)}
        for name in dict.fromkeys(name for part in lists for name in self._sure_names(part)):
            self.seen.add(self.parse(name))
        verdicts = [
            self._judge_comma(before, after, setting if len(self.atoms(part)) == 2 else _Setting.SILENT)
            for part, setting in lists.items()
            for before, after in pairwise(self.atoms(part))
        ]
        self.commas_within_names = verdicts.count(True) - verdicts.count(False)

    def is_in_table(self, text: str) -> bool:
        """Whether the table has this very name, in any case and spacing."""
        return folded(text) in self.table

    def find_setting(self, pieces: list[str]) -> _Setting:
        """Of the pieces of one cell."""
        if len(pieces) < 2:
            return _Setting.ALIKE if self.has_several_columns else _Setting.SILENT
        if any(piece.count(",") != 1 for piece in pieces):
            return _Setting.LISTED
        are_all_rows = all(self.in_table.find(self.parse(atom)) for piece in pieces for atom in piece.split(","))
        return _Setting.LISTED if are_all_rows else _Setting.ALIKE

    def split(self, piece: str, setting: _Setting) -> list[str]:
        """The names in a piece of a cell."""
        if self._is_whole(piece):
            return self._tidy([piece])
        atoms = _cut(_COMMA, piece)
        if len(atoms) > 1 and any(self._is_one_with_conjunction(atom) for atom in atoms):
            return [name for atom in atoms for name in self.split(atom, _Setting.LISTED)]
        parts = [piece] if self._is_one_with_conjunction(piece) else _cut(_CONJUNCTION, piece)
        # In "Kwan, Mora and Egan" the commas list names; in "Kwan, Lin and Mora, Ana" they do not.
        if len(parts) > 1 and self.find_setting(parts) is _Setting.ALIKE:
            setting = max(setting, _Setting.LISTED)
        return self._tidy([name for part in parts for name in self._split_at_commas(part, setting)])

    def _is_whole(self, text: str) -> bool:
        may_be_a_row = bool(self.table) and text.count(",") < 2
        return self.is_in_table(text) or (may_be_a_row and self.parse(text).key in self.table_keys)

    def _tidy(self, names: list[str]) -> list[str]:
        """Without words that name nobody, and without remarks that the table does not have too."""
        names = [part for name in names for part in self._cut_at_dash(name)]
        kept = [name for name in names if self.is_in_table(name) or not names_nobody(name)]
        return [name if self._is_whole_with_remark(name) else REMARK.sub("", name).strip() for name in kept]

    def _cut_at_dash(self, text: str) -> list[str]:
        """Those of the table who stand beside a dash. In "Kwan - robotics", the rest is a remark."""
        parts = _DASH.split(text)
        if len(parts) < 2 or not self.are_people or self._is_whole(text):
            return [text]
        return [part for part in parts if self.in_table.find(self.parse(part))] or [text]

    def _is_whole_with_remark(self, text: str) -> bool:
        name = self.parse(text)
        return bool(name.remark) and any(other.remark for other in self.in_table.find(name))

    def _find_atoms(self, part: str) -> list[str]:
        """What stands between the commas, with initials and "Jr." joined to the name before them."""
        atoms: list[str] = []
        for atom in _cut(_COMMA, part):
            if (
                atoms
                and self.are_people
                and not self.is_in_table(atom)
                and only_follows_a_surname(REMARK.sub("", atom))
            ):
                atoms[-1] += f", {atom}"
            else:
                atoms.append(atom)
        return atoms

    def _sure_parts(self, piece: str) -> list[str]:
        """A piece cut at its conjunctions, unless it may be one topic."""
        if self._is_whole(piece) or not self.are_people or is_topic(REMARK.sub("", _CONJUNCTION.sub(" ", piece))):
            return [piece]
        return _cut(_CONJUNCTION, piece)

    def _sure_names(self, part: str) -> list[str]:
        """Those between the commas that cannot be first names."""
        atoms = self.atoms(part)
        if len(atoms) % 2 or not self.are_people:
            return atoms
        return [atom for place, atom in enumerate(atoms) if place == 0 or self._is_full_name(atom)]

    def _is_full_name(self, text: str) -> bool:
        name = self.parse(text)
        return has_title(text) or "," in text or not name.is_person

    def _is_one_with_conjunction(self, text: str) -> bool:
        """Whether it holds "and" or a stroke, and is one name all the same."""
        parts = _cut(_CONJUNCTION, text)
        if len(parts) < 2 or self._is_whole(text):
            return len(parts) > 1
        if "," in REMARK.sub("", text) or any(self.in_table.find(self.parse(part)) for part in parts):
            return False
        topics = [not self.parse(part).is_person or len(part) < 2 for part in parts]
        return any(topics) and sum(map(self.is_seen, parts)) < 2 and not any(map(str.isdigit, text))

    def _split_at_commas(self, part: str, setting: _Setting) -> list[str]:
        atoms = self.atoms(part)
        if len(atoms) < 2 or self._is_whole(part):
            return [part]
        names = []
        place = 0
        while place < len(atoms):
            pair = atoms[place : place + 2]
            is_one = len(pair) == 2 and self.judge_comma(*pair, setting if len(atoms) == 2 else _Setting.SILENT)
            if is_one is None:
                is_one = (len(atoms) - place) % 2 == 0 and self._guess_comma(pair[0])
            names.append(", ".join(pair) if is_one else pair[0])
            place += 2 if is_one else 1
        return names

    def _judge_comma(self, before: str, after: str, setting: _Setting) -> bool | None:
        """Whether a comma stands within a name, between the surname and the first name. None if nothing shows it."""
        if self.is_in_table(f"{before}, {after}"):
            return True
        if not self.are_people or self._is_full_name(after) or not self.parse(before).is_person or names_nobody(after):
            return False
        if "," in before and not self.parse(before).suffix:
            return False
        joined = self.parse(f"{before}, {after}")
        first_name = joined.readings[0].given[:1]
        known = [other.readings[0].given for other in self.seen.find(joined)]
        if first_name and any(given[:1] == first_name for given in known):
            return True
        are_both_in_full = all(self.parse(text).readings[0].given for text in (before, after))
        if setting is _Setting.ALIKE and not are_both_in_full:
            return True
        if self.in_table.find(self.parse(after)):
            return False
        if setting is not _Setting.SILENT and not are_both_in_full:
            return True
        if self.is_seen(after):
            return False
        if self.parse(before).readings[0].given:
            return setting is _Setting.ALIKE
        return True if any(known) else None

    def _guess_comma(self, before: str) -> bool:
        """As the column's other commas are used. Failing that, a bare surname of the table takes a first name."""
        if self.commas_within_names:
            return self.commas_within_names > 0
        return any(not other.readings[0].given for other in self.in_table.find(self.parse(before)))
