"""When a season ends and how it runs: by date, as one batch or, for those who want them, by a number of rounds."""

from datetime import date

import streamlit as st

from recruit_core.scenario import Scenario, Settings
from recruit_core.scenario.offers.assumptions import PRESETS, preset_of, with_closing_date
from recruit_core.scenario.offers.problem import MOST_REPLY_DAYS
from recruit_core.scenario.search import still_never_over
from recruit_core.ui import state, text
from recruit_core.ui.controls import changed, setting
from recruit_core.wording.offers.assumptions import TIMING_IS_ASSUMED

USUAL_MOST_ROUNDS = 6


def show() -> None:
    """How soon people reply and what waiting costs, and without a closing date the number of rounds."""
    settings = state.current().settings
    if settings.closes:
        _by_date(settings)
        return
    _rounds()
    if settings.rounds == 1:
        st.caption(
            "This plan is one batch of offers. Fill in “Everything is settled by”, and it says what to do each day."
        )
    else:
        _by_rounds(settings)


def closing_date() -> None:
    """The box that turns any plan into one by date."""

    def apply(scenario: Scenario, closes: date | None) -> Scenario:
        today = scenario.settings.today or text.today()
        return still_never_over(scenario, with_closing_date(changed(scenario), closes, today))

    state.bound(
        st.date_input,
        "Everything is settled by",
        state.current().settings.closes,
        apply,
        key="closes",
        may_be_empty=True,
        help="The day by which every answer is in. The plan then counts on later offers, and says what to do each "
        "day. Leave it empty for one batch, or to plan by rounds.",
    )


def _rounds() -> None:
    settings = state.current().settings
    setting(
        st.slider,
        "Rounds of offers",
        "rounds",
        min_value=min(settings.current_round, settings.rounds),
        max_value=max(USUAL_MOST_ROUNDS, settings.rounds, settings.current_round + 1),
        help="Without dates: how many times you can send offers this season.",
    )


def _by_date(settings: Settings) -> None:
    _kind(settings)
    replies, fade, rule = st.columns([7, 7, 4], gap="medium", vertical_alignment="center")
    with replies:
        setting(
            st.number_input,
            "Days that each offer has to reply",
            "reply_days",
            may_be_empty=True,
            min_value=1,
            max_value=MOST_REPLY_DAYS,
            step=1,
            placeholder="All may wait until the closing date",
            help="Offers that are out keep their own due dates.",
        )
    with fade:
        tip = (
            "People who wait take other offers. At 5%, a chance of 50% is about 41% four weeks after the first offers."
        )
        _share("Of those kept waiting, how many are lost each week?", "weekly_fade", tip, most=50)
    with rule:
        _one_per_seat()


def _by_rounds(settings: Settings) -> None:
    _kind(settings)
    replies, fade, rule = st.columns([7, 7, 4], gap="medium", vertical_alignment="center")
    with replies:
        tip = "Of the offers still open. The rest answer later, and at the latest after the last round."
        _share("How many reply before the next round?", "answer_rate", tip)
    with fade:
        tip = "People who wait take other offers. At 10%, a chance of 50% is 45% in round 2."
        _share("Of those kept waiting, how many are lost each round?", "fade", tip)
    with rule:
        _one_per_seat()


def _kind(settings: Settings) -> None:
    state.bound(
        st.pills,
        "How does your season run?",
        preset_of(settings),
        lambda scenario, name: changed(scenario, **PRESETS.get(name, {})),
        key="timing",
        options=list(PRESETS),
    )
    text.caption(f"{TIMING_IS_ASSUMED} Use your own if you have them.")


def _one_per_seat() -> None:
    tip = "Never more accepted and open offers than seats. A decline frees a place."
    setting(st.checkbox, "One offer a seat", "one_per_seat", help=tip)


def _share(label: str, field: str, tip: str, most: int = 100) -> None:
    now = round(100 * getattr(state.current().settings, field))
    state.bound(
        st.slider,
        label,
        now,
        lambda scenario, value: changed(scenario, **{field: value / 100}),
        key=field,
        min_value=0,
        max_value=max(most, now),
        format="%d%%",
        help=tip,
    )
