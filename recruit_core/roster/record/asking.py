"""The questions that come up between a download and the record."""

from collections.abc import Iterator, Sequence

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import samples
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.questions import Question
from recruit_core.roster.record.download import Download
from recruit_core.roster.record.entries import Replied
from recruit_core.roster.record.log import Record
from recruit_core.roster.record.standing import Standing
from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.status.reading import LABELS
from recruit_core.roster.table import Columns, Table, columns_of

ONE_PERSON = "one"
TWO_PEOPLE = "two"


def reply_key(person: str) -> str:
    """The key of the question about the person of this ID, when the file and the record disagree on their reply."""
    return f"reply: {person}"


def double_key(person: str) -> str:
    """The key of the question whether the newcomer of this ID is someone who is missing."""
    return f"same person: {person}"


def is_about_a_person(key: str) -> bool:
    """Whether this is the key of one of those two questions."""
    return key.startswith((reply_key(""), double_key("")))


def disputes(table: Table, columns: Columns, people: Sequence[Standing]) -> Iterator[Question]:
    """A question for each person whose recorded reply the file contradicts."""
    status = columns_of(columns, ("status", RECORDED))
    for standing in (standing for standing in people if standing.is_disputed):
        person = standing.person
        filled = [(row, c) for c in status for row in reversed(person.rows) if table.rows[row][c] is not None]
        where = table.address(*filled[-1])
        shown = samples(table.rows[row][column] for row in person.rows for column in status)
        yield dispute(person.id, person.name, f"The new file, in {where},", standing.reply, person.reply, where, shown)


def dispute(
    person: str, name: str, source: str, recorded: Reply, filed: Reply, where: str = "", shown: tuple[str, ...] = ()
) -> Question:
    """The question for the person of this ID and name. `source` names the file, as the subject of a sentence."""
    choices = {recorded.value: f"{LABELS[recorded]}, as recorded", filed.value: f"{LABELS[filed]}, as in the file"}
    text = f"{source} disagrees with the reply that you have for {name}. Which is right?"
    return Question.of(reply_key(person), text, where or name, shown, choices, recorded.value)


def doubles(
    table: Table, columns: Columns, people: Sequence[Standing], download: Download, record: Record
) -> Iterator[Question]:
    """A question for each newcomer who may be someone that the record speaks of."""
    if not download.doubles:
        return
    present = {key: standing for standing in people for key in standing.keys}
    names = {key: known.name for known in download.departed for key in known.keys if not is_veiled(known.name)}
    names |= {key: standing.person.name for key, standing in present.items()}
    replies = record.latest(Replied)
    column = next(iter(columns_of(columns, NAMING[::-1])), 0)
    for new_key, old_key in download.doubles:
        if new_key not in present:
            continue
        newcomer = present[new_key].person
        where = table.address(newcomer.rows[0], column)
        missing = names.get(old_key, "Someone whose row was there")
        if old_key in replies and replies[old_key].reply is not Reply.OPEN:
            missing += f" ({LABELS[replies[old_key].reply].lower()})"
        text = f"{newcomer.name}, in {where}, is new. {missing} is missing from the new file. Are they the same person?"
        choices = {TWO_PEOPLE: "Two people", ONE_PERSON: "The same person: keep their replies and pins"}
        shown = tuple(filter(None, (names.get(old_key), newcomer.name)))
        yield Question.of(double_key(newcomer.id), text, where, shown, choices, TWO_PEOPLE)
