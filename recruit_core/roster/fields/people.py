"""IDs, names and areas, and which rows are the same person."""

import re
from collections.abc import Sequence
from functools import cache

from recruit_core.roster.cells import Cell, folded, is_error, quoted, text_of, words
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.fields.seasons import leave_out_other_seasons
from recruit_core.roster.table import columns_of

NAMING = ("id", "name", "first name", "last name")
REVIEWER = "reviewed by"

_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+|\d{15}0+", re.IGNORECASE)
_ROW_ID = re.compile(r"((review|response|submission|entry|row|record|evaluation|rating) )?(id|no|number)")
_SUMMARY = re.compile(
    r"(\S+ ){1,3}(averages?|avg|medians?|totals?)\.?:?|(class|cohort|group|pool|area|applicant|committee) means?:?|"
    r"(max(imum)?\.? (points|score|marks?|possible)|(points|marks) (possible|available)|out of|weight(s|ing)?|"
    r"cut.?off( score| line)?|threshold|pass mark|highest|lowest|(std?\.?|standard) dev(\.|iation)?|"
    r"(all|whole) (applicants|candidates|pool)):?",
    re.IGNORECASE,
)
_OWN = re.compile(r"^(?!.*\b(reviewer|reader|your)\b).*\b(university|institution|college|birth\w*|dob|citizenship)\b")
_MOST_QUESTIONS = 8


def ids(reader: Reader) -> list[str]:
    """Each person's ID: the ID cell, else the name. This also gathers the rows into `reader.people`."""
    table = reader.table
    columns = [reader.columns[field][0] for field in NAMING if field in reader.columns]
    for column in columns:
        for row, cell in enumerate(table.column(column)):
            if is_error(cell):
                reader.fault("id", row, column, "")
    if not columns:
        reader.notices.append("No column holds a name or an ID, so candidates go by their row numbers.")
    whole, first, last = map(reader.cells, NAMING[1:])
    names = [text_of(w) or f"{text_of(f)} {text_of(s)}".strip() for w, f, s in zip(whole, first, last, strict=True)]
    keys = _usable_ids(reader, names)
    if any(keys) and _numbers_the_reviews(reader, keys, names):
        keys, columns = [""] * len(names), columns[1:]
    elif not any(keys) and "id" in reader.columns and columns[1:]:
        columns = columns[1:]
    labels = [key or name for key, name in zip(keys, names, strict=True)]
    for row in (row for row, label in enumerate(labels) if not label):
        if columns:
            reader.fault("id", row, columns[0], "Type a name or an ID, or leave the row out")
        labels[row] = f"Row {table.row_numbers[row]}"
    reader.people = _people(reader, keys, names, labels, columns)
    given = reader.first([name or None for name in names])
    reader.names = [name or labels[rows[0]] for name, rows in zip(given, reader.people, strict=True)]
    _leave_out_summaries(reader, keys, columns)
    leave_out_other_seasons(reader)
    return [labels[rows[0]] for rows in reader.people]


def names(reader: Reader) -> list[str]:
    """Each person's name: the name cell, else the ID."""
    return reader.names


def name_key(name: str) -> str:
    """A name in any case, with or without accents, and as "Quill, Ada" or "Ada Quill"."""
    last, _, first = name.casefold().partition(",")
    return words(f"{first} {last}") or name


def _usable_ids(reader: Reader, names: list[str]) -> list[str]:
    keys = [text_of(cell) for cell in reader.cells("id")]
    rounded = [row for row, key in enumerate(keys) if len(key) > 4 and key[0].isdigit() and _ROUNDED.fullmatch(key)]
    if not rounded or not all(names):
        return keys
    column = reader.columns["id"][0]
    text = (
        f"Excel has rounded the IDs in {reader.table.described(column)}, "
        f"as in {reader.table.address(rounded[0], column)}"
        ", so they may not tell people apart. A fresh download that was never saved in Excel has them whole. "
        "Go by names instead?"
    )
    choices = {"names": "Go by names", "ids": "Use the IDs as they are"}
    shown = [keys[row] for row in rounded]
    return keys if reader.decide("rounded ids", text, column, choices, shown=shown) == "ids" else [""] * len(keys)


