"""The plan on the page under chances that are all too high, all too low or overconfident."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import expit, logit
from scipy.stats import binom, poisson_binom

from recruit_core import read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.what_if import try_swing
from recruit_core.scenario.offers.wrong_chances import try_wrong_chances
from recruit_core.wording.offers.wrong_chances import describe_wrong_chances
from tests.scenario.rosters import PEOPLE, roster_csv, small_scenario

CHANCES = np.array([chance for _, _, chance in PEOPLE])
SHIFT = logit(0.62)


def truths():
    halved = logit(CHANCES) / 2
    level = brentq(lambda shift: expit(halved + shift).mean() - CHANCES.mean(), -5, 5)
    return [expit(logit(CHANCES) - SHIFT), expit(logit(CHANCES) + SHIFT), expit(halved + level)]


def alike(size, seats, **settings):
    roster = read_roster(roster_csv([(f"P{place}", 100 - place, 0.5) for place in range(size)]))
    return with_method(Scenario.for_roster(roster, seats).with_settings(**settings), "in-order")


def conclusion(scenario):
    plan = make_plan(scenario)
    return describe_wrong_chances(plan, try_wrong_chances(plan))


@pytest.mark.parametrize("method", ["best", "in-order", "x-greedy", "own"])
def test_a_batch_keeps_its_offers_under_each_truth(method):
    plan = make_plan(with_method(small_scenario().with_own_slate(["Ada", "Gus", "Hal"]), method))
    assert plan.method == method
    for slate, chances in zip(try_wrong_chances(plan).slates, truths(), strict=True):
        offered = chances[list(plan.chosen.selected)]
        assert slate.size_pmf == pytest.approx(poisson_binom.pmf(np.arange(len(offered) + 1), offered))


def test_rounds_are_played_as_rounds_under_the_plans_limits():
    # One offer a seat for one seat asks one person a round, so the seat stays empty only if all three decline.
    plan = make_plan(alike(3, 1, rounds=3, one_per_seat=True))
    found = try_wrong_chances(plan)
    assert [slate.chance_under for slate in found.slates] == pytest.approx([0.62**3, 0.38**3])
    assert [slate.chance_over for slate in found.slates] == [0, 0]
    years, independent = try_swing(plan, 0.5)
    good = expit(0.5 * 1.2815516)
    assert (years.good.chance_under, independent.chance_under) == pytest.approx(((1 - good) ** 3, 0.125))


def test_an_acceptance_stays_certain_and_a_pending_offer_does_not():
    scenario = alike(2, 2).with_statuses({"P0": "accepted", "P1": "pending"})
    assert try_wrong_chances(make_plan(scenario)).too_high.size_pmf == pytest.approx([0, 0.62, 0.38])
    assert "would change nothing" in conclusion(scenario.with_statuses({"P1": "accepted"})).headline


def test_the_conclusion_is_in_people_and_chances_and_names_a_limit_that_would_not_hold():
    scenario = alike(40, 10, max_risk=0.11)
    assert len(make_plan(scenario).chosen.selected) == 16
    over = [f"{binom.sf(10, 16, chance):.0%}" for chance in (0.5, 0.62)]
    under = [f"{binom.cdf(9, 16, chance):.0%}" for chance in (0.5, 0.38)]
    assert conclusion(scenario) == (
        f"If our guesses are off, the chance of going over could rise from {over[0]} to {over[1]}, or that of an empty "
        f"seat from {under[0]} to {under[1]}.",
        [
            "If our chances are all too high, expect 6.1 to accept, not 8. If they are all too low, expect 9.9.",
            "Everyone has the same chance, so none can be overconfident, but that one figure carries the whole plan.",
            "Your limit of 11% on the risk would not hold if they are all too low.",
        ],
    )


def test_it_does_not_reassure_when_only_the_number_of_people_moves():
    assert conclusion(alike(20, 30)).headline == "If our guesses are off, expect anywhere from 7.6 to 12.4 to accept."


def test_a_slate_that_picks_the_likeliest_loses_people_if_the_chances_are_overconfident():
    people = [(f"P{place}", 9, 0.9 if place % 2 else 0.1) for place in range(20)]
    scenario = Scenario.for_roster(read_roster(roster_csv(people)), 10).with_settings(max_offers=10)
    assert "If they are overconfident, expect 7.5." in conclusion(scenario).lines
