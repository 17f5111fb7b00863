"""Each family's question and methods, from its method table."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from recruit_core import budget, offers, screening
from recruit_core.budget import sample_sizes
from recruit_core.methods import MethodTable
from recruit_core.offers import LOSSES
from recruit_core.rounds.table import WITH_AREAS
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.settings import is_season
from recruit_core.ui import planner, state, text
from recruit_core.ui.folds import fold, in_columns
from recruit_core.ui.frame import guard
from recruit_core.ui.roster import search
from recruit_core.wording.offers.differences import list_method_notes

_BY_ROUNDS = (
    "An offer in round *t* is accepted with chance $p (1 - f)^{t - 1}$, where *f* is the share lost with each round. "
    "Before each later round, each open offer has been answered with a given chance."
)
_BY_DATE = (
    "An offer made *d* days after the first ones is accepted with chance $p (1 - f)^{d / 7}$, where *f* is the share "
    "lost with each week. The plan is made afresh each day, and looks ahead to a few dates on which more offers could "
    "go out. By each of those, an open offer has been answered if it was due or, under a shared deadline, with an "
    "assumed chance."
)


def show_offers() -> None:
    """The model of the Offers page, and its methods."""
    text.answer(
        "A slate, or list of offers, is worth the scores of those who accept, less a penalty for each one too many.",
        "You can add a penalty for empty seats.",
        "Every method's slate is scored in the same way, over every possible set of replies.",
    )
    _methods(offers.METHODS)
    _on_this_roster(planner.batch_plan, "batch-ran")
    with st.expander("The mathematics"):
        st.markdown(
            "Candidate *i* has score *x* and accepts with chance *p*, on average over years. Each year adds one shared "
            "amount to everyone's log-odds; it is normal, and its standard deviation is the *swing*. Within a year, "
            "replies are independent. *N* people in the "
            "slate *S* accept, the target is *M* and the penalty is λ."
        )
        st.latex(r"U(S) = \sum_{i \in S} p_i x_i - \lambda \, \mathbb{E}[\rho(N, M)]")
        for loss in LOSSES.values():
            miss = "|N - M|" if loss.two_sided else r"\max(N - M, 0)"
            if loss.power == 2:
                miss += "^2"
            st.markdown(rf"- **{loss.key}**: $\rho = {miss}$. {loss.label}.")
        st.markdown(
            "Each area with seats adds a term of the same form, for its own acceptances, seats and penalty. So does "
            "each adviser with a number of openings. An offer is for one of the advisers whom the applicant named, "
            "and the plan chooses which."
        )


def show_rounds() -> None:
    """The model of a season, by date or of several rounds, and its methods."""
    text.answer(
        "A plan says whom to ask now, and whom next after any replies. It is worth what the season ends with.",
        "Every plan is scored by following it through every set of replies or, where those are too many, through "
        "simulated seasons.",
    )
    _methods(WITH_AREAS)
    if is_season(state.current().settings):
        _on_this_roster(planner.plan, "season-ran")
    with st.expander("The mathematics"):
        st.markdown(_BY_DATE if state.current().settings.closes else _BY_ROUNDS)
        st.markdown(
            "A small season is solved exactly, by backward induction. For a larger one the margin comes from a "
            "Lagrangian relaxation, in which replies are prompt and people may be asked again at a price."
        )


def show_budget() -> None:
    """The model of the Budget page, and its methods."""
    text.answer(
        "Each offer reserves its cost, and the team is worth what those who accept bring to it.",
        "A further hire never adds more to a larger team than to a smaller one. The guarantees rest on that.",
    )
    _methods(budget.METHODS)


def show_screening() -> None:
    """The model of the Screening page, and its methods."""
    text.answer(
        "Each conversation costs effort, and reveals one number where lower is better.",
        "A method says whom to ask next, given what has been heard so far.",
    )
    _methods(screening.METHODS)


def _on_this_roster(plan: Callable[[], Plan], key: str) -> None:
    def draw() -> None:
        with guard():
            text.sentence(*(list_method_notes(plan()) or ["Every method ran in full."]))

    if not search.is_open():
        fold("How they ran on your roster", draw, key=key, icon="info")


def _methods(table: MethodTable[Any, Any]) -> None:
    for column, method in in_columns(list(table.values()), 2):
        with column.container(border=True, height="stretch"):
            st.markdown(f"**{text.escape(method.title)}**")
            text.sentence(method.summary)
            st.markdown(f"*Guarantee:* {text.escape(method.guarantee)}")
            st.caption(text.escape(method.source))


def show_sample_size() -> None:
    """A calculator for Propositions 5.1 and 5.2 of the test-score paper."""

    def draw() -> None:
        first, second, third = st.columns(3)
        copies = first.number_input("Copies that the budget buys", 1, 10**6, 5)
        score = first.number_input("Its test score, roughly", 1e-6, 1e12, 0.5, format="%g")
        single = second.number_input("The most that one is worth", 1e-6, 1e12, 1.0, format="%g")
        team = second.number_input("The most that all copies are worth", 1e-6, 1e12, 1.0, format="%g")
        accuracy = third.number_input("Accuracy, in per cent", 1, 100, 10)
        confidence = third.number_input("Confidence, in per cent", 50, 99, 95)
        asked = score, accuracy / 100, (1 - confidence / 100) / 2
        needed = min(
            sample_sizes.by_team_range(copies, team, *asked), sample_sizes.by_single_range(copies, single, *asked)
        )
        text.sentence(
            f"{needed:,} samples put the estimate within {accuracy}% of the score, with {confidence}% confidence."
        )

    fold("How many samples does a test score need?", draw, key="sample-size-box", icon="calculate")
