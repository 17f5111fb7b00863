"""Which columns hold each field: the user's choice, or else the likeliest, with a notice of what was taken."""

from collections.abc import Callable, Collection, Mapping, Sequence

from recruit_core import checks
from recruit_core.roster.cells import column_number, quoted, text_of, words
from recruit_core.roster.choosing.chances import pick_chance
from recruit_core.roster.choosing.following import FOLLOWING, pick_following
from recruit_core.roster.choosing.neighbours import with_ranks_within_tiers, with_stray_reviewers
from recruit_core.roster.choosing.people import pick_id, pick_name, pick_reviewer
from recruit_core.roster.choosing.scores import pick_score
from recruit_core.roster.choosing.statuses import pick_status
from recruit_core.roster.choosing.verdicts import pick_verdicts
from recruit_core.roster.columns import field_of, meaning
from recruit_core.roster.errors import RosterError
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.fields.catalogue import BORROWING, FIELDS
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.tie_breaks import TIE_BREAK
from recruit_core.roster.fields.timeline import OFFER_DATE
from recruit_core.roster.table import Columns, Table, in_use

Given = Mapping[str, str | Sequence[str] | None]
"""A user's choice of columns for some fields, by header or by letter."""

_ALIASES = {"value": "score", "chance": "probability", "reviewer": "reviewers"}
_PICKED = {"id", "name", REVIEWER, "probability", "status", *SCORE_SOURCES, *FOLLOWING, ADVISERS}
"""The fields that have a module in `choosing`, or that only the user chooses. The others go by their headers."""
_SHARING = {"status": OFFER_DATE, OFFER_DATE: "status"}
"""The two fields that one column may hold at once."""


def field_named(name: str) -> str:
    """The field that a user means."""
    if (field := _ALIASES.get(words(name), words(name))) not in FIELDS:
        raise RosterError(f"There is no field {name!r}. Choose from: {', '.join(FIELDS)}.")
    return field


def map_columns(
    table: Table, given: Given | None = None, kept: Given | None = None, ignored: Collection[str] = ()
) -> tuple[Columns, list[str]]:
    """The columns of each field, with notices.

    The `given` columns come first, then those `kept` from an earlier reading. The other fields get the likeliest
    among the columns that are left, but for the `ignored` headers.
    """
    chosen = chosen_columns(table, given or {})
    earlier = chosen_columns(table, kept or {})
    borrowed = {field: chosen.pop(field, earlier.pop(field, None)) for field in BORROWING}
    given_now = dict(chosen)
    replaced = {*chosen, *(SCORE_SOURCES if any(map(chosen.get, SCORE_SOURCES)) else ())}
    for field, found in earlier.items():
        shares_with = _SHARING.get(field)
        taken = in_use({other: own for other, own in given_now.items() if other != shares_with})
        if field not in replaced and ((left := tuple(c for c in found if c not in taken)) or not found):
            chosen[field] = left
    columns = dict(chosen)

    def free() -> list[int]:
        used = in_use(columns)
        return [c for c, header in enumerate(table.header) if c not in used and header not in ignored]

    _by_header(table, free(), columns)
    _people(table, free, columns)
    if "probability" not in columns and (chance := pick_chance(table, free()).best):
        columns["probability"] = chance.columns
    if not any(map(columns.get, SCORE_SOURCES)):
        columns = _with_scores(table, columns, chosen, free(), ignored)
    for_status = sorted({*free(), *given_now.get(OFFER_DATE, ())})
    if "status" not in columns and (status := pick_status(table, for_status).best):
        columns["status"] = status.columns
    columns |= pick_following(table, columns, frozenset(ignored))
    notices = _notices(table, columns, chosen, free())
    if not any(field in columns for field in NAMING):
        notices += _name_from_text(table, columns)
    return columns | {field: found for field, found in borrowed.items() if found is not None}, notices


def _with_scores(table: Table, columns: Columns, chosen: Columns, free: list[int], ignored: Collection[str]) -> Columns:
    """The columns, with the likeliest source of the scores among the `free` ones."""
    open_to = [column for column in free if field_of(table.header[column]) not in chosen]
    guess = not (columns.get("outcomes") or columns.get("likely") or "score" in chosen)
    if (score := pick_score(table, open_to, guess).best) and score.field not in chosen:
        fixed = in_use(chosen) | {column for column, header in enumerate(table.header) if header in ignored}
        columns = with_stray_reviewers(table, columns | {score.field: score.columns}, fixed)
        return with_ranks_within_tiers(table, columns, open_to)
    if guess and "area" not in chosen and (tiers := pick_verdicts(table, columns.get("area", ()), guess).best):
        # "Group" usually holds areas, but it may hold Top, Middle and Bottom.
        return {field: found for field, found in columns.items() if field != "area"} | {tiers.field: columns["area"]}
    return columns


