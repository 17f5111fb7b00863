"""If our guesses are off: the plan under chances that are wrong, and who is on the edge if single figures are."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from recruit_core.analysis.guesses import usual_score_error
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.settings import is_open_batch
from recruit_core.scenario.offers.what_if import TRIALS, try_other_guesses
from recruit_core.scenario.offers.wrong_chances import USUAL_ERROR, try_wrong_chances
from recruit_core.ui import charts, folds, state, tables, text
from recruit_core.wording.offers.answer import say_range_ends
from recruit_core.wording.offers.what_if import ERRORS_CANCEL_OUT, describe_guesses
from recruit_core.wording.offers.wrong_chances import (
    advise_on_errors,
    define_errors,
    describe_wrong_chances,
    label_errors,
    say_both_ways,
)
from recruit_core.wording.proof import state_proofs

_ERRORS = (0.05, 0.08, USUAL_ERROR, 0.15, 0.2, 0.25)
_MOST_BARS = 14


def show(plan: Plan) -> None:
    """The plan on the page under each kind of error. Trials of single errors are folded away, where they apply."""
    answer = st.container()
    error = st.select_slider(
        "A chance that we put at 50% may really be",
        _ERRORS,
        USUAL_ERROR,
        say_both_ways,
        key="shared-error",
        width=520,
        persist_state="session",
    )
    key = (plan_key(plan.scenario), plan.method, plan.chosen.selected, error)
    found = state.cached_with_bar("Trying other chances…", key, partial(try_wrong_chances, plan, error))
    headline, lines = describe_wrong_chances(plan, found)
    with answer:
        text.answer(headline, *lines)
    slates = label_errors(plan, found)
    rows = [
        (label, slate.expected_size, say_range_ends(slate.size_pmf), slate.chance_under, slate.chance_over)
        for label, slate in slates.items()
    ]
    headers = ["If the chances are", "Expected acceptances", "Likely range", "Chance under", "Chance over"]
    st.dataframe(
        tables.rounded(pd.DataFrame(rows, columns=headers)),
        hide_index=True,
        column_config=tables.FIGURES,
        alt="If our guesses are off",
    )
    text.caption(f"{define_errors(found)} {advise_on_errors(plan)}")
    charts.show_distributions(
        "How many accept, under each version of the chances.",
        {label: slate.size_pmf for label, slate in slates.items()},
        plan.problem.target,
        [charts.ACCENT, charts.PALETTE[2], charts.WARNING, charts.MUTED][: len(slates)],
        key="wrong-chances",
    )
    if is_open_batch(plan.scenario.settings) and not is_ranked(plan.scenario.roster):
        folds.fold("Who is on the edge, if single scores and chances are off?", partial(_trials, plan), key="trials")


def _trials(plan: Plan) -> None:
    """Disturb the roster many times, and choose again each time."""
    text.caption(ERRORS_CANCEL_OUT)
    usual = usual_score_error(plan.problem)
    scores, chances, seeds = st.columns([2, 2, 1], gap="medium")
    score_error = scores.slider(
        "Scores are typically off by",
        0.0,
        4 * usual,
        usual,
        usual / 4,
        "%g",
        key=f"score-error-{usual}",
        persist_state="session",
    )
    chance_error = chances.slider(
        "A 50% chance is typically off by, in percentage points", 0, 30, 10, key="chance-error", persist_state="session"
    )
    seed = seeds.number_input("Random draw", 0, 10**6, 0, key="draw", help="The same number gives the same trials.")
    key = (plan_key(plan.scenario), plan.chosen.selected, score_error, chance_error, seed)
    run_trials = partial(try_other_guesses, plan, seed, score_error, chance_error / 100)
    trials = state.cached_with_bar(f"Choosing again in {TRIALS} trials…", key, run_trials, delay=0)
    headline, lines = describe_guesses(plan, trials)
    text.sentence(" ".join([headline, *lines]))
    share = trials.share_in
    chosen = set(plan.chosen.selected)
    rows = sorted(chosen | set(np.flatnonzero(share).tolist()), key=lambda index: (-share[index], index))
    doubtful = set(sorted(rows, key=lambda index: abs(share[index] - 0.5))[:_MOST_BARS])
    shown = [index for index in rows if index in doubtful]
    names = tables.label_people(plan.scenario.roster)
    bars = {
        f"{names[plan.scenario.roster.ids[i]]} (now {'in' if i in chosen else 'out'})": round(TRIALS * share[i])
        for i in shown
    }
    if bars:
        which = ", for those most in doubt" if len(rows) > len(shown) else ""
        charts.show(
            f"How often each person is in the best slate{which}.",
            charts.bar_chart(
                bars, f"Trials out of {TRIALS}", [charts.ACCENT if i in chosen else charts.MUTED for i in shown]
            ),
            tables.of_people(plan, rows).assign(
                Chosen=[i in chosen for i in rows], Trials=np.rint(TRIALS * share[rows])
            ),
            key="guesses",
            column_config=tables.PEOPLE,
        )
    text.caption(state_proofs(trials.proofs))
