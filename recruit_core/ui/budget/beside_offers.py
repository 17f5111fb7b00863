"""What the Offers page says of the budget."""

from functools import partial

from recruit_core.offers.purse import binding_purse
from recruit_core.scenario import Plan
from recruit_core.scenario.budget.planning import plan_at
from recruit_core.scenario.model import OWN
from recruit_core.ui import state, text
from recruit_core.wording.money import compare_with_budget
from recruit_core.wording.offers.budget_limit import say_whom_it_stops


def show(plan: Plan) -> None:
    """What the offers commit, and whom a budget that limits the plan keeps from one."""
    text.sentence(f"{compare_with_budget(plan)} {find_whom_it_stops(plan)}".strip())


def find_whom_it_stops(plan: Plan) -> str:
    """The sentence on whom the budget stops. It takes a second plan, so that is made only if the budget can bind."""
    settings = plan.scenario.settings
    if plan.method == OWN or settings.round_sent or not binding_purse(plan.problem):
        return ""
    key = (settings, plan.method)
    return say_whom_it_stops(
        plan, state.cached_with_bar("Trying without the budget…", key, partial(plan_at, plan, None))
    )