def chosen_columns(table: Table, given: Given) -> Columns:
    """Look up the user's choices. Several columns for the score are reviewers."""
    columns = {}
    for name, headers in given.items():
        field = field_named(name)
        found = tuple(column_named(table, str(header)) for header in checks.listing(headers))
        if len(found) > 1 and field != "score" and not FIELDS[field].several:
            raise RosterError(f"Only one column can hold the {field}.")
        columns["reviewers" if len(found) > 1 and field == "score" else field] = found
    return columns


def column_named(table: Table, name: str) -> int:
    """The column that a user means by a header or a letter."""
    for spelling in (str, words):
        if spelling(name) and spelling(name) in (headers := [spelling(header) for header in table.header]):
            return headers.index(spelling(name))
    if name.isascii() and name.isalpha() and len(name) <= 3 and column_number(name) in table.column_numbers:
        return table.column_numbers.index(column_number(name))
    raise RosterError(f"There is no column {quoted(name)}. The columns are: {listed_headers(table)}.")


def listed_headers(table: Table) -> str:
    """The first few headers, for a message."""
    return ", ".join(map(quoted, table.header[:12])) + (", ..." if len(table.header) > 12 else "")


def _by_header(table: Table, free: list[int], columns: Columns) -> None:
    """For each field, the best-named column; one that holds something beats one that is blank."""
    options: dict[str, list[tuple[bool, int, int]]] = {}
    for column in free:
        field, looseness = meaning(table.header[column]) or ("", 0)
        if not field or field in _PICKED or field in columns:
            continue
        texts = [text_of(cell) for cell in table.filled(column)]
        numeric = 2 * sum(text.lstrip("#+-.,$€£")[:1].isdigit() for text in texts) >= max(1, len(texts))
        if field in ("effort", "cost") and looseness and not numeric:
            continue
        if field == "outcomes" and looseness == 2 and not any(":" in text and text[0].isdigit() for text in texts):
            continue
        options.setdefault(field, []).append((not texts, looseness, column))
    unneeded: tuple[str, ...] = THREE_POINTS if columns.get("outcomes") or "outcomes" in options else ()
    unneeded += NAMING[2:] if columns.get("name") else ()
    columns |= {field: (min(found)[2],) for field, found in options.items() if field not in unneeded}


def _people(table: Table, free: Callable[[], list[int]], columns: Columns) -> None:
    if "name" not in columns and (name := pick_name(table, free()).best):
        halves = all(map(columns.get, NAMING[2:]))
        # On a form, First name and Last name are those of the few who filled it in.
        parts = {tuple(row[columns[field][0]] for field in NAMING[2:]) for row in table.rows} if halves else set()
        fuller = halves and len(set(table.column(name.columns[0]))) > len(parts)
        if not halves or fuller or meaning(table.header[name.columns[0]]) == ("name", 0):
            columns["name"] = name.columns
            for field in NAMING[2:] if halves else ():
                del columns[field]
    for field, pick in (("id", pick_id), (REVIEWER, pick_reviewer)):
        if field not in columns and (column := pick(table, free(), columns)) is not None:
            columns[field] = (column,)


def _notices(table: Table, columns: Columns, chosen: Columns, free: list[int]) -> list[str]:
    notices = []
    for field, found in columns.items():
        if field in chosen or field in ("status", REVIEWER, TIE_BREAK):
            continue
        kin = ("score", "reviewers") if field == "score" else ("score",) if field in SCORE_SOURCES else (field,)
        rivals = " or ".join([table.described(c) for c in free if field_of(table.header[c]) in kin][:4])
        if field in SCORE_SOURCES[1:]:
            notices += [f"The score was not taken from {rivals}."] if rivals else []
        elif rivals or (meaning(table.header[found[0]]) or ("", 2))[1] >= 2:
            instead = f", not from {rivals}" if rivals else ""
            notices.append(f"The {field} was taken from {table.described(found[0])}{instead}.")
    return notices


def _name_from_text(table: Table, columns: Columns) -> list[str]:
    used = in_use(columns)
    for column in range(len(table.header)):
        cells = [row[column] for row in table.rows if row[column] is not None]
        wordy = all(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in cells)
        if column not in used and wordy and 2 * len(set(cells)) > len(table.rows):
            columns["name"] = (column,)
            return [f"No column is called Name or ID, so names were taken from {table.described(column)}."]
    return []
