"""`read_roster`: find the table, map its columns and check its cells."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import fields
from typing import Any

from recruit_core import checks
from recruit_core.roster import limits
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import quoted
from recruit_core.roster.errors import RosterError
from recruit_core.roster.fields.scores import scale_key
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.layout.sheets import find_roster
from recruit_core.roster.layout.tables import Wishes
from recruit_core.roster.mapping import Given, field_named
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import Roster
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
    wanted = checks.listing(needs) or usual
    roster.require(*(field for field in wanted if field != "outcomes" or not roster.has(field)))
    if "outcomes" in wanted:
        # Whose outcomes must not be blank depends on the pool, which Screening knows.
        require_columns(roster, "outcomes")
        still_in = (index for index, person in enumerate(roster.candidates) if person.reply is not Reply.DECLINED)
        require_of(roster, ["outcomes"], still_in, {})
    if not len(roster) and roster.unscored:
        raise RosterError("Nobody in the roster has a score yet. Type the scores, or say which column holds them.")
    if not len(roster):
        raise RosterError("The roster has column names but no candidates. Add a row for each, under the names.")
    if len(roster) > limits.MOST_CANDIDATES:
        raise limits.too_large(f"This roster has {len(roster):,} candidates: the limit is {limits.MOST_CANDIDATES:,}")
    return roster


def _draft(file: File, rules: Rules, sheet: str | Sequence[str] | None, wishes: Wishes) -> Roster:
    sheets = tuple(map(str, checks.listing(sheet or None)))
    found = find_roster(file, sheets, wishes)
    notices = [*found.notices, *found.about_columns]
    assumed = {} if wishes.plain else find_signs(found.table, found.columns.get("status", ()))
    if found.scale and (scored := found.columns.get("score") or found.columns.get("reviewers")):
        notices.append(f"A note in the file says {quoted(found.scale)}.")
        assumed[scale_key(found.table.header[scored[0]])] = "lower"
    chosen = tuple(map(field_named, wishes.given))
    memory = Memory((*file.questions, *found.questions), chosen, sheets, file.encoding, assumed)
    return Roster(found.table, found.columns, file.name, rules, tuple(notices), memory)
