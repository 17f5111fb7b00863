"""A flag for each of a family's settings."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.scenario.setting import Setting, settings_of

F = TypeVar("F", bound=Callable[..., Any])


def setting_options(family: type, *only: str) -> Callable[[F], F]:
    """Each flag, or `only` these, arrives under its setting's key, and is None if it was left out."""

    def decorate(command: F) -> F:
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
    if row.unit == "money":
        return {"callback": _money, "metavar": "SUM"}
    if row.kind in (int, float) and (row.least, row.most) != (None, None):
        ranged: Any = click.IntRange if row.kind is int else click.FloatRange
        return {"type": ranged(row.least, row.most)}
    return {"type": row.kind}


def _money(_context: click.Context, _option: click.Parameter, given: str | None) -> float | None:
    try:
        return None if given is None else number(given, ".")
    except Unreadable:
        raise click.BadParameter(f"{given!r} is not a sum. Give one such as 500000 or 500k.") from None
