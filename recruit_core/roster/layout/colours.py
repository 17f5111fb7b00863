"""Reading each person's status from the colour of their row, by the sheet's key."""

import colorsys
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from recruit_core.roster.cells import quoted, text_of
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.reader import some
from recruit_core.roster.grid import PLAIN, Look, Looks
from recruit_core.roster.layout.keys import ANY_COLOUR, ColourKey, Meaning
from recruit_core.roster.questions import Question
from recruit_core.roster.status.phrases import understood
from recruit_core.roster.table import Columns, Table, columns_of

COLOURS = "colours"
"""The key of the question whether colours are read."""

_HUES = ((15, "red"), (42, "orange"), (70, "yellow"), (170, "green"), (255, "blue"), (330, "purple"), (361, "red"))
"""The angle on the colour wheel at which each hue ends."""
_AMBER = "FFC000"
"""Excel calls it orange, though its hue is that of its pale yellows."""
_GREYNESS = 12
"""The most by which a grey's red, green and blue differ, of 255."""
_FEWEST_BANDS = 3


def read_colours(
    table: Table, columns: Columns, looks: Looks, key: ColourKey, answers: Mapping[str, str]
) -> tuple[dict[int, str], list[str], list[Question]]:
    """The key's label for each coloured row, by its index; and the notices and the question that go with that."""
    notices = [f"{key.said} at {key.where} was skipped as a key of colours."] if key.places else []
    marks, strays = _marks(table, columns, looks, key.meanings)
    if answers.get(COLOURS) == "ignore" or (marks and not strays and _is_typed_too(table, columns, marks)):
        return {}, notices, []
    if not marks:
        # Swatches that can be seen, and that no row has, are for replies that are still to come.
        is_unused = any(meaning.kind for meaning in key.meanings) and not strays
        return {}, notices, [] if is_unused else [_ask_to_go_without(key)]
    counts = ", ".join(f"{count:,} as {quoted(label)}" for label, count in Counter(marks.values()).items())
    notices.append(f"Colours were read as statuses, by {key.said.lower()} at {key.where}: {counts}.")
    if answers.get(COLOURS) == "read":
        return marks, notices, []
    text = f"{key.said} at {key.where} gives statuses by colours. The coloured rows were read by it: {counts}."
    if strays:
        cells = some([table.address(row, 0) for row in strays])
        text += f" The colour of these rows is not in it, and was not read: {cells}."
    choices = {"read": "Yes: read the colours", "ignore": "No: go on without them"}
    shown = tuple(f"{table.address(row, 0)}: {label}" for row, label in list(marks.items())[:4])
    return marks, notices, [Question.of(COLOURS, f"{text} Is that right?", key.where, shown, choices, "read")]


def _ask_to_go_without(key: ColourKey) -> Question:
    text = (
        f"{key.said} at {key.where} gives statuses by colours, but no row was found in those colours. CSV keeps none, "
        "and conditional formatting is not read. If only they show who has an offer or has replied, type that into a "
        "Status column. Go on without the colours?"
    )
    labels = tuple(meaning.label for meaning in key.meanings[:4])
    return Question.of(COLOURS, text, key.where, labels, {"ignore": "Go on without them"}, "ignore")


def _is_typed_too(table: Table, columns: Columns, marks: dict[int, str]) -> bool:
    """Whether a column of statuses says all that the colours do."""
    statuses = columns.get("status", ())
    said = {(label, tuple(table.rows[row][column] for column in statuses)) for row, label in marks.items()}
    return all(
        any(understood(text_of(cell)).reply is understood(label).reply for cell in cells if cell is not None)
        for label, cells in said
    )


def _marks(
    table: Table, columns: Columns, looks: Looks, meanings: Sequence[Meaning]
) -> tuple[dict[int, str], list[int]]:
    """The label of each row whose colour the key explains, and the rows that have another.

    The names' colours count if the key explains any, since a column of scores may have colours of its own.
    """
    if not looks or not meanings:
        return {}, []
    naming = columns_of(columns, NAMING)
    marks: dict[int, str] = {}
    strays: set[int] = set()
    for searched in (naming, [column for column in range(len(table.header)) if column not in naming]):
        for column in searched:
            own = [looks.get(table.place(row, column), PLAIN) for row in range(len(table.rows))]
            labels, unknown = _explain(own, meanings)
            marks = {row: labels[look] for row, look in enumerate(own) if look in labels} | marks
            if column in naming:
                strays.update(row for row, look in enumerate(own) if look in unknown)
        if marks:
            break
    return dict(sorted(marks.items())), sorted(strays - marks.keys())


def _explain(looks: list[Look], meanings: Sequence[Meaning]) -> tuple[dict[Look, str], set[Look]]:
    """The label for each of a column's looks, and the fills that are neither in the key nor mere decoration."""
    labels = {}
    unknown = set()
    for look in set(looks):
        exact = [meaning for meaning in meanings if meaning.kind and getattr(look, meaning.kind) == meaning.colour]
        if exact:
            labels[look] = exact[0].label
        elif len(alike := _alike(look, looks, meanings)) == 1:
            labels[look] = alike[0].label
        elif look.fill and not _is_decoration(look.fill, [other.fill for other in looks]):
            unknown.add(look)
    return labels, unknown


def _alike(look: Look, looks: list[Look], meanings: Sequence[Meaning]) -> list[Meaning]:
    """The meanings of the same hue, since people pick another shade of green than they did for the key."""
    for kind in ("fill", "font"):
        colour = getattr(look, kind)
        if not colour or _is_decoration(colour, [getattr(other, kind) for other in looks]):
            continue
        own = [meaning for meaning in meanings if meaning.kind in ("", kind)]
        found = [meaning for meaning in own if _hue(meaning.colour) == _hue(colour)]
        if found := found or [meaning for meaning in own if meaning.colour == ANY_COLOUR and kind == "fill"]:
            return found
    return []


def _is_decoration(colour: str, colours: list[str]) -> bool:
    """Whether a colour runs down a whole column or in bands, but for rows that have another on top of it."""
    rows = [row for row, other in enumerate(colours) if other == colour]
    if len(rows) < _FEWEST_BANDS:
        return False
    step = 2 if all((below - above) % 2 == 0 for above, below in pairwise(rows)) else 1
    band = colours[rows[0] % step :: step]
    return all(band) and 2 * len(rows) > len(band)


def _hue(colour: str) -> str:
    """The everyday name of a colour such as "FFC7CE". A name stays as it is."""
    if colour.isalpha() and colour.islower():
        return colour
    parts = bytes.fromhex(colour)
    if max(parts) - min(parts) <= _GREYNESS:
        return "grey"
    angle = 360 * colorsys.rgb_to_hsv(*parts)[0]
    return "orange" if colour == _AMBER else next(name for end, name in _HUES if angle < end)
