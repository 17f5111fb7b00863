"""Closing the season, and the review of one that is closed."""

from dataclasses import replace
from functools import partial

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.reports.history import export_history
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.closing import (
    OpeningForecast,
    SeasonReview,
    list_deferred,
    review_season,
    with_season_closed,
    with_season_reopened,
)
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.ui import charts, closed_seasons, export, inbox, state, tables, text
from recruit_core.ui.hosting import storage
from recruit_core.wording.offers import closing as words

_PLACE = "closing"
_NAMES_FEW = "A row for each answered offer, without names. Only those who deferred are named, on a sheet of their own."


def show(plan: Plan) -> None:
    """The button that closes the season or, once it is closed, the review and the history."""
    scenario = plan.scenario
    with st.container():
        if scenario.settings.closed_on:
            _show_closed(scenario)
            return
        text.caption(words.WHAT_CLOSING_DOES)
        is_over = find_ending(scenario) is not None
        (text.warning if is_over else text.caption)(words.warn_of_open_offers(scenario))
        st.button(
            "Close the season",
            key="close-season",
            type="primary" if is_over else "secondary",
            icon=":material/flag:",
            on_click=inbox.later_in(_PLACE, _close),
        )
        inbox.show_refusal(_PLACE)


def _close() -> None:
    state.update(with_season_closed(state.current(), text.today()))
    _save()


def _save() -> None:
    scenario = state.current()
    if scenario.settings.closed_on and not _why_not_saved(scenario):
        closed_seasons.save(scenario)


def _why_not_saved(scenario: Scenario) -> str:
    """A reader's copy must end with its link, and a sample's yield must not reach a real plan."""
    if state.work().link_id:
        return "This is your own copy of a shared plan, so the season is not saved for next year."
    return "This is a fictional sample, so the season is not saved for next year." if scenario.is_sample else ""


def _show_closed(scenario: Scenario) -> None:
    key = (plan_key(scenario), scenario.method, scenario.fallback)
    review = state.cached_with_bar("Working out the forecast again…", key, partial(review_season, scenario))
    review = replace(review, scenario=scenario)
    st.subheader("How the season went", anchor=False)
    text.sentence(words.say_yield(review))
    text.warning(*words.list_loose_ends(review))
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown("**The forecast against what happened**")
        if review.forecast:
            _draw_forecast(words.say_forecast(review), review.forecast, scenario.settings.target)
        else:
            text.sentence(words.say_forecast(review))
        text.caption(words.qualify_forecast(review))
    with right:
        _show_replies(review)
    _offer_history(review)


def _draw_forecast(sentence: str, forecast: OpeningForecast, seats: int) -> None:
    pmfs = {"Forecast": forecast.slate.size_pmf}
    came = forecast.result.accepted
    chart = charts.distribution_chart(pmfs, seats)
    counts, _ = charts.likely_counts(list(pmfs.values()), seats)
    # The class may lie outside all that the forecast thought likely.
    ends = [min(int(counts[0]), came) - 0.5, max(int(counts[-1]), came) + 0.5]
    chart.layer[0].encoding.x["scale"] = alt.Scale(domain=ends, nice=False, zero=False)
    mark = alt.Chart(pd.DataFrame({"count": [came], "label": [f"{came:,} accepted"]})).encode(x=alt.X("count:Q"))
    label = mark.mark_text(color=charts.INK, baseline="bottom", dy=-18, y=0, fontSize=12, fontWeight="bold")
    layers = [
        *chart.layer,
        mark.mark_rule(color=charts.INK, strokeWidth=2.5),
        label.encode(text=alt.Text("label:N")),
    ]
    table = charts.distribution_table(pmfs, seats)
    drawn = alt.LayerChart(layer=layers, height=230)
    charts.show(sentence, drawn, table, key="closing-forecast", column_config={"Forecast": tables.PERCENT})


def _show_replies(review: SeasonReview) -> None:
    if review.chances:
        st.markdown("**The chances against the replies**")
        text.sentence(words.say_chances(review))
    if review.bands:
        st.table(pd.DataFrame(words.list_bands(review), columns=words.BAND_HEADINGS), hide_index=True)
    st.markdown("**Deferred**")
    text.sentence(words.say_deferred(review))
    if review.deferred:
        st.dataframe(
            pd.DataFrame(list_deferred(review.scenario)), hide_index=True, key="closing-deferred", alt="Who deferred"
        )


def _offer_history(review: SeasonReview) -> None:
    scenario = review.scenario
    with st.container():
        inbox.show_refusal(_PLACE)
        if review.answered.offers:
            _say_whether_saved(scenario)
    with st.container(horizontal=True):
        if review.answered.offers:
            export.download_button(
                partial(export_history, scenario, review),
                export.dated(scenario, "history"),
                key="closing-history",
                label="Download the history",
                tip=_NAMES_FEW,
            )
        st.button(
            "Reopen the season",
            key="reopen-season",
            icon=":material/lock_open:",
            on_click=state.changing(lambda now: with_season_reopened(now, text.today())),
        )


def _say_whether_saved(scenario: Scenario) -> None:
    if reason := _why_not_saved(scenario):
        text.caption(reason)
        return
    try:
        saved = closed_seasons.find_copy(scenario)
    except RecruitError:
        saved = None
    if saved is None:
        text.warning("The season as it now stands is not saved for next year. Save it, or download the history.")
        st.button("Save it for next year", key="save-season", on_click=inbox.later_in(_PLACE, _save))
        return
    said = f"Saved as “{saved.name}”. The questions about your next search will offer its history."
    if saved.expires_at:
        said += f" It is kept for this browser only, until {text.day(saved.expires_at)}, so download the history too."
    text.caption(said)
    storage.warn_if_fleeting()
