"""The budget settings that a scenario carries."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BudgetSettings:
    """What the Budget page was asked.

    Attributes:
        amount: The sum that offers may not exceed. None stands for a suggestion from the roster.
        team: What the team is worth, as `recruit budget --team` spells it.
        method: The method whose slate is shown and exported.
    """

    amount: float | None = None
    team: str = "sum"
    method: str = "best"
