"""The search for a season's penalty has made the plan in order already, so planning must not make it again."""

from dataclasses import replace
from datetime import date

import pytest

from recruit_core.rounds import driver
from recruit_core.rounds.in_order import kept_penalty
from recruit_core.scenario import Scenario, make_plan


@pytest.mark.parametrize("effort", [0, 1])
def test_the_plan_in_order_comes_from_the_search_and_is_the_same_when_made_afresh(monkeypatch, effort):
    dates = {"today": date(2027, 2, 1), "closes": date(2027, 3, 1), "reply_days": 14}
    scenario = Scenario.for_sample().with_settings(max_risk=0.3, effort=effort, **dates)
    scenario = replace(scenario, method="in-order", compare=False)
    planned = []
    plan_in_order = driver.PLANNERS["in-order"]
    monkeypatch.setattr(kept_penalty, "_found", {})
    monkeypatch.setitem(driver.PLANNERS, "in-order", lambda *given: planned.append(1) or plan_in_order(*given))

    searched = make_plan(scenario).chosen
    assert not planned
    afresh = make_plan(scenario).chosen
    assert planned == [1]
    assert vars(searched) == vars(afresh)
