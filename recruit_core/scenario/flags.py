"""What a command's flags change in a scenario. A flag that was left out keeps the saved setting."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from recruit_core.errors import InvalidInput
from recruit_core.scenario.model import Scenario, with_screening
from recruit_core.scenario.offers.season.moving import in_round
from recruit_core.scenario.pins import with_pins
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
    changes = given(**settings)
    return in_round(scenario, changes.pop("current_round", scenario.settings.current_round)).with_settings(**changes)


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
