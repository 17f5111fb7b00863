"""A saved scenario with a command line's flags laid over it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from recruit_core.scenario.model import Scenario
from recruit_core.scenario.pins import with_pins


def overridden(
    scenario: Scenario, method: str | None, must: Sequence[str], never: Sequence[str], **settings: Any
) -> Scenario:
    """Change what is given, and keep what is None. `method` runs that method alone; "all" compares again."""
    scenario = with_pins(scenario, must, never)
    if method == "all":
        scenario = replace(scenario, compare=True)
    elif method:
        scenario = replace(scenario, method=method, compare=False, own_slate=None)
    return scenario.with_settings(**{name: value for name, value in settings.items() if value is not None})
