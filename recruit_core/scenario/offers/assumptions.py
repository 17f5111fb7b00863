"""Starting points for what a plan assumes: the swing from year to year (docs/swing.md), and a season's timing."""

from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from recruit_core.analysis.past_yield import USUAL_SWING, Counts, past_yield
from recruit_core.analysis.shared_year import ONE_IN_TEN
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import rounded
from recruit_core.roster.editing import with_rules
from recruit_core.scenario.model import Scenario, with_budget, with_screening
from recruit_core.scenario.offers.calendar import refuse_past_date
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.settings import PastCounts, Settings, tidy_counts
from recruit_core.years import MOST_SWING, years_for

PRESETS: dict[str, dict[str, Any]] = {
    "Faculty search: we set the deadlines": {"answer_rate": 1.0, "fade": 0.1, "reply_days": 14, "weekly_fade": 0.05},
    "Graduate admissions: a shared deadline": {
        "answer_rate": 0.5,
        "fade": 0.05,
        "reply_days": None,
        "weekly_fade": 0.05,
    },
}
"""How a season runs, by rounds and by date. No public figures were found for these, so they are assumptions."""

_MOST_FINALISTS = 60


def preset_of(settings: Settings) -> str | None:
    """The label of the preset that these settings match, if any."""
    in_use = ("reply_days", "weekly_fade") if settings.closes else ("answer_rate", "fade")
    for label, preset in PRESETS.items():
        if all(getattr(settings, name) == preset[name] for name in in_use):
            return label
    return None


def with_closing_date(scenario: Scenario, closes: date | None, today: date) -> Scenario:
    """The scenario as a plan by date, which is refused if that is past; or with None, as a single batch.

    A plan that had no timing of either kind gets that of the kind of search which its size suggests.
    """
    if closes is None:
        return scenario.with_settings(closes=None, today=None)
    refuse_past_date(closes, today)
    settings = scenario.settings
    if settings.closes is None and (settings.reply_days, settings.weekly_fade) == (None, 0):
        faculty, graduate = PRESETS
        preset = PRESETS[preset_of(settings) or (faculty if len(scenario.roster) <= _MOST_FINALISTS else graduate)]
        scenario = scenario.with_settings(reply_days=preset["reply_days"], weekly_fade=preset["weekly_fade"])
    return scenario.with_settings(closes=closes, today=today)


def on_the_day(scenario: Scenario, today: date) -> Scenario:
    """The plan by date, moved on to this day. Any other, and one whose season is closed, stays as it is."""
    settings = scenario.settings
    if settings.closes is None or settings.closed_on or settings.today == today:
        return scenario
    return scenario.with_settings(today=today)


def as_new_plan(scenario: Scenario) -> Scenario:
    """As the app starts one: in order, with the usual swing, a budget within the seats, and screening its offers."""
    scenario = replace(scenario, method=IN_ORDER, fallback=IN_ORDER)
    scenario = with_screening(with_budget(scenario, within_seats=True, limits_plan=True), pool="offers")
    return scenario if scenario.settings.swing else scenario.with_settings(swing=USUAL_SWING)


def with_past_counts(scenario: Scenario, offers: Counts, accepted: Counts) -> Scenario:
    """The scenario with the yield and the swing that last years' counts give, as numbers or as lists by year.

    The yield becomes the chance of everyone who had only the usual one. The committee's own chances stay, and are no
    longer shifted toward any earlier counts.
    """
    counts = tidy_counts((offers, accepted))
    if counts != scenario.settings.past_counts:
        scenario = scenario.with_settings(chance_shift=0.0)
    scenario = scenario.with_settings(swing=counted_swing(counts), past_counts=counts)
    if scenario.roster.rules.default_chance is None:
        return scenario
    return replace(scenario, roster=with_rules(scenario.roster, default_chance=counted_chance(counts)))


def without_past_counts(scenario: Scenario) -> Scenario:
    """The scenario without its counts, or the swing and the shift that came from them. A usual chance stays."""
    settings = scenario.settings
    is_counted = settings.past_counts and settings.swing == counted_swing(settings.past_counts)
    swing = USUAL_SWING if is_counted else settings.swing
    return scenario.with_settings(swing=swing, past_counts=None, chance_shift=0.0)


def counted_chance(counts: PastCounts) -> float:
    """The yield of past counts, as the whole percentage that the page shows."""
    return min(0.99, max(0.01, rounded(past_yield(*counts).chance, 2)))


def counted_swing(counts: PastCounts) -> float:
    """The swing of past counts, as a setting holds it."""
    return min(MOST_SWING, round(past_yield(*counts).swing, 3))


def known_yield(scenario: OfferInputs) -> float | None:
    """The share of offers that the chair says are usually accepted: by past counts, or else as a usual rate."""
    if counts := scenario.settings.past_counts:
        return counted_chance(counts)
    usual = scenario.roster.rules.default_chance
    return usual if usual and usual < 1 else None


def yield_range(swing: float, usual: float) -> list[float]:
    """The two ends between which a `usual` yield lies in eight years of ten, before the luck of single replies."""
    shifts = ONE_IN_TEN * swing * np.array([-1.0, 1.0])
    return list(years_for(swing, 0).chances(np.array([usual]), shifts)[:, 0])
