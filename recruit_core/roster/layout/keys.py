"""Finding the key that says what a sheet's colours mean: swatches with labels, or a note such as "Red = declined"."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from recruit_core.roster.cells import Cell, letters, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.grid import PLAIN, Grid
from recruit_core.roster.layout.labels import is_figure, is_full_name
from recruit_core.roster.layout.margins import (
    HUE_NAMES,
    MOST_CELLS,
    Margins,
    Place,
    is_a_reply,
    is_a_swatch,
    is_a_title,
    label_in,
)
from recruit_core.roster.status.phrases import OPEN, Kind, understood

ANY_COLOUR = "any"
_WRITTEN = re.compile(
    rf"\b(?P<colour>{HUE_NAMES}|shaded|highlighted)( (rows?|cells?|names?|fill|text|font))?"
    rf"( ?[=:]| [-–—] | means| are| have)(?P<meaning>((?!\b({HUE_NAMES})\b)[^,;.|)])+)",
    re.IGNORECASE,
)
_SAME_HUE = {"pink": "red", "amber": "orange", "gray": "grey", "shaded": ANY_COLOUR, "highlighted": ANY_COLOUR}
_EDGE_ROWS = 30
_WIDEST = 200


@dataclass(frozen=True)
class Meaning:
    """One line of a key. `colour` is such as "FFC7CE", or the name of a hue; `kind` is "fill", "font" or either."""

    label: str
    colour: str
    kind: str = ""


@dataclass(frozen=True)
class ColourKey:
    """A key, as it is spoken of at the start of a sentence, and the cells that it takes.

    It has no `meanings` if the file has lost its colours, as CSV does.
    """

    said: str
    where: str
    meanings: tuple[Meaning, ...]
    places: frozenset[Place] = frozenset()


def find_key(grid: Grid) -> ColourKey | None:
    """The key on a sheet, if it says who has an offer or has replied."""
    numbers = list(grid.rows)
    edge = dict.fromkeys((*numbers[:_EDGE_ROWS], *numbers[-_EDGE_ROWS:]))
    texts = {(n, c): cell for n in edge for c, cell in enumerate(grid.rows[n][:_WIDEST]) if isinstance(cell, str)}
    margins = Margins(grid)
    written = {place: text for place, text in texts.items() if len(text) < 300 and _WRITTEN.search(text)}
    seeds = [
        place for place, text in texts.items() if place not in written and margins.hold(place) and is_a_reply(text)
    ]
    runs = dict.fromkeys(run for seed in seeds for run in _runs(grid, seed, margins.hold))
    keys = [key for run in runs if (key := _read_run(grid, run, margins))]
    best = max(keys, key=lambda key: (len(key.meanings), len(key.places)), default=None)
    return best or _read_notes(grid, written, margins)


def _read_notes(grid: Grid, written: dict[Place, str], margins: Margins) -> ColourKey | None:
    """The key that these notes make up. A cell in a person's row may be about someone called Green."""
    notes = [place for place in written if margins.hold(place) or not any(map(is_figure, grid.rows[place[0]]))]
    found = [
        (m["colour"].casefold(), m["meaning"].strip()) for place in notes for m in _WRITTEN.finditer(written[place])
    ]
    if not any(understood(label).reply is not OPEN for _, label in found):
        return None
    meanings = tuple(Meaning(label, _SAME_HUE.get(hue, hue)) for hue, label in found)
    number, column = notes[0]
    titles = [place for place in _around(notes[0]) if is_a_title(grid.get(*place))]
    # A note above the table may be its title too.
    places = frozenset(p for p in (*notes, *titles) if margins.hold(p) and p[0] >= margins.header.first_row)
    return ColourKey("The note", f"{letters(column)}{number}", meanings, places)


def _around(first: Place) -> list[Place]:
    """Where the title of a key that starts here may stand."""
    number, column = first
    return [(n, c) for n in range(number - 2, number + 1) for c in range(max(0, column - 3), column + 2)]


