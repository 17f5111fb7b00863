"""Verdicts in words from uneven reviewers, with the correction on, a column that breaks ties and an order by hand."""

import pytest

from recruit_core.roster.tie_breaking import tie_break_of
from recruit_core.scenario import make_plan
from tests.scenario.frozen import exported, exported_again, stored


@pytest.mark.parametrize("opened", [stored, exported, exported_again])
def test_it_opens_whole(opened):
    scenario = opened(10)
    roster = scenario.roster
    assert (roster.rules.adjust_reviewers, tie_break_of(roster), roster.questions) == (True, ("GPA", "lower"), ())
    assert roster.rules.score_words == {"strong yes": 5, "yes": 4, "maybe": 3, "no": 2, "strong no": 1}
    plan = make_plan(scenario)
    assert plan.names(plan.ranked(range(20)))[:3] == ["Applicant 009", "Applicant 018", "Applicant 000"]
    assert roster.values[:3] == pytest.approx([9.4875, 4.905, 7.64])
