"""Advisers in several spellings, their openings, answers about them, and an offer that is out for one."""

import pytest

from recruit_core.scenario.offers.area_seats import named_advisers, open_questions, recorded_advisers, seats_in_force
from tests.scenario.frozen import exported, exported_again, stored


@pytest.mark.parametrize("opened", [stored, exported, exported_again])
def test_it_opens_whole(opened):
    scenario = opened(11)
    assert named_advisers(scenario) == (
        ("Lin Kwan", "Mora"),
        ("Wei Chen", "Lin Kwan"),
        ("Wei Chen",),
        ("Mei Chen", "Zed"),
        (),
    )
    assert seats_in_force(scenario) == {"Lin Kwan": 2, "Wei Chen": 1, "Mora": 0, "Mei Chen": 1, "Falk": 1, "Zed": 0}
    assert recorded_advisers(scenario) == {0: "Lin Kwan", 1: "Wei Chen"}
    assert [question.key for question in open_questions(scenario)] == ["adviser spellings", "other advisers"]
    assert (scenario.problem().must, scenario.problem().never) == ((0,), ())
