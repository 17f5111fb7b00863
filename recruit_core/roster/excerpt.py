"""As little of a roster as gives the same candidates, for sending to someone else."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from recruit_core import checks
from recruit_core.roster.cells import folded
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.fields.people import REVIEWER
from recruit_core.roster.interpreting import Interpretation, interpret
from recruit_core.roster.mapping import column_named
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import Roster, is_corrected, reading_of
from recruit_core.roster.placement import NO_AREA_KEY, area_key
from recruit_core.roster.record.download import columns_in, headers_of
from recruit_core.roster.reviewers.marks import with_reviewers_numbered
from recruit_core.roster.rules import Rules
from recruit_core.roster.table import columns_of

T = TypeVar("T")


def excerpt(roster: Roster, headers: Collection[str], source: str) -> Roster:
    """The people's rows, in the columns that they are read from and those of these `headers`, and nothing else.

    A column that holds no field stays only if the candidates would differ without it, as when two rows are taken for
    one person because of their e-mail address. A correction for reviewers needs to know who gave each mark, but not
    what they are called.
    """
    ticked = {column_named(roster.table, header) for header in checks.listing(headers)}
    wanted = ticked | set(columns_of(roster.columns, roster.columns.keys() - {REVIEWER}))
    whole = reading_of(roster)
    wanted |= set(whole.arrival_rules.values())
    full_table = roster.table
    if is_corrected(roster):
        reviews = whole.panel.reviews
        wanted |= reviews.columns
        are_named = reviews.name_columns & ticked.union(roster.columns.get(ADVISERS, ()))
        full_table = with_reviewers_numbered(full_table, () if are_named else reviews.name_columns)
    # Every doubt is settled as it was in the whole roster, and is open only if it was open there.
    is_open = {question.key for question in whole.questions}
    answers = {key: choice for key, choice in whole.decided.items() if key not in is_open}
    rules = replace(roster.rules, answers=roster.rules.answers | answers)
    assumed = roster.memory.assumed | whole.decided
    for rows, columns in _from_least_to_all(roster, wanted):
        table = full_table.with_columns(sorted(columns)).with_rows(rows)
        fields = columns_in(table, headers_of(roster.table, roster.columns))
        reading = interpret(table, fields, rules, assumed.get)
        if (reading.candidates, reading.unscored) == (whole.candidates, whole.unscored):
            break
    memory = Memory(chosen=roster.memory.chosen, assumed=reading.overruled).with_chosen(fields)
    return Roster(table, fields, source, _in_use(rules, reading), memory=memory)


def _from_least_to_all(roster: Roster, wanted: set[int]) -> Iterator[tuple[Sequence[int], set[int]]]:
    """Choices of rows and columns: with no further column, then with each in turn, and at last with all."""
    every_row = list(range(len(roster.table.rows)))
    of_people = sorted(row for rows in reading_of(roster).rows for row in rows)
    every_column = set(range(len(roster.table.header)))
    for rows in [of_people] if of_people == every_row else [of_people, every_row]:
        yield rows, wanted
        yield from ((rows, wanted | {column}) for column in sorted(every_column - wanted))
    yield every_row, every_column


def _in_use(rules: Rules, reading: Interpretation) -> Rules:
    """Without the answers, words and areas that this reading has no use for, since their keys quote cells."""
    areas = {person.area for person in (*reading.candidates, *reading.unscored) if person.area}
    keys = {*reading.decided, NO_AREA_KEY, *map(area_key, areas)}
    return replace(
        rules,
        answers=_only(rules.answers, keys),
        status_words=_only(rules.status_words, reading.explained),
        chance_words=_only(rules.chance_words, reading.explained),
        score_words=_only(rules.score_words, reading.explained),
        area_chances=_only(rules.area_chances, set(map(folded, areas))),
        not_arriving=_only(rules.not_arriving, reading.arrival_rules),
    )


def _only(meanings: dict[str, T], keys: Collection[str]) -> dict[str, T]:
    return {key: meaning for key, meaning in meanings.items() if key in keys}