def _numbers_the_reviews(reader: Reader, keys: list[str], names: list[str]) -> bool:
    """Whether the ID column counts the rows of a file in which each name has several."""
    column = reader.columns["id"][0]
    if not _ROW_ID.fullmatch(words(reader.table.header[column])) or len(set(keys)) < len(keys) or not all(names):
        return False
    groups = _grouped([folded(name) for name in names])
    judged, repeats = _judge(reader, groups), [rows for rows in groups if len(rows) > 1]
    if 2 * sum(map(len, repeats)) < len(names) or judged is False or (len(repeats) < 2 and not judged):
        return False
    named = reader.columns[next(field for field in NAMING[1:] if field in reader.columns)][0]
    # With no reviewer to show otherwise, different IDs are different people.
    return _are_reviews(reader, groups, names, named, bool(judged), likely=bool(judged))


def _people(
    reader: Reader, keys: list[str], names: list[str], labels: list[str], columns: list[int]
) -> list[tuple[int, ...]]:
    single: list[tuple[int, ...]] = list(zip(range(len(labels))))
    if all(keys) and len(set(keys)) == len(keys):
        return single
    groups = _grouped([key or folded(label) for key, label in zip(keys, labels, strict=True)])
    # An ID that two names share is a mistake, never a second review.
    one_name = all(len({name_key(names[row]) for row in rows if names[row]}) < 2 for rows in groups if len(rows) > 1)
    repeated = sum(len(rows) for rows in groups if len(rows) > 1)
    judged = _judge(reader, groups)
    likely = repeated and (judged or (2 * repeated >= len(labels) and len(groups) > 1))
    if likely and one_name and judged is not False and _are_reviews(reader, groups, labels, columns[0], bool(judged)):
        reader.notices.append(
            f"The file has a row for each review: {len(labels):,} rows for {len(groups):,} people. "
            "A person's score and chance are the means of their rows."
        )
    else:
        groups = single
        first_seen: dict[str, int] = {}
        for row, label in enumerate(labels):
            if (earlier := first_seen.setdefault(label, row)) != row:
                _repeated(reader, row, earlier, columns, bool(keys[row]))
    return groups if all(keys) else _without_doubles(reader, groups, keys, labels, columns)


def _grouped(labels: Sequence[str]) -> list[tuple[int, ...]]:
    groups: dict[str, list[int]] = {}
    for row, label in enumerate(labels):
        groups.setdefault(label, []).append(row)
    return list(map(tuple, groups.values()))


def _judge(reader: Reader, groups: list[tuple[int, ...]]) -> bool | None:
    """True if the reviewer changes within people's rows; False if nothing that a review holds does."""

    def varies(columns: Sequence[int]) -> bool:
        table = reader.table
        return any(len({table.rows[row][c] for row in rows}) > 1 for rows in groups if rows[1:] for c in columns)

    if varies(reader.columns.get(REVIEWER, ())):
        return True
    return None if varies(columns_of(reader.columns, ("score", "reviewers", "rank"))) else False


def _are_reviews(
    reader: Reader, groups: list[tuple[int, ...]], labels: list[str], column: int, judged: bool, likely: bool = True
) -> bool:
    table, repeats = reader.table, [rows for rows in groups if len(rows) > 1]
    reviewers = reader.cells(REVIEWER)
    personal = [reader.cells("area"), *(table.column(c) for c, h in enumerate(table.header) if _OWN.search(words(h)))]

    def odd(rows: tuple[int, ...]) -> bool:
        """The same reviewer twice, or two areas or universities, may be two people of one name."""
        named = [reviewers[row] for row in rows if reviewers[row] is not None]
        differs = (len({folded(text_of(cells[row])) for row in rows} - {""}) > 1 for cells in personal)
        return len(set(named)) < len(named) or any(differs)

    suspect = next(filter(odd, repeats), None)
    rows = suspect or repeats[0]
    text = (
        f"{quoted(labels[rows[0]])} is in {table.address(rows[0], column)} "
        f"and again in {table.address(rows[1], column)}"
        f"{', with the same reviewer or other details' if suspect else ''}. Does the file have a row for each review?"
    )
    choices = {"reviews": "Yes: average each person's rows", "people": "No: each row is another person"}
    sure = judged and not suspect and 3 * sum(map(len, repeats)) >= len(labels)
    if any(question.key == "rows" for question in reader.questions):
        return "rows" not in reader.overruled
    shown: list[Cell] = [labels[rows[0]] for rows in repeats]
    likeliest = "reviews" if likely else "people"
    choice = reader.decide("rows", text, (rows[1], column), choices, likeliest=likeliest, sure=sure, shown=shown)
    return choice == "reviews"


