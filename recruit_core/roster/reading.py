"""`read_roster`: find the table, map its columns and check its cells."""

import gc
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import Any

from recruit_core import checks
from recruit_core.roster import limits
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import quoted
from recruit_core.roster.errors import RosterError
from recruit_core.roster.fields.direction import scale_key, were_ranks
from recruit_core.roster.fields.several_marks import SEVERAL, commas_key
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.layout import scale_notes
from recruit_core.roster.layout.shaping import say_causes
from recruit_core.roster.layout.sheets import find_roster
from recruit_core.roster.layout.tables import Wishes
from recruit_core.roster.mapping import Given, field_named
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import Roster, reading_of
from recruit_core.roster.requiring import require_columns, require_of
from recruit_core.roster.rules import Rules
from recruit_core.roster.status.our_offer import find_signs


def read_roster(
    source: Source,
    *,
    sheet: str | Sequence[str] | None = None,
    header_row: int | None = None,
    columns: Given | None = None,
    skip_rows: Collection[int] = (),
    chance_words: Mapping[str, float] | None = None,
    status_words: Mapping[str, str] | None = None,
    default_chance: float | None = None,
    rank_scores: tuple[float, float] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    area_chances: Mapping[str, float] | None = None,
    answers: Mapping[str, str] | None = None,
    not_arriving: Mapping[str, float] | None = None,
    adjust_reviewers: bool = False,
    score_words: Mapping[str, float | str] | None = None,
) -> Roster:
    """Read a path, bytes, a binary file or a DataFrame, or raise a `RosterError` that names each bad cell and its cure.

    A guess that could change who gets an offer does not stop the reading, and is among the roster's `questions`.
    A DataFrame is read like a sheet with its column names in row 1, and its index first if that names the people.

    Args:
        sheet: The sheet's name, or several to read as one roster. By default, the likeliest.
        header_row: The row of column names, counted from 1.
        columns: Headers or letters by field, such as `{"score": "Overall", "cost": None}`.
        skip_rows: Rows to leave out, counted from 1.
        chance_words: Chances, from 0 to 1, for words in the Probability column.
        status_words: "accepted", "pending", "declined" or "open", for words in the Status column.
        default_chance: The chance of anyone who has none.
        rank_scores: If there are only ranks, the scores of the first and the last.
        decimal: "." or ",", for numbers such as 1,250.
        encoding: The encoding of a text file that is not Unicode. By default it is detected.
        area_chances: By area, the chance of anyone who has none. It comes before `default_chance`.
        answers: By a question's key, the reading to take. Each option of a question gives its own keywords.
        not_arriving: By a header and a value, the chance that someone who has accepted does not come, such as
            `{"Citizenship: International": 0.15}`. The highest that matches holds, unless they have their own.
        adjust_reviewers: Take each reviewer's lean out of their marks, so that no score depends on a kind panel.
        score_words: If the scores are tiers or verdicts, the points of each, more for better, such as
            `{"Strong admit": 3, "Admit": 2}`. A word with "none" is not counted.

    >>> from recruit_core import read_roster
    >>> roster = read_roster("sample_data/fictional_faculty.csv")
    >>> len(roster), roster.ids[0], roster.questions
    (25, 'F01', ())
    """
    rules = Rules.checked(
        chance_words=chance_words,
        status_words=status_words,
        default_chance=default_chance,
        rank_scores=rank_scores,
        decimal=decimal,
        area_chances=area_chances,
        answers=answers,
        not_arriving=not_arriving,
        adjust_reviewers=adjust_reviewers,
        score_words=score_words,
    )
    wishes = Wishes(header_row, columns or {}, skip_rows, rules.answers, {})
    return checked(_draft(open_file(source, encoding), rules, sheet, wishes))


