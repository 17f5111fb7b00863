"""The swing in a plan: where it starts, what is said of it, and the range."""

import numpy as np
import pytest
from scipy.stats import binom

from recruit_core import InvalidInput, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import as_new_plan, with_past_counts
from recruit_core.scenario.offers.slate import likely_range
from recruit_core.scenario.starting import started_with
from recruit_core.wording.offers.answer import say_range
from recruit_core.wording.offers.assumptions import describe_past_counts
from tests.offers.over_years import EverySlate
from tests.scenario.rosters import PEOPLE, roster_csv, small_scenario


@pytest.mark.parametrize(("size", "chance"), [(100, 0.3), (7, 0.5), (3, 0.01), (400, 0.9)])
def test_the_range_runs_from_the_10th_to_the_90th_percentile(size, chance):
    found = likely_range(binom.pmf(np.arange(size + 1), size, chance).tolist())
    assert [found.low, found.high] == binom.ppf([0.1, 0.9], size, chance).tolist()
    assert found.chance == pytest.approx(np.diff(binom.cdf([found.low - 1, found.high], size, chance))[0])


@pytest.mark.parametrize(
    ("pmf", "words"),
    [
        ([0.1, 0.4, 0.4, 0.1], "1 or 2 (80% chance)"),
        ([0.5, 0.5], "0 or 1"),
        ([0.02, 0.98], "exactly 1 (98% chance)"),
    ],
)
def test_a_range_that_holds_more_often_says_at_least(pmf, words):
    assert say_range(pmf) == words


def test_every_method_is_scored_under_the_swing():
    plan = make_plan(small_scenario(swing=0.6, penalty=12.0))
    every = EverySlate(plan.problem)
    assert (plan.problem.swing, plan.best.utility) == (0.6, pytest.approx(every.top(), abs=1e-6))
    for slate in plan.slates.values():
        row = every.row(slate.selected)
        assert (slate.utility, slate.chance_over) == pytest.approx((every.utilities[row], every.risks[row]), abs=1e-6)


@pytest.mark.parametrize("rounds", [1, 2])
def test_a_plan_says_what_it_assumes_of_replies(rounds):
    plain, swinging = (" ".join(make_plan(small_scenario(swing=s, rounds=rounds)).notices) for s in (0.0, 0.25))
    assert "assume independent replies" in plain
    assert "independent" not in swinging
    assert "if 40% usually accept, in a given year it may be 32% to 48%" in swinging
    assert "A reply does not change" in swinging


def test_only_a_new_plan_gets_the_usual_swing():
    plain = small_scenario()
    assert (Scenario.for_sample().settings.swing, as_new_plan(plain).settings.swing) == (0, 0.25)
    assert started_with(plain, plain.roster).settings.swing == 0
    assert started_with(Scenario.for_sample(), plain.roster).settings.swing == 0.25
    assert as_new_plan(small_scenario(swing=0.4)).settings.swing == 0.4


def test_counts_give_the_swing_and_are_forgotten_when_it_is_set_another_way():
    counted = with_past_counts(small_scenario(), 120, 42)
    assert (counted.settings.swing, counted.roster) == (0.249, small_scenario().roster)
    assert describe_past_counts(counted) == (
        "42 of 120 is a yield of about 35%. The roster's own chances stay. "
        "If they are far from this, the Offers page says so."
    )
    assert counted.with_settings(target=2).settings.past_counts == (120, 42)
    assert counted.with_settings(swing=0.4).settings.past_counts is None


def test_counts_can_replace_a_usual_chance_but_nobodys_own():
    roster = read_roster(roster_csv([*PEOPLE[:2], ("Cy", 8, "")]), default_chance=0.5)
    counted = with_past_counts(Scenario.for_roster(roster, 1), 120, 42)
    assert [person.probability for person in counted.roster.candidates] == [0.3, 0.5, 0.35]


def test_a_percentage_is_no_swing():
    with pytest.raises(InvalidInput, match="not a percentage"):
        make_plan(small_scenario(swing=25.0))
