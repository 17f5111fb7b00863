"""The settings that the page folds away, in a line or two, so that none acts unseen."""

from recruit_core.offers.losses import LOSSES
from recruit_core.phrases import count, listed, percent
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers import area_seats, swing
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.setting import Setting, with_values


def folded_settings(scenario: Scenario) -> str:
    """What is assumed, and any pins, limits and seats by area."""
    settings = scenario.settings
    said = [f"{LOSSES[settings.loss].label}."]
    said.append(f"We assume that {swing.meaning(settings.swing)}." if settings.swing else swing.INDEPENDENT)
    if is_season(settings):
        fading = f", and waiting a round costs {percent(settings.fade)} of a chance" * bool(settings.fade)
        said.append(f"{percent(settings.answer_rate)} reply before the next round{fading}.")
    areas, pins = area_seats.seats_in_force(scenario), len(settings.must) + len(settings.never)
    rules = [
        *[f"seats for {count(len(areas), 'area')}"] * bool(areas),
        *["one offer a seat"] * (settings.one_per_seat and is_season(settings)),
        *[count(pins, "pin")] * bool(pins),
        *(_as_set(row, value) for row, value in with_values(settings) if not row.own_control and value != row.default),
    ]
    return " ".join(said + [f"You have set {listed(rules, len(rules))}."] * bool(rules))


def _as_set(row: Setting, value: object) -> str:
    return f"“{row.label}” to {f'{value:,.10g}' if row.kind in (int, float) else row.in_words(value)}"
