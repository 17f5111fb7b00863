"""What there is to say about one setting, written once beside its field.

A field that is declared with `setting(...)` gets a flag, a control on its page and a place in saved work, and is
handed to its family's problem under its own name. The offers' settings are also listed in the workbook's summary
and wherever scenarios are compared.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from datetime import date
from functools import cache
from types import NoneType
from typing import Any, Literal, TypeVar, get_args, get_type_hints

from recruit_core.errors import InvalidInput
from recruit_core.phrases import on_day

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Setting:
    """One setting. `key`, `kind` (int, float, bool, str or date) and `default` come from its field.

    Attributes:
        label: Its name for the chair.
        help: What it does, for `--help` and for the page.
        tip: What the page says instead, if the help speaks of flags.
        unset: What the page shows while it is None.
        choices: The values that it may take, each with its label.
        least, most: The range that the flag and the control accept.
        unit: "points" follows the scale of the scores, and starts afresh with another. "money" may be typed as 500k.
            A "share" is shown as a percentage.
        flag: Its flag, if that is not the key with dashes.
        applies: Whether it has any effect under the other settings.
        argument: Whether the problem takes it under its own name. If not, the family's `problem.py` reads it.
        own_control: Whether its page lays it out by hand. The others stand among the advanced settings.
        listed: Whether the summary and the comparison of scenarios show it.
        in_summary, in_comparison: Its name there, if that is not the label.
        changes_utility: Whether utilities under two values of it cannot be ranked against each other.
    """

    key: str
    kind: type
    default: Any
    label: str
    help: str
    tip: str = ""
    unset: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    least: float | None = 0
    most: float | None = None
    unit: Literal["", "points", "money", "share"] = ""
    flag: str = ""
    applies: Callable[[Any], bool] = lambda settings: True
    argument: bool = True
    own_control: bool = False
    listed: bool = True
    in_summary: str = ""
    in_comparison: str = ""
    changes_utility: bool = True

    def in_words(self, value: object) -> str:
        """A value that is not a number, as the chair reads it."""
        if self.kind is bool:
            return "Yes" if value else "No"
        if isinstance(value, date):
            return on_day(value)
        return self.choices.get(str(value), str(value))


def setting(default: T, label: str, help: str, **more: Any) -> T:
    """A field of a family's settings. `more` are `Setting`'s attributes. Old files get the default."""
    return field(default=default, metadata={"setting": {"label": label, "help": help, **more}})


@cache
def settings_of(family: type) -> tuple[Setting, ...]:
    """The fields of a family's settings that were declared with `setting`, in order."""
    hints = get_type_hints(family)

    def kind(name: str) -> type:
        return next((option for option in get_args(hints[name]) if option is not NoneType), hints[name])

    return tuple(
        Setting(key=entry.name, kind=kind(entry.name), default=entry.default, **entry.metadata["setting"])
        for entry in fields(family)
        if "setting" in entry.metadata
    )


def refuse_unknown_settings(family: type, names: Iterable[str]) -> None:
    """Raise `InvalidInput` for a name that is no field of this family's settings."""
    known = [entry.name for entry in fields(family)]
    for name in names:
        if name not in known:
            raise InvalidInput(f"There is no setting called {name!r}. The settings are: {', '.join(known)}.")


def with_values(settings: object) -> list[tuple[Setting, Any]]:
    """Each setting, with the value that it has here."""
    family: type = type(settings)
    return [(row, getattr(settings, row.key)) for row in settings_of(family)]


def arguments(settings: object) -> dict[str, Any]:
    """The keywords that these settings give their problem."""
    return {row.key: value for row, value in with_values(settings) if row.argument}


def given(**values: Any) -> dict[str, Any]:
    """Those that are not None: a flag that was left out keeps the saved setting."""
    return {name: value for name, value in values.items() if value is not None}
