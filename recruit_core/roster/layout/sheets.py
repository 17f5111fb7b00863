"""Which sheets hold the roster: one, this year's among several years', or one for each area."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from recruit_core.roster.cells import quoted, samples
from recruit_core.roster.errors import RosterError
from recruit_core.roster.fields.reader import some
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.seasons import is_past, year_in
from recruit_core.roster.formats import File
from recruit_core.roster.grid import Page
from recruit_core.roster.layout.cards import with_cards_joined
from recruit_core.roster.layout.keys import ColourKey, find_key
from recruit_core.roster.layout.labels import are_most, is_full_name
from recruit_core.roster.layout.legends import scale_in_legend, scale_in_notes
from recruit_core.roster.layout.markings import is_status
from recruit_core.roster.layout.tables import FoundTable, Wishes, find_table, together
from recruit_core.roster.questions import Option, Question

ROSTER_SHEET = "Roster"
"""A sheet of this name is tried first."""

_LEGEND = re.compile(r"((scor\w+|rating) )?(key|legend|scale|rubric|guide)|instructions|read ?me", re.IGNORECASE)
_ABOUT_COLOURS = re.compile(r"\b(key|legend|colou?rs?|notes|instructions|read ?me)\b", re.IGNORECASE)
_MOST_OTHERS = 8


def find_roster(file: File, sheets: Sequence[str], wishes: Wishes) -> FoundTable:
    """The table in these sheets; without any, in the likeliest, with a question if others hold people too."""
    pages = [_named(file, name) for name in dict.fromkeys(sheets)]
    key = None if wishes.plain else _shared_key(file, pages)
    tables = _tables(
        pages or sorted(file.pages, key=lambda p: (p.hidden, p.name != ROSTER_SHEET)), wishes, key, bool(pages)
    )
    tables = with_cards_joined(tables, wishes)
    tables = tables if pages else _without_sidelines(tables)
    best = max(tables, key=lambda found: found.completeness)
    hidden = {page.name for page in file.pages if page.hidden}
    rosters = [t for t in tables if t is best or (_has_people(t) and t.label not in hidden)]
    used = tables if pages else _likeliest(rosters)
    found = together(used, wishes, on_sheets=True) if used[1:] else used[0]
    names = [label for table in used for label in table.labels]
    notices = [f"The sheet {quoted(name)} is hidden in the file." for name in names if name in hidden]
    others = [quoted(page.name) for page in file.pages if page.name not in names and not page.hidden]
    if others or names[1:]:
        instead = f", not from {', '.join(others[:6])}" if others else ""
        noun = "sheets" if len(names) > 1 else "sheet"
        read = f"{noun} {some(list(map(quoted, names)), 12)}"
        notices.insert(0, f"The roster was read from the {read}{instead}.")
    questions = [] if pages or len(rosters) < 2 else [_question(rosters, used)]
    found = replace(found, scale=found.scale or ("" if wishes.plain else _legend(file)))
    return replace(found, notices=(*notices, *found.notices), questions=(*questions, *found.questions))


def _named(file: File, name: str) -> Page:
    for page in file.pages:
        if page.name.strip().casefold() in ("", name.strip().casefold()):
            return page
    names = ", ".join(quoted(page.name) for page in file.pages)
    raise RosterError(f"There is no sheet {quoted(name)}. The sheets are: {names}.")


def _shared_key(file: File, chosen: Sequence[Page]) -> ColourKey | None:
    """A key of colours on any sheet, for those that have none. Sheets that are not wanted stay unread."""
    wanted = chosen or [page for page in file.pages if page.name == ROSTER_SHEET] or file.pages
    for page in file.pages if file.pages[1:] else ():
        if not page.hidden and (page in wanted or _ABOUT_COLOURS.search(page.name)):
            with suppress(RosterError):
                if page.read().rows and (key := find_key(page.read())):
                    return replace(key, where=f"{page.name}!{key.where}", places=frozenset())
    return None


def _without_sidelines(tables: list[FoundTable]) -> list[FoundTable]:
    """Beside a roster, a bare list may be the committee's members, and a pivot table a summary by area."""
    if len(tables) == 1:
        return tables
    rosters = [found for found in tables if _has_people(found) and not found.is_pivot and not found.is_headless]
    rosters = [found for found in rosters if found.completeness]

    def is_a_sideline(found: FoundTable) -> bool:
        if found.is_headless:
            return not is_status(found.label or "-")
        return (
            found.is_pivot
            and not any(map(found.shares_people, rosters))
            and not are_most(map(is_full_name, found.people))
        )

    return [found for found in tables if not rosters or not is_a_sideline(found)]


def _tables(pages: Sequence[Page], wishes: Wishes, key: ColourKey | None, all_wanted: bool) -> list[FoundTable]:
    tables: list[FoundTable] = []
    errors = []
    for page in pages:
        complete = [table.label for table in tables if table.completeness == 2]
        if not all_wanted and complete and (page.hidden or ROSTER_SHEET in complete):
            break
        try:
            if page.read().rows:
                # Row numbers mean nothing across sheets, so they are those of the first table of people.
                later = any(map(_has_people, tables))
                own = replace(wishes, skip_rows=()) if later else wishes
                tables.append(find_table(page.read(), page.name, own, key))
        except RosterError as error:
            errors.append(error)
    if errors and (all_wanted or not any(table.completeness for table in tables)):
        raise errors[0]
    if not tables:
        raise RosterError("There are no cells to read. A roster needs a Name, a Score and a Probability column.")
    return tables


def _has_people(found: FoundTable) -> bool:
    scored = any(map(found.columns.get, SCORE_SOURCES))
    return (
        bool(found.people)
        and not _LEGEND.fullmatch(found.label.strip())
        and (scored or found.completeness == 2 or is_status(found.label or "-"))
    )


def _legend(file: File) -> str:
    """What a sheet such as "Key" says, if that is that a low score is good."""
    pages = (page for page in file.pages if _LEGEND.fullmatch(page.name.strip()))
    return next(filter(None, (scale_in_notes(page.read()) or scale_in_legend(page.read()) for page in pages)), "")


def _likeliest(rosters: list[FoundTable]) -> list[FoundTable]:
    """This year's sheets; of those the fullest, and any others that list other people in the same way."""
    latest = max((found.year for found in rosters if found.year), default=None)
    current = [found for found in rosters if not is_past(found.label) and found.year in (None, latest)]
    first = max(current or rosters, key=lambda found: (found.completeness, "final" in found.label.casefold()))
    used = [first]
    for found in current:
        alike = (year_in(found.label) is None) == (year_in(first.label) is None) and found.completeness > 0
        if found is not first and (alike or is_status(found.label)) and not any(map(found.shares_people, used)):
            used.append(found)
    return [found for found in rosters if any(found is table for table in used)]


def _question(rosters: list[FoundTable], used: list[FoundTable]) -> Question:
    def option(tables: Sequence[FoundTable]) -> Option:
        names = [label for found in tables for label in found.labels]
        label = f"{some(list(map(quoted, names)))} together" if names[1:] else f"Only {quoted(names[0])}"
        return Option(label, {"sheet": names})

    assumed = option(used)
    others = [o for tables in (rosters, *([found] for found in rosters)) if (o := option(tables)) != assumed]
    where = f"sheets {some([quoted(found.label) for found in rosters])}"
    shown = tuple(f"{found.label}: {', '.join(samples(found.people, 2))}" for found in rosters[:_MOST_OTHERS])
    text = f"The {where} each hold candidates. Which make up this season's roster?"
    return Question("sheet", text, where, shown, assumed, tuple(others[:_MOST_OTHERS]))
