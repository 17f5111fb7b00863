"""Starting points for what a plan assumes: the swing from year to year (docs/swing.md), and a season's timing."""

from dataclasses import replace
from typing import Any

import numpy as np

from recruit_core.analysis.past_yield import USUAL_SWING, past_yield
from recruit_core.analysis.shared_year import ONE_IN_TEN
from recruit_core.offers.problem import IN_ORDER
from recruit_core.roster.editing import with_rules
from recruit_core.scenario.model import Scenario, with_budget, with_screening
from recruit_core.scenario.offers.settings import Settings
from recruit_core.years import years_for

PRESETS: dict[str, dict[str, Any]] = {
    "Faculty search: we set the deadlines": {"answer_rate": 1.0, "fade": 0.1},
    "Graduate admissions: a shared deadline": {"answer_rate": 0.5, "fade": 0.05, "one_per_seat": False},
}
"""How a season runs, by label. No public figures were found for these, so they are assumptions."""


def preset_of(settings: Settings) -> str | None:
    """The label of the preset that these settings match, if any."""
    for label, preset in PRESETS.items():
        if all(getattr(settings, name) == value for name, value in preset.items()):
            return label
    return None


def as_new_plan(scenario: Scenario) -> Scenario:
    """As the app starts one: in order, with the usual swing, a budget within the seats, and screening its offers."""
    scenario = replace(scenario, method=IN_ORDER, fallback=IN_ORDER)
    scenario = with_screening(with_budget(scenario, within_seats=True), pool="offers")
    return scenario if scenario.settings.swing else scenario.with_settings(swing=USUAL_SWING)


def with_past_counts(scenario: Scenario, offers: int, accepted: int) -> Scenario:
    """The scenario with the swing that last years' counts give. The counts are kept, to show where it came from."""
    swing = round(past_yield(offers, accepted).swing, 3)
    return scenario.with_settings(swing=swing, past_counts=(offers, accepted))


def with_counted_chance(scenario: Scenario) -> Scenario | None:
    """The scenario with the counts' yield as its usual chance. None unless it has a usual chance that differs."""
    roster = scenario.roster
    counts = scenario.settings.past_counts
    if not counts or roster.rules.default_chance is None:
        return None
    chance = min(0.99, max(0.01, round(past_yield(*counts).chance, 2)))
    if chance == roster.rules.default_chance:
        return None
    return replace(scenario, roster=with_rules(roster, default_chance=chance))


def yield_range(swing: float, usual: float) -> list[float]:
    """The two ends between which a `usual` yield lies in eight years of ten, before the luck of single replies."""
    shifts = ONE_IN_TEN * swing * np.array([-1.0, 1.0])
    return list(years_for(swing, 0).chances(np.array([usual]), shifts)[:, 0])
