"""Which columns follow an offer: its dates, and the details of its reply. They get what the other fields leave."""

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.dates import says_nothing
from recruit_core.roster.fields.details import DETAILS
from recruit_core.roster.fields.timeline import DATES, OFFER_DATE
from recruit_core.roster.status.columns import is_plain_tick
from recruit_core.roster.status.details import detail_in
from recruit_core.roster.status.phrases import understood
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
        if field not in FOLLOWING or field in columns or header in ignored or _holds_replies(table, column):
            continue
        if column not in used or (field == OFFER_DATE and column in columns.get("status", ())):
            options.setdefault(field, []).append((not table.filled(column, 1), column))
    return {field: (min(found)[1],) for field, found in options.items()}


def _holds_replies(table: Table, column: int) -> bool:
    """Whether all its cells are ticks or replies, so that it is left to the question about status columns."""
    texts = {text for cell in table.filled(column) if not says_nothing(text := text_of(cell))}
    return bool(texts) and all(map(_is_a_reply, texts))


def _is_a_reply(text: str) -> bool:
    if text[0].isdigit() or detail_in(text):
        return False
    return is_plain_tick(text) or understood(text).reply is not Reply.OPEN
