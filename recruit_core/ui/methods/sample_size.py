"""How many samples for this accuracy?"""

import streamlit as st

from recruit_core.budget import sample_sizes
from recruit_core.ui import text


def show() -> None:
    """A calculator for Propositions 5.1 and 5.2 of the test-score paper."""
    with st.expander("How many samples does a test score need?", key="sample-size-box"):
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