def _repeated(reader: Reader, row: int, earlier: int, columns: list[int], has_id: bool) -> None:
    table = reader.table
    column = next((column for column in columns if table.rows[row][column] is not None), columns[0])
    cure = "Give each candidate their own ID" if has_id else "Add an ID column, or tell the names apart"
    if _ROUNDED.fullmatch(text_of(table.rows[row][column])):
        cure = "Excel has rounded these IDs. Download the file again without saving it in Excel"
    reader.fault("id", row, column, f"as does {table.address(earlier, column)}. {cure}, or leave one row out")


def _without_doubles(
    reader: Reader, groups: list[tuple[int, ...]], keys: list[str], labels: list[str], columns: list[int]
) -> list[tuple[int, ...]]:
    """People without an ID whose names were only typed differently, or who share an address, may be one person."""
    table, people, seen, asked = reader.table, list[tuple[int, ...]](), dict[str, int](), 0
    addresses = _addresses(reader) if columns else [""] * len(keys)
    for rows in groups:
        label = labels[rows[0]]
        place = len(people) if keys[rows[0]] or not columns else seen.setdefault(name_key(label), len(people))
        if place == len(people) and not keys[rows[0]] and (address := addresses[rows[0]]):
            place = seen.setdefault(address, place)
        if place < len(people) and (other := labels[people[place][0]]) != label:
            column = next(column for column in columns if table.rows[rows[0]][column] is not None)
            choices = {"one": "One person: average the rows", "two": "Two people"}
            likeliest = "two" if folded(other) != folded(label) and len(groups) == len(labels) else "one"
            text = (
                f"{table.address(rows[0], column)} holds {quoted(label)}, and "
                f"{table.address(people[place][0], column)} holds {quoted(other)}. Are they one person?"
            )
            key, asked = f"twice: {name_key(label)}", asked + 1
            sure = asked > _MOST_QUESTIONS and folded(other) == folded(label)
            choice = reader.decide(
                key, text, (rows[0], column), choices, likeliest=likeliest, sure=sure, shown=[other, label]
            )
            if choice == "one":
                people[place] += rows
                continue
        people.append(rows)
    return people


def _addresses(reader: Reader) -> list[str]:
    """Each row's e-mail address, if nearly all differ, as reviewers' would not."""
    for column, header in enumerate(reader.table.header):
        if re.search(r"\be ?mail\b", words(header)):
            found = [text.casefold() if "@" in text else "" for text in map(text_of, reader.table.column(column))]
            if len(found) - found.count("") - len(set(found) - {""}) <= min(_MOST_QUESTIONS, len(found) // 4):
                return found
    return [""] * len(reader.table.rows)


def _leave_out_summaries(reader: Reader, keys: list[str], columns: list[int]) -> None:
    """A row such as "Class average" has figures, so it passes for a person until its name is read."""
    for person, name in enumerate(reader.names):
        row = reader.people[person][0]
        if len(name) < 60 and keys[row] in ("", name) and _SUMMARY.fullmatch(name):
            column = next(column for column in columns if reader.table.rows[row][column] is not None)
            where = reader.table.address(row, column)
            text = f"{where} holds {quoted(name)}. Is that row a person?"
            choices = {"summary": "No: leave it out", "person": "Yes"}
            if reader.decide(f"summary: {words(name)}", text, (row, column), choices, sure=True) == "summary":
                reader.left_out.add(person)
                reader.notices.append(f"The row of {where} ({quoted(name)}) was skipped, as it names no person.")


def areas(reader: Reader) -> list[str | None]:
    """Each person's area. Those that differ only in case or spacing are one area, spelt as it first appears."""
    spellings: dict[str, str] = {}
    given = list(map(cache(text_of), reader.first(reader.cells("area"))))
    same = {area: spellings.setdefault(folded(area), area) for area in dict.fromkeys(given)}
    reader.areas = [same[area] or None for area in given]
    return reader.areas
