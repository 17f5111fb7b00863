"""The chair's guesses at what each conversation will reveal and take, asked for on the page that needs them."""

from functools import partial

import streamlit as st

from recruit_core.roster import Roster
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.figures import is_lacking
from recruit_core.scenario import Scenario
from recruit_core.scenario.screening.gaps import find_without_figures
from recruit_core.ui import folds, text
from recruit_core.ui.roster import figures

_EFFORT = "Effort is what one conversation takes, in hours or any other unit."


def are_missing(scenario: Scenario) -> bool:
    """Whether nobody has outcomes yet, or nobody an effort where that is what limits the search."""
    needs_effort = scenario.screening.question == "budget"
    return lacks_outcomes(scenario.roster) or (needs_effort and is_lacking(scenario.roster, "effort"))


def ask(roster: Roster) -> None:
    """Say what the page would do, and ask for what it needs."""
    purpose = "this page says whom to sound out first, to find who would come for least in the time that you have."
    if lacks_outcomes(roster):
        text.answer("What might it take to land each person?", f"From a low, a likely and a high guess, {purpose}")
    else:
        text.answer("How much effort does a conversation take?", f"With that, {purpose}")
    _form(roster)


def offer_to_change(scenario: Scenario) -> None:
    """The same form in a fold, which starts open while somebody's figures are missing."""
    has_gaps = bool(find_without_figures(scenario))
    folds.fold("Change your guesses", partial(_form, scenario.roster), key="screening-guesses", is_open=has_gaps)


def _form(roster: Roster) -> None:
    st.caption(_EFFORT)
    figures.form(roster, [*THREE_POINTS, "effort"] if is_lacking(roster, "outcomes") else ["effort"])


def lacks_outcomes(roster: Roster) -> bool:
    """Whether nobody has either Outcomes, or a Low, a Likely and a High."""
    return is_lacking(roster, "outcomes") and any(is_lacking(roster, field) for field in THREE_POINTS)
