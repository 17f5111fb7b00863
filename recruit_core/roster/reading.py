"""`read_roster`: choose the sheet, find the table, map its columns and check its cells."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from recruit_core.roster import limits
from recruit_core.roster.cells import quoted
from recruit_core.roster.errors import RosterError
from recruit_core.roster.finding import cut_table, find_header
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.grid import Page
from recruit_core.roster.mapping import Given, map_columns
from recruit_core.roster.model import Roster
from recruit_core.roster.rows import candidate_rows
from recruit_core.roster.rules import Rules

ROSTER_SHEET = "Roster"
"""A sheet of this name is tried first."""


def read_roster(
    source: Source,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    columns: Given | None = None,
    skip_rows: Collection[int] = (),
    chance_words: Mapping[str, float] | None = None,
    status_words: Mapping[str, str] | None = None,
    default_chance: float | None = None,
    rank_scores: tuple[float, float] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Roster:
    """Read a path, bytes or a binary file, or raise a `RosterError` that names every bad cell and its cure.

    Args:
        sheet: The sheet's name. By default, the first visible one that holds a roster.
        header_row: The row of column names, counted from 1.
        columns: Headers or letters by field, such as `{"score": "Overall", "cost": None}`.
        skip_rows: Rows to leave out, counted from 1.
        chance_words: Chances, from 0 to 1, for words in the Probability column.
        status_words: "accepted", "pending", "declined" or "open", for words in the Status column.
        default_chance: The chance of anyone who has none.
        rank_scores: If there are only ranks, the scores of the first and the last.
        decimal: "." or ",", for numbers such as 1,250.
        encoding: The encoding of a text file that is neither Unicode nor Windows-1252.
    """
    rules = Rules.checked(chance_words, status_words, default_chance, rank_scores, decimal)
    return checked(_draft(open_file(source, encoding), rules, sheet, header_row, columns, skip_rows))


def draft_roster(
    file: File,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    columns: Given | None = None,
    skip_rows: Collection[int] = (),
    **rules: Any,
) -> Roster:
    """The roster as far as it can be read, with missing columns and bad cells still in it."""
    return _draft(file, Rules.checked(**rules), sheet, header_row, columns, skip_rows)


def checked(roster: Roster, needs: Sequence[str] = ()) -> Roster:
    """The roster, if the fields it `needs` can be read: by default those for offers, or else for screening."""
    for_offers = roster.has("score") and roster.has("probability")
    roster.require(
        *(needs or (("outcomes",) if roster.has("outcomes") and not for_offers else ("score", "probability")))
    )
    if not len(roster):
        raise RosterError("The roster has column names but no candidates. Add a row for each, under the names.")
    if len(roster) > limits.MOST_CANDIDATES:
        raise limits.too_large(f"This roster has {len(roster):,} candidates: the limit is {limits.MOST_CANDIDATES:,}")
    return roster


def _draft(
    file: File, rules: Rules, sheet: str | None, header_row: int | None, given: Given | None, skip: Collection[int]
) -> Roster:
    drafts, errors = [], []
    for page in _pages(file, sheet):
        try:
            if page.read().rows:
                drafts.append(_from_page(file, page, rules, header_row, given, set(skip)))
        except RosterError as error:
            errors.append(error)
        if drafts and _completeness(drafts[-1]) == 2:
            return drafts[-1]
    if errors and not any(map(_completeness, drafts)):
        raise errors[0]
    if not drafts:
        raise RosterError("There are no cells to read. A roster needs a Name, a Score and a Probability column.")
    return max(drafts, key=_completeness)


def _completeness(roster: Roster) -> int:
    return (2 if roster.has("outcomes") else roster.has("score") + roster.has("probability")) if len(roster) else 0


def _pages(file: File, sheet: str | None) -> list[Page]:
    if sheet is None:
        return sorted(file.pages, key=lambda page: (page.hidden, page.name != ROSTER_SHEET))
    if named := [page for page in file.pages if page.name.strip().casefold() in ("", sheet.strip().casefold())]:
        return named
    names = ", ".join(quoted(page.name) for page in file.pages)
    raise RosterError(f"There is no sheet {quoted(sheet)}. The sheets are: {names}.")


def _from_page(
    file: File, page: Page, rules: Rules, header_row: int | None, given: Given | None, skip: set[int]
) -> Roster:
    grid = page.read()
    header = find_header(grid, header_row)
    table = cut_table(grid, header)
    columns, about_columns = map_columns(table, given)
    table, about_rows = candidate_rows(table, columns, skip, grid.hidden_rows)
    notices = list(grid.notices)
    if others := [quoted(other.name) for other in file.pages if other is not page and not other.hidden]:
        notices.append(f"The roster was read from the sheet {quoted(page.name)}, not from {', '.join(others[:6])}.")
    if page.hidden:
        notices.append(f"The sheet {quoted(page.name)} is hidden in the file.")
    return Roster(table, columns, file.name, rules, (*notices, *about_columns, *about_rows))