def draft_roster(
    file: File,
    *,
    sheet: str | Sequence[str] | None = None,
    header_row: int | None = None,
    columns: Given | None = None,
    skip_rows: Collection[int] = (),
    encoding: str | None = None,
    kept: Given | None = None,
    ignored: Collection[str] = (),
    plain: bool = False,
    **keywords: Any,
) -> Roster:
    """The roster as far as it can be read, with missing columns and bad cells still in it. See `Wishes`."""
    if unknown := sorted(keywords.keys() - {rule.name for rule in fields(Rules)}):
        raise RosterError(f"{unknown[0]!r} is no keyword of read_roster. Change a setting with with_settings.")
    rules = Rules.checked(**keywords)
    wishes = Wishes(header_row, columns or {}, skip_rows, rules.answers, kept or {}, ignored, plain)
    return _draft(file.in_encoding(encoding), rules, sheet, wishes)


def checked(roster: Roster, needs: Sequence[str] = ()) -> Roster:
    """The roster, if the fields it `needs` can be read: by default those for offers, or else for screening."""
    for_offers = roster.has("score") and roster.has("probability")
    usual = ("outcomes",) if roster.has("outcomes") and not for_offers else ("score", "probability")
    try:
        _require(roster, checks.listing(needs) or usual)
    except RosterError as error:
        causes = say_causes(roster.table, roster.memory.questions)
        raise RosterError("\n".join([str(error), *causes]), error.faults) from None
    if not len(roster) and roster.unscored:
        raise RosterError("Nobody in the roster has a score yet. Type the scores, or say which column holds them.")
    if not len(roster):
        raise RosterError("The roster has column names but no candidates. Add a row for each, under the names.")
    if len(roster) > limits.MOST_CANDIDATES:
        raise limits.too_large(f"This roster has {len(roster):,} candidates: the limit is {limits.MOST_CANDIDATES:,}")
    return roster


def _require(roster: Roster, wanted: Sequence[str]) -> None:
    roster.require(*(field for field in wanted if field != "outcomes" or not roster.has(field)))
    if "outcomes" in wanted:
        # Whose outcomes must not be blank depends on the pool, which Screening knows.
        require_columns(roster, "outcomes")
        still_in = (index for index, person in enumerate(roster.candidates) if person.reply is not Reply.DECLINED)
        require_of(roster, ["outcomes"], still_in, {})


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Hold the garbage collector, which would go through every object several times as the rows pile up."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def _draft(file: File, rules: Rules, sheet: str | Sequence[str] | None, wishes: Wishes) -> Roster:
    sheets = tuple(map(str, checks.listing(sheet or None)))
    found = find_roster(file, sheets, wishes)
    notices = [*found.notices, *found.about_columns]
    scored = found.columns.get("score") or found.columns.get("reviewers") or ()
    if found.scale and scored:
        notices.append(f"A note in the file says {quoted(found.scale)}.")
    notes = [] if wishes.plain else scale_notes.find_notes(file, found.label, found.table)
    assumed = scale_notes.assume_from_notes(notes, found.table, scored, is_low_best=bool(found.scale))
    if not wishes.plain:
        assumed |= find_signs(found.table, found.columns.get("status", ()))
    chosen = tuple(map(field_named, wishes.given))
    memory = Memory((*file.questions, *found.questions), chosen, sheets, file.encoding, assumed)
    roster = Roster(found.table, found.columns, file.name, rules, tuple(notices), memory)
    return _with_guesses_held(roster, scored, notes) if scored and not wishes.kept else roster


def _with_guesses_held(roster: Roster, scored: Sequence[int], notes: Sequence[str]) -> Roster:
    """The roster with what the look of its scores suggests as a lasting assumption, until the user answers.

    Ranks cease to run from 1 to n once someone is removed, and a working copy has no decimal commas. The order must
    not change for that.
    """
    reading = reading_of(roster)
    decided = {question.key: reading.decided.get(question.key) for question in reading.questions}
    direction = scale_key(roster.table.header[scored[0]])
    held = {key: SEVERAL for key in map(commas_key, roster.table.header) if decided.get(key) == SEVERAL}
    if decided.get(direction) == "lower":
        held[direction] = "higher" if were_ranks(reading.decided) and scale_notes.speak_of_points(notes) else "lower"
    assumed = held | roster.memory.assumed
    return (
        roster if assumed == roster.memory.assumed else replace(roster, memory=replace(roster.memory, assumed=assumed))
    )