def _runs(grid: Grid, seed: Place, is_outside: Callable[[Place], bool]) -> Iterator[tuple[Place, ...]]:
    """The labels in line with one: down its column, and along its row. Swatches or gaps may stand between them."""
    for down, right, reach in ((1, 0, 2), (0, 1, 3)):
        run = [seed]
        for sign in (-1, 1):
            place = seed
            gap = 0
            while gap < reach and len(run) < MOST_CELLS:
                place = (place[0] + sign * down, place[1] + sign * right)
                cell = grid.get(*place) if place[1] >= 0 else None
                gap += 1
                if is_a_swatch(cell):
                    continue
                if not is_outside(place) or _ends_a_run(cell):
                    break
                run.append(place)
                gap = 0
        yield tuple(sorted(run))


def _ends_a_run(cell: Cell) -> bool:
    return is_figure(cell) or is_a_title(cell) or field_of(text_of(cell)) == "status" or _is_a_person(cell)


def _is_a_person(cell: Cell) -> bool:
    return is_full_name(cell) and understood(text_of(cell)).kind is Kind.UNKNOWN


def _read_run(grid: Grid, run: tuple[Place, ...], margins: Margins) -> ColourKey | None:
    """The key that these labels make up, if they differ, and so do their colours."""
    labels = [label_in(grid.get(*place)) for place in run]
    top, left = run[0]
    is_a_heading = len(run) == 1 and _is_a_person(grid.get(top + 1, left))
    if len(set(labels)) < len(labels) or is_a_heading:
        return None
    around = _around(run[0])
    titles = [place for place in around if is_a_title(grid.get(*place)) and margins.hold(place)]
    meanings = max(_ways_to_read(grid, run), key=len)
    if not any(is_a_reply(meaning.label) for meaning in meanings):
        meanings = ()
    if not titles and (not meanings or not _colours_others(grid, run, meanings, margins)):
        return None
    if not meanings and sum(map(is_a_reply, labels)) < 2:
        return None
    beside = [(number, column + step) for number, column in run for step in (-1, 1) if column + step >= 0]
    extras = [place for place in beside if is_a_swatch(grid.get(*place)) or is_figure(grid.get(*place))]
    headings = [place for place in around if field_of(text_of(grid.get(*place))) == "status"]
    places = {*run, *titles, *filter(margins.hold, [*extras, *headings])}
    return ColourKey("The key", f"{letters(left)}{top}", meanings, frozenset(places))


def _ways_to_read(grid: Grid, run: tuple[Place, ...]) -> Iterator[tuple[Meaning, ...]]:
    """The colour may fill the label's own cell or one beside it, or be that of its letters or of a sign beside it."""
    looks = grid.looks()
    for kind in ("fill", "font"):
        for step in (0, -1, 1):
            swatches = {place: (place[0], place[1] + step) for place in run if place[1] + step >= 0}
            meanings = [
                Meaning(label_in(grid.get(*place)), colour, kind)
                for place, swatch in swatches.items()
                if (colour := getattr(looks.get(swatch, PLAIN), kind)) and (not step or is_a_swatch(grid.get(*swatch)))
            ]
            yield tuple(meanings) if len({meaning.colour for meaning in meanings}) == len(meanings) else ()
    names = [
        words(text_of(grid.get(number, column - 1))).rpartition(" ")[2] if column else "" for number, column in run
    ]
    named = [(place, name) for place, name in zip(run, names, strict=True) if re.fullmatch(HUE_NAMES, name)]
    yield tuple(Meaning(label_in(grid.get(*place)), _SAME_HUE.get(name, name)) for place, name in named)


def _colours_others(grid: Grid, run: tuple[Place, ...], meanings: tuple[Meaning, ...], margins: Margins) -> bool:
    """Whether labels without a title are a key, and not a short column of statuses or a heading in colour."""
    if all(margins.is_own_row(number) for number, _ in run) and len(meanings) > 1:
        return True
    looks = grid.looks()
    for meaning in meanings:
        if not meaning.kind:
            return True
        own = next(number for number, column in run if label_in(grid.get(number, column)) == meaning.label)
        coloured = (place for place, look in looks.items() if getattr(look, meaning.kind) == meaning.colour)
        if any(n != own and n > margins.header.last_row and not margins.hold((n, c)) for n, c in coloured):
            return True
    return False
