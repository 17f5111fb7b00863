"""If we are wrong: our scores and chances are off, or the year is good or bad for everyone."""

from functools import partial

import numpy as np
import streamlit as st

from recruit_core.analysis.guesses import usual_score_error
from recruit_core.analysis.past_yield import USUAL_SWING
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.plan import has_next_round
from recruit_core.scenario.offers.what_if import TRIALS, try_other_guesses, try_swing
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.what_if import THIS_ROUND_ONLY, define_years, describe_guesses, describe_years
from recruit_core.wording.proof import state_proofs

_MOST_BARS = 14


def show_guesses(plan: Plan) -> None:
    """Disturb the roster many times, and choose again each time."""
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
    key = (plan.scenario.settings, plan.chosen.selected, score_error, chance_error, seed)
    run_trials = partial(try_other_guesses, plan, seed, score_error, chance_error / 100)
    trials = state.cached_with_bar(f"Choosing again in {TRIALS} trials…", key, run_trials, delay=0)
    headline, lines = describe_guesses(plan, trials)
    text.answer(headline, *lines)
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


def show_years(plan: Plan) -> None:
    """The chosen offers in the years that the plan's swing brings, or that another would."""
    if has_next_round(plan):
        text.info(THIS_ROUND_ONLY)
    start = float(plan.problem.swing or USUAL_SWING)
    tried = st.slider(
        "The swing: how far one year can move everyone's odds",
        min(0.05, start),
        max(1.0, start),
        start,
        0.01,
        "%g",
        key=f"year-{start}",
        width=520,
        persist_state="session",
    )
    text.caption(define_years(tried))
    years, independent = try_swing(plan, tried)
    headline, lines = describe_years(plan, tried, years, independent)
    text.answer(headline, *lines)
    slates = {"All years": years.overall, "A good year": years.good, "A bad year": years.bad}
    charts.show_distributions(
        "How many accept these offers.",
        {label: slate.size_pmf for label, slate in (slates | {"Independent replies": independent}).items()},
        plan.problem.target,
        [charts.ACCENT, charts.WARNING, charts.PALETTE[2], charts.MUTED],
        key="year",
    )
