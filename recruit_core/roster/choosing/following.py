"""Which columns follow an offer: its dates, and the details of its reply. They get what the other fields leave."""

from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.details import DETAILS
from recruit_core.roster.fields.timeline import DATES, OFFER_DATE
from recruit_core.roster.table import Columns, Table, in_use

FOLLOWING = (*DATES, *DETAILS)


def pick_following(table: Table, columns: Columns, ignored: frozenset[str] = frozenset()) -> Columns:
    """A column for each such field that has none in `columns`; one that holds something beats one that is blank.

    A column of offer dates is a status column too, since a date in it says that the offer is out.
    """
    used = in_use(columns)
    options: dict[str, list[tuple[bool, int]]] = {}
    for column, header in enumerate(table.header):
        field = field_of(header)
        if field not in FOLLOWING or field in columns or header in ignored:
            continue
        if column not in used or (field == OFFER_DATE and column in columns.get("status", ())):
            options.setdefault(field, []).append((not table.filled(column, 1), column))
    return {field: (min(found)[1],) for field, found in options.items()}
