"""A scenario as plain JSON data, for the store and the workbook.

The settings are read and checked from their dataclasses' annotations. A new field needs only a default
for older files to open; raise `VERSION` when an older release would misread what is written.
"""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, get_type_hints

import msgspec

from recruit_core.errors import RecruitError
from recruit_core.roster import Roster
from recruit_core.roster.model import stored
from recruit_core.scenario.model import Scenario

VERSION = 11


class FormatError(RecruitError):
    """Saved work that is damaged, or that a newer release wrote."""


def encode(scenario: Scenario) -> dict[str, Any]:
    """The whole scenario, roster included."""
    return {"version": VERSION, "roster": stored(scenario.roster), **encode_choices(scenario)}


def decode(document: Any) -> Scenario:
    """The scenario that `encode` was given."""
    check_version(document.get("version") if isinstance(document, Mapping) else None)
    try:
        roster = Roster.from_dict(document["roster"])
    except (LookupError, TypeError, ValueError, AttributeError):
        raise damaged("its roster cannot be read") from None
    return decode_choices(document, roster)


def encode_choices(scenario: Scenario) -> dict[str, Any]:
    """Everything but the roster."""
    choices = {name: getattr(scenario, name) for name in _choice_types()}
    return dict(msgspec.json.decode(msgspec.json.encode(choices, enc_hook=lambda number: number.item())))


def decode_choices(document: Mapping[str, Any], roster: Roster) -> Scenario:
    """The choices that `encode_choices` gave, applied to this roster."""
    choices = {}
    for name, kind in _choice_types().items():
        if name in document:
            try:
                choices[name] = msgspec.convert(document[name], kind, strict=False)
            except msgspec.ValidationError:
                raise damaged(f"its entry {name!r} cannot be read") from None
    # Saved work may name people who have left the roster, or whose IDs were changed in Excel.
    return Scenario(roster, **choices, _known_ids=None)


def check_version(version: object) -> None:
    """Refuse what this release cannot be sure to understand."""
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise damaged("it has no format version")
    if version > VERSION:
        raise FormatError(
            f"This plan was saved by a newer Recruit Planner (format version {version:g}; this one reads up "
            f"to {VERSION}). Update Recruit Planner to open it."
        )


def damaged(fault: str) -> FormatError:
    """The error for saved work that cannot be read."""
    return FormatError(f"This saved plan is damaged: {fault}. Open another copy, or the original roster.")


def _choice_types() -> dict[str, Any]:
    hints = get_type_hints(Scenario)
    return {field.name: hints[field.name] for field in fields(Scenario) if field.name not in ("roster", "_known_ids")}
