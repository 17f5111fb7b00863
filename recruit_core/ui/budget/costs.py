"""The costs of the offers, asked for on the page that needs them."""

from functools import partial

from recruit_core.roster import Roster
from recruit_core.roster.figures import find_gaps, is_lacking
from recruit_core.ui import folds, text
from recruit_core.ui.roster import figures


def are_missing(roster: Roster) -> bool:
    """Whether nobody has a cost yet."""
    return is_lacking(roster, "cost")


def ask(roster: Roster) -> None:
    """Say what the page would do, and ask for what it needs."""
    text.answer(
        "What would each offer cost?",
        "With that, this page finds the offers that fit a fixed sum of money, even if everyone accepts.",
    )
    figures.form(roster, ["cost"])


def offer_to_change(roster: Roster) -> None:
    """The same form in a fold, which starts open while somebody has no cost."""
    draw = partial(figures.form, roster, ["cost"])
    folds.fold("Change the costs", draw, key="budget-costs", is_open=bool(find_gaps(roster, "cost")))
