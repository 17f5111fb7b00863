"""Questions about the columns in use. They follow from the table, so a stored roster raises them too."""

from collections.abc import Collection, Iterator, Sequence

from recruit_core.phrases import upper_first
from recruit_core.roster.cells import quoted, samples
from recruit_core.roster.choosing.chances import pick_chance
from recruit_core.roster.choosing.people import pick_name
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.choosing.scores import pick_score
from recruit_core.roster.choosing.statuses import pick_status
from recruit_core.roster.fields.catalogue import BORROWING
from recruit_core.roster.fields.reader import some
from recruit_core.roster.fields.rubrics import read_weight
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.tie_breaks import TIE_BREAK
from recruit_core.roster.questions import Option, Question
from recruit_core.roster.table import Columns, Table, columns_of

_MOST_OTHERS = 6
_ASKED = {
    "name": "Which column names the candidate?",
    "score": "Which column holds the committee's score?",
    "probability": "Which column holds the chance of accepting your offer?",
}


def column_questions(table: Table, columns: Columns, chosen: Collection[str]) -> Iterator[Question]:
    """One for each field that is in doubt, unless the user has `chosen` its columns."""

    def free(*fields: str) -> list[int]:
        taken = {column for field, found in columns.items() if field not in (*fields, *BORROWING) for column in found}
        return [column for column in range(len(table.header)) if column not in taken]

    def used(*fields: str) -> Source | None:
        return next((Source(field, columns[field]) for field in fields if columns.get(field)), None)

    if "name" not in chosen and used("name"):
        yield from _one_of(table, "name", used("name"), pick_name(table, free("name", "reviewed by")))
    if not set(SCORE_SOURCES) & set(chosen):
        # A column that only breaks ties is no rival to the score.
        only_for_ties = set(columns.get(TIE_BREAK, ())) - set(columns_of(columns, SCORE_SOURCES))
        open_to = [column for column in free(*SCORE_SOURCES) if column not in only_for_ties]
        pick = pick_score(table, open_to, guess=not used("outcomes", "likely"))
        yield from _one_of(table, "score", used(*SCORE_SOURCES), pick)
    if "probability" not in chosen:
        yield from _one_of(table, "probability", used("probability"), pick_chance(table, free("probability")))
    if "status" not in chosen:
        statuses = columns.get("status", ())
        yield from _more_statuses(table, statuses, pick_status(table, sorted({*free("status"), *statuses})))


def _one_of(table: Table, field: str, used: Source | None, pick: Pick) -> Iterator[Question]:
    sources = [source for source in (pick.best, *pick.rivals) if source and table.filled(source.columns[0], 1)]
    others = [source for source in sources if used is None or source.columns != used.columns][:_MOST_OTHERS]
    if not others and not (pick.doubtful and used):
        return

    def option(source: Source | None) -> Option:
        if source is None:
            return Option("None of them", {"columns": {field: []}})
        names = [table.header[column] for column in source.columns]
        mean = "weighted mean" if any(map(read_weight, names)) else "mean"
        label = f"The {mean} of {some(list(map(quoted, names)))}" if names[1:] else quoted(names[0])
        return Option(label, {"columns": {"score" if source.field == "reviewers" else source.field: names}})

    shown = list(dict.fromkeys(c for source in (used, *others) if source for c in source.columns))
    options = [option(source) for source in others]
    if used and (field == "probability" or not others):
        options.append(option(None))
    where = " or ".join(table.described(column) for column in shown[:_MOST_OTHERS])
    text = f"{_ASKED[field]} It {'may be' if len(shown) > 1 else 'may or may not be'} {where}."
    yield Question(f"column: {field}", text, where, _contents(table, shown), option(used), tuple(options))


def _more_statuses(table: Table, used: tuple[int, ...], pick: Pick) -> Iterator[Question]:
    likely = [column for source in (pick.best, *pick.rivals) if source for column in source.columns]
    unused = [column for column in likely if column not in used and table.filled(column, 1)][:_MOST_OTHERS]
    guessed = list(used) if pick.doubtful else []
    if not (doubted := [*guessed, *unused]):
        return

    def option(label: str, columns: Sequence[int]) -> Option:
        return Option(label, {"columns": {"status": [table.header[column] for column in sorted(columns)]}})

    def named(columns: Sequence[int]) -> str:
        return " and ".join(quoted(table.header[column]) for column in columns)

    others = [option(f"Read {named([column])}{' too' if used else ''}", [*used, column]) for column in unused]
    others += [option("Read them all", [*used, *unused])] if unused[1:] else []
    others += [option("Read no status", [])] if guessed else []
    where = " and ".join(table.described(column) for column in doubted)
    pronoun = "they" if doubted[1:] else "it"
    text = f"{upper_first(where)}, may say who has an offer or has replied. Should {pronoun} be read?"
    assumed = option(f"Read {named(guessed)}" if guessed else "Leave unread", used)
    yield Question("column: status", text, where, _contents(table, doubted), assumed, tuple(others))


def _contents(table: Table, columns: Sequence[int]) -> tuple[str, ...]:
    return tuple(f"{table.header[c]}: {', '.join(samples(table.filled(c), 3))}" for c in columns[:_MOST_OTHERS])
