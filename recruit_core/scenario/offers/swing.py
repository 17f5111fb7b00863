"""The swing in a chair's terms: where a new plan starts, what a value means, and what is assumed (docs/swing.md)."""

from dataclasses import replace
from statistics import fmean

import numpy as np

from recruit_core.analysis.past_yield import USUAL_SWING, past_yield
from recruit_core.analysis.shared_year import ONE_IN_TEN
from recruit_core.phrases import percent
from recruit_core.roster.editing import with_rules
from recruit_core.scenario.model import Scenario, with_budget, with_screening
from recruit_core.scenario.offers.settings import Settings
from recruit_core.years import years_for

LEVELS = {0.0: "Not at all", 0.15: "A little", USUAL_SWING: "As usual", 0.4: "A lot", 0.6: "Wildly"}
EXAMPLE_YIELD = 0.4

INDEPENDENT = (
    "These figures assume independent replies. Real yields have good and bad years, so the class is less certain "
    "than shown."
)
REPLIES = "Recorded replies do not move anyone else's chance, since early replies are no fair sample of the year."


def as_new_plan(scenario: Scenario) -> Scenario:
    """As the app starts one: the usual swing, a budget that keeps to the seats, and screening among its offers."""
    scenario = with_screening(with_budget(scenario, within_seats=True), pool="offers")
    return scenario if scenario.settings.swing else scenario.with_settings(swing=USUAL_SWING)


def with_past_counts(scenario: Scenario, offers: int, accepted: int) -> Scenario:
    """With the swing that last years' counts give. The counts are kept, to show where it came from."""
    swing = round(past_yield(offers, accepted).swing, 3)
    return scenario.with_settings(swing=swing, past_counts=(offers, accepted))


def yield_range(swing: float, usual: float = EXAMPLE_YIELD) -> str:
    """`32% to 48%`: where a usual yield lies in eight years of ten, before the luck of single replies."""
    shifts = ONE_IN_TEN * swing * np.array([-1.0, 1.0])
    low, high = years_for(swing, 0).chances(np.array([usual]), shifts)[:, 0]
    return f"{percent(low)} to {percent(high)}"


def level(swing: float, settings: Settings) -> str:
    """A swing as an answer to "How much does your yield vary from year to year?"."""
    if not swing:
        return f"{LEVELS[0]}: replies are independent"
    if settings.past_counts and swing == settings.swing:
        usual = past_yield(*settings.past_counts).chance
        return f"From your counts: your {percent(usual)} may be {yield_range(swing, usual)}"
    name = LEVELS.get(swing, f"Swing {swing:.3g}")
    return f"{name}: a {percent(EXAMPLE_YIELD)} yield may be {yield_range(swing)}"


def meaning(swing: float) -> str:
    """`a yield of 40% runs from 32% to 48% in eight years of ten`."""
    return f"a yield of {percent(EXAMPLE_YIELD)} runs from {yield_range(swing)} in eight years of ten"


def assumption(swing: float) -> str:
    """What the figures take for granted about replies."""
    if not swing:
        return INDEPENDENT
    return f"These figures allow for good and bad years: with a swing of {swing:.3g}, {meaning(swing)}. {REPLIES}"


def about_the_counts(scenario: Scenario) -> str:
    """What the counts gave, beside the roster's own chances. Empty if the swing does not come from counts."""
    if not scenario.settings.past_counts:
        return ""
    offers, accepted = scenario.settings.past_counts
    said = f"{accepted:,} of {offers:,} is a yield of about {percent(past_yield(offers, accepted).chance)}."
    if chances := [person.probability for person in scenario.roster.candidates if person.probability is not None]:
        said += f" The roster's chances average {percent(fmean(chances))}, and the counts do not change them."
    return said


def with_counted_chance(scenario: Scenario) -> Scenario | None:
    """With the counts' yield as the usual chance. None unless the roster has a usual chance, and it is another."""
    roster, counts = scenario.roster, scenario.settings.past_counts
    if not counts or roster.rules.default_chance is None:
        return None
    chance = min(0.99, max(0.01, round(past_yield(*counts).chance, 2)))
    if chance == roster.rules.default_chance:
        return None
    return replace(scenario, roster=with_rules(roster, default_chance=chance))
