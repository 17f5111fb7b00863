"""IDs and names."""

from recruit_core.roster.cells import is_error, text_of
from recruit_core.roster.columns import NAMING
from recruit_core.roster.fields.reader import Reader


def ids_and_names(reader: Reader) -> tuple[list[str], list[str]]:
    """An ID is the ID cell, else the name; a name is the name cell, else the ID."""
    table = reader.table
    columns = [reader.columns[field][0] for field in NAMING if field in reader.columns]
    for column in columns:
        for row, cell in enumerate(table.column(column)):
            if is_error(cell):
                reader.fault("id", row, column, "")
    if not columns:
        reader.notices.append("No column holds a name or an ID, so candidates go by their row numbers.")
    ids, names = [], []
    first_seen: dict[str, int] = {}
    for row, (key, whole, first, last) in enumerate(zip(*map(reader.cells, NAMING), strict=True)):
        name = text_of(whole) or f"{text_of(first)} {text_of(last)}".strip()
        label = text_of(key) or name
        if not label and columns:
            reader.fault("id", row, columns[0], "Type a name or an ID, or leave the row out")
        label = label or f"Row {table.row_numbers[row]}"
        if (earlier := first_seen.setdefault(label, row)) != row:
            column = next(column for column in columns if table.rows[row][column] is not None)
            cure = (
                "Give each candidate their own ID" if key is not None else "Add an ID column, or tell the names apart"
            )
            reader.fault("id", row, column, f"as does {table.address(earlier, column)}. {cure}, or leave one row out")
        ids.append(label)
        names.append(name or label)
    return ids, names
