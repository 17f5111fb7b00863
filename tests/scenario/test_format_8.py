"""The season of format 7 in the committee's order, with a departure, counts by year, shifted chances and a budget."""

from typing import get_args

import pytest

from recruit_core.roster.model import record_of
from recruit_core.roster.record.entries import Fact
from recruit_core.scenario import make_plan
from recruit_core.scenario.offers.order import Departure
from tests.scenario.frozen import exported, exported_again, stored


@pytest.mark.parametrize("opened", [stored, exported, exported_again])
def test_it_opens_whole(opened):
    scenario = opened(8)
    settings = scenario.settings
    assert scenario.roster.candidates == stored(7).roster.candidates
    assert (scenario.method, scenario.fallback) == ("in-order", "in-order")
    assert settings.departures == (Departure("Gil Roy", "Eli Voss", "swap", "Can teach compilers."),)
    assert (settings.past_counts, settings.chance_shift) == (((10, 12), (4, 6)), 0.3)
    assert {type(entry.fact) for entry in record_of(scenario.roster).entries} == set(get_args(Fact))
    plan = make_plan(scenario)
    assert plan.problem.budget == 300_000
    assert plan.names(plan.problem.order) == ["Ada Quill", "Bo Renner", "Cy Okoro", "Gil Roy", "Eli Voss"]
