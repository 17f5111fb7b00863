"""The options that several commands share: how to read a roster, and a flag for each of a family's settings."""

import functools
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

import click

from recruit_core.errors import RecruitError
from recruit_core.roster.fields.dates import NO_YEAR, parse_date
from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.scenario.setting import Setting, settings_of

Command = Callable[..., Any]

OUTPUT_FILE = click.Path(dir_okay=False, path_type=Path)
file_argument = click.argument("file", type=click.Path(path_type=Path))


def _with_equals(given: tuple[str, ...]) -> tuple[str, ...]:
    if bad := [text for text in given if "=" not in text]:
        raise click.BadParameter(f"{bad[0]!r} needs an equals sign.")
    return given


def _columns(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for field, header in (text.split("=", 1) for text in _with_equals(given)):
        columns.setdefault(field.strip().lower(), []).extend([header] if header else [])
    return columns


def _meanings(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    return dict(text.rsplit("=", 1) for text in _with_equals(given))


def _option(flag: str, metavar: str | None, help: str, **parsing: Any) -> tuple[str, dict[str, Any]]:
    return flag, {"metavar": metavar, "help": help, **parsing}


_repeated = functools.partial(_option, multiple=True)
_pairs = functools.partial(_repeated, callback=_meanings)

READING = {
    "sheet": _repeated("--sheet", "NAME", "The sheet that holds the roster. Repeat it for more."),
    "header_row": _option("--header-row", "ROW", "The row of column names.", type=int),
    "columns": _repeated(
        "--column",
        "FIELD=HEADER",
        "Which column holds a field, by header or letter: score=Overall. 'cost=' means none.",
        callback=_columns,
    ),
    "skip_rows": _repeated("--skip-row", "ROW", "Leave a row out.", type=int),
    "chance_words": _pairs(
        "--chance-word", "WORD=CHANCE", "What a word in the Probability column stands for: high=0.8."
    ),
    "status_words": _pairs("--status-word", "WORD=REPLY", "Read a Status word as accepted, pending, declined or open."),
    "score_words": _pairs(
        "--score-word",
        "WORD=POINTS",
        "The points of a tier or a verdict, more for better: admit=3. 'none' is no score.",
    ),
    "default_chance": _option(
        "--default-chance", "CHANCE", "The chance, from 0 to 1, of anyone who has none.", type=float
    ),
    "area_chances": _pairs(
        "--area-chance", "AREA=CHANCE", "The chance of anyone in this area who has none: Theory=0.4."
    ),
    "not_arriving": _pairs(
        "--not-arriving",
        '"HEADER: VALUE=CHANCE"',
        'The chance that someone who has accepted does not come, by any column: "Citizenship: International=0.15".',
    ),
    "rank_scores": _option(
        "--rank-scores",
        "FIRST LAST",
        "With ranks only: the scores of the first and the last.  [default: 10 5]",
        type=(float, float),
    ),
    "adjust_reviewers": _option(
        "--adjust-reviewers/--no-adjust-reviewers",
        None,
        "Correct the scores for harsh and lenient reviewers.",
        default=None,
    ),
    "decimal": _option("--decimal", None, "The decimal mark, if it is in doubt.", type=click.Choice([".", ","])),
    "encoding": _option("--encoding", "NAME", "A text file's encoding, such as cp1251."),
    "answers": _pairs("--answer", "QUESTION=CHOICE", "Answer a question about the roster, as the question shows."),
}
"""The options that say how to read a roster, by their keyword in `read_roster`."""


def reading_options(command: Command) -> Command:
    """Add the options, and pass those given as `reading`, a dict of keywords for `read_roster`."""

    @functools.wraps(command)
    def gathered(*arguments: Any, **options: Any) -> Any:
        given = {name: options.pop(name) for name in READING}
        reading = {name: value for name, value in given.items() if value not in (None, (), {})}
        return command(*arguments, reading=reading, **options)

    for name, (flag, settings) in reversed(READING.items()):
        click.option(flag, name, **settings)(gathered)
    return gathered


def setting_options(family: type, *only: str) -> Callable[[Command], Command]:
    """Each flag, or `only` these, arrives under its setting's key, and is None if it was left out."""

    def decorate(command: Command) -> Command:
        for row in reversed([row for row in settings_of(family) if row.key in only or not only]):
            flag = row.flag or "--" + row.key.replace("_", "-")
            if row.kind is bool:
                flag += f"/--no-{flag[2:]}"
            command = click.option(flag, row.key, default=None, help=row.help, **_parsing(row))(command)
        return command

    return decorate


def _parsing(row: Setting) -> dict[str, Any]:
    if row.choices:
        return {"type": click.Choice(list(row.choices))}
    if row.kind is date:
        return {"callback": _date, "metavar": "DATE"}
    if row.unit == "money":
        return {"callback": _money, "metavar": "SUM"}
    if row.kind in (int, float) and (row.least, row.most) != (None, None):
        ranged: Any = click.IntRange if row.kind is int else click.FloatRange
        return {"type": ranged(row.least, row.most)}
    return {"type": row.kind}


def _date(_context: click.Context, _option: click.Parameter, given: str | None) -> date | None:
    if given is None:
        return None
    try:
        day = parse_date(given)
    except RecruitError as error:
        raise click.BadParameter(str(error)) from None
    if day.year == NO_YEAR:
        raise click.BadParameter(f'"{given}" has no year. Write it in full, such as 2027-04-15.')
    return day


def _money(_context: click.Context, _option: click.Parameter, given: str | None) -> float | None:
    try:
        return None if given is None else number(given, ".")
    except Unreadable:
        raise click.BadParameter(f"{given!r} is not a sum. Give one such as 500000 or 500k.") from None
