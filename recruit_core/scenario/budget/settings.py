"""What the chair decides about the budget."""

from dataclasses import dataclass

from recruit_core.scenario.setting import setting


@dataclass(frozen=True)
class BudgetSettings:
    """What the Budget page was asked.

    `amount` is the sum that offers may not exceed; None stands for a suggestion from the roster. `team` is
    spelled as for a `BudgetProblem`, and `method` is the one whose slate is shown and exported. With
    `within_seats`, a slate is judged as the offers' settings judge it, and those two play no part. With
    `limits_plan`, an `amount` that is set is a limit of the plan of offers, like the limit on their number.
    """

    amount: float | None = setting(
        None,
        "Budget",
        "The most to commit: 500000, or 500k.",
        flag="--budget",
        unit="money",
        argument=False,
        own_control=True,
    )
    team: str = setting(
        "sum",
        "What makes a good team",
        "What a team is worth: sum, top:R, ces:R, sqrt, success or areas.  [default: sum]",
        own_control=True,
    )
    method: str = "best"
    within_seats: bool = setting(
        False,
        "Keep to the seats",
        "Plan for the seats, the risk and the limits of `recruit plan` too, in place of --team.  [default: no]",
        tip="On: the Offers page's seats, risk and limits hold here too. Off: money alone decides, however many "
        "would accept, and the research papers' methods are compared.",
        argument=False,
        own_control=True,
    )
    limits_plan: bool = setting(
        False,
        "Hold the whole plan to this budget",
        "Make the budget a limit of `recruit plan`, in every round and for the waitlist, and show that plan.  "
        "[default: no]",
        tip="On: today's offers, later ones and the waitlist all keep to the budget, on every page. Off: it holds "
        "on this page only.",
        argument=False,
        own_control=True,
    )
