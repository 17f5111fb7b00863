"""A roster as it was understood, for showing back to its owner."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from recruit_core.errors import InvalidInput
from recruit_core.phrases import round_scores
from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.choosing.following import FOLLOWING
from recruit_core.roster.fields.catalogue import FIGURES, VALUED
from recruit_core.roster.fields.numbers import Unreadable, decimal_mark, number
from recruit_core.roster.model import Roster
from recruit_core.roster.rules import CHANCE_WORDS
from recruit_core.roster.status.phrases import PROGRESS
from recruit_core.roster.table import columns_of


def as_read(roster: Roster) -> dict[str, list[Cell]]:
    """A column for each field that the roster has, or that its statuses or rules give."""
    people = [person for _, person in sorted(zip(roster.candidate_rows, roster.candidates, strict=True))]
    scores = round_scores([person.value or 0.0 for person in people], roster.values)
    people = [
        person if person.value is None else replace(person, value=score)
        for person, score in zip(people, scores, strict=True)
    ]
    return {
        {"probability": "Chance"}.get(field.key, field.label): [
            (field.shown or field.written)(getattr(person, field.attribute)) for person in people
        ]
        for field in VALUED
        if field.key == "name"
        or roster.has(field.key)
        or (field.key in FOLLOWING and _is_given(roster, field.attribute))
    }


def _is_given(roster: Roster, attribute: str) -> bool:
    return any(getattr(person, attribute) is not None for person in roster.candidates)


def counts(roster: Roster) -> dict[str, int]:
    """How many people have each reply, and how many have no score yet."""
    replies = Counter(person.reply for person in roster.candidates)
    return {**{reply.value: replies[reply] for reply in PROGRESS}, "unscored": len(roster.unscored)}


def tally(roster: Roster) -> str:
    """Such as: 212 without an offer, 31 offers out, 9 accepted, 14 declined, 54 not yet scored."""
    found = counts(roster)
    labels = {
        "open": "without an offer",
        "pending": "offer out" if found["pending"] == 1 else "offers out",
        "unscored": "not yet scored",
    }
    return ", ".join(f"{n:,} {labels.get(key, key)}" for key, n in found.items() if n or key != "unscored")


def one_row(roster: Roster, own_rows: Sequence[int]) -> tuple[Cell, ...]:
    """A person's rows as one. Where their reviews differ, figures are averaged and texts are listed."""
    rows = [roster.typed_rows[row] for row in own_rows]
    if len(rows) == 1:
        return rows[0]
    figures = set(columns_of(roster.columns, FIGURES))
    merged: list[Cell] = []
    for column, cells in enumerate(zip(*rows, strict=True)):
        given = [cell for cell in cells if cell is not None]
        numbers = [cell for cell in given if isinstance(cell, float)]
        if len(set(given)) < 2:
            merged.append(next(iter(given), None))
        elif column in figures and numbers == given:
            merged.append(math.fsum(numbers) / len(numbers))
        else:
            merged.append("; ".join(dict.fromkeys(map(text_of, given))))
    return tuple(merged)


def chance_meanings(roster: Roster) -> dict[str, float | None]:
    """The words in the Probability column that have no meaning yet or only a guessed one, then all that have one."""
    columns = roster.columns.get("probability", ())
    cells = (roster.table.rows[f.row][f.column] for f in roster.faults if f.column in columns)
    unknown = [words(cell) for cell in cells if isinstance(cell, str) and cell[0].isalpha()]
    asked = (question.assumed.keywords.get("chance_words", {}) for question in roster.questions)
    guessed = {word: float(chance) for guesses in asked for word, chance in guesses.items()}
    return {**dict.fromkeys(unknown[:50]), **guessed, **CHANCE_WORDS, **roster.rules.chance_words}


def typed_amount(roster: Roster, text: str) -> float:
    """A sum as the roster would read it in a cell: 350k, 1.2M, $350,000 or, with a decimal comma, 1.200,50."""
    figures = columns_of(roster.columns, FIGURES)
    mark = roster.rules.decimal or decimal_mark(row[column] for row in roster.table.rows for column in figures) or "."
    # 120.000 is hardly meant as 120, even beside scores with decimal points.
    is_in_doubt = mark in text and not roster.rules.decimal and text.strip()[-1].isdigit()
    try:
        return number(text.strip(), None if is_in_doubt else mark)
    except Unreadable as complaint:
        raise InvalidInput(f"You typed {quoted(text)}, {complaint}. Sums such as 350k and 1.2M will do.") from None
