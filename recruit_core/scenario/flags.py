"""What a command's flags change in a scenario. A flag that was left out keeps the saved setting."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.advisers.columns import likely_adviser_columns
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.lookup import find_id, matching_ids
from recruit_core.scenario.model import Scenario, with_screening
from recruit_core.scenario.offers.area_seats import seat_noun, with_area_seats
from recruit_core.scenario.offers.problem import refuse_contradictory_pins
from recruit_core.scenario.offers.seat_owners import refuse_unnamed
from recruit_core.scenario.screening.settings import pool_needs
from recruit_core.scenario.setting import given


def overridden(
    scenario: Scenario, method: str | None, must: Sequence[str], never: Sequence[str], **settings: Any
) -> Scenario:
    """Change what is given, and keep what is None. `method` runs that method alone; "all" compares again."""
    scenario = with_pins(scenario, must, never)
    if method == "all":
        scenario = replace(scenario, compare=True)
    elif method:
        scenario = replace(scenario, method=method, compare=False, own_slate=None)
    return scenario.with_settings(**given(**settings))


def with_seat_flags(
    scenario: Scenario, headers: Sequence[str], openings: Path | Sequence[tuple[str, int]] | None
) -> Scenario:
    """Say whose the seats are, and how many each has. A name that the roster lacks is refused.

    Args:
        headers: The columns that the seats belong to. With none the saved choice stays, and an empty text clears it.
        openings: A file of them, or each name and number. With None the saved ones stay.
    """
    chosen = [header for header in headers if header.strip()]
    scenario = scenario.with_seats_by(chosen) if headers else scenario
    roster = scenario.roster
    if isinstance(openings, Path) or (openings and (chosen or roster.has(ADVISERS))):
        scenario = _with_known_openings(scenario, openings)
    elif openings is not None:
        scenario = with_area_seats(scenario, openings)
    if chosen and not scenario.settings.area_seats:
        raise InvalidInput(
            f"--seats-by needs the openings of each {seat_noun(scenario)}. Add --openings FILE, with a column of names "
            "and a column of numbers; or --area-seats NAME=NUMBER for each."
        )
    return scenario


def _with_known_openings(scenario: Scenario, openings: Path | Sequence[tuple[str, int]]) -> Scenario:
    roster = scenario.roster
    likely = () if roster.has(ADVISERS) else likely_adviser_columns(roster)
    flags = " ".join(f'--seats-by "{header}"' for header in likely) or "--seats-by HEADER"
    if not roster.has(ADVISERS) and not roster.has("area"):
        raise InvalidInput(f"The roster has no Area column, so say which column the openings are for: add {flags}.")
    scenario = scenario.with_openings(openings)
    refuse_unnamed(scenario, f" If the openings are for another column, add {flags}." if likely else "")
    return scenario


def with_pins(scenario: Scenario, must: Sequence[str] = (), never: Sequence[str] = ()) -> Scenario:
    """Replace each list of pins that is given; an empty text clears it. A new pin overrules an old one."""
    settings = scenario.settings
    pinned_in = _find_ids(scenario.roster, must)
    pinned_out = _find_ids(scenario.roster, never)
    refuse_contradictory_pins(scenario.with_settings(must=pinned_in, never=pinned_out))
    return scenario.with_settings(
        must=pinned_in if must else tuple(key for key in settings.must if key not in pinned_out),
        never=pinned_out if never else tuple(key for key in settings.never if key not in pinned_in),
    )


def _find_ids(roster: Roster, texts: Sequence[str]) -> tuple[str, ...]:
    """In roster order. A name may hold a comma, so a text is taken as a list only if it is nobody's."""
    found = set()
    for text in texts:
        parts = [text] if matching_ids(roster.candidates, text) else text.split(",")
        found |= {find_id(roster.candidates, part.strip()) for part in parts if part.strip()}
    return tuple(person for person in roster.ids if person in found)


def asking(scenario: Scenario, one_per_area: bool = False, **flags: Any) -> Scenario:
    """Change the settings that are given (not None), and ask the question that they imply."""
    changes = given(**flags)
    if "min_score" in changes and changes.setdefault("pool", "score") != "score":
        raise InvalidInput("A least score goes with the pool “score”. Give one of the two.")
    if "pool" in changes:
        scenario.roster.require(*pool_needs(changes["pool"]))
    implied = {
        "budget": "budget" in changes,
        "per-area": "per_area" in changes,
        "each-area": one_per_area or "conversations" in changes,
    }
    questions = [question for question, asked in implied.items() if asked]
    if len(questions) > 1:
        raise InvalidInput("Give one limit only: an effort budget, conversations per area, or one hire per area.")
    if implied["each-area"] and "keep" in changes:
        raise InvalidInput("With one hire per area, the areas settle how many are kept. Leave that number out.")
    return with_screening(scenario, question=questions[0] if questions else scenario.screening.question, **changes)
