"""Planning by a limit on risk, in one batch and over rounds."""

from dataclasses import replace

import pytest

from recruit_core import InvalidInput
from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario import make_plan
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.differences import group_methods, share_yardstick
from recruit_core.scenario.offers.risk_limit import RiskLimit, choose_leader
from recruit_core.scenario.offers.what_if import try_other_guesses, try_other_timings
from recruit_core.wording.offers.limits import say_above_limit
from tests.offers.over_years import EverySlate
from tests.scenario.offers.asking import explained
from tests.scenario.rosters import small_scenario

OUT = {"Cy": "Pending", "Dee": "Pending", "Eli": "Pending", "Fay": "Pending"}


@pytest.mark.parametrize("compare", [True, False])
@pytest.mark.parametrize("swing", [0.0, 0.5])
@pytest.mark.parametrize("loss", ["L1+", "L2"])
def test_the_plan_is_the_worthiest_slate_within_the_limit(loss, swing, compare):
    scenario = replace(small_scenario({"Ben": "Pending"}, max_risk=0.2, swing=swing, loss=loss), compare=compare)
    plan, problem = make_plan(scenario), scenario.problem()
    every = EverySlate(problem.replace(penalty=0, under_penalty=problem.shortfall_penalty or None))
    assert plan.chosen.utility == pytest.approx(every.top(0.2), abs=1e-6)
    assert plan.proof == "No other slate within your limit of 20% is worth more, given the replies and limits so far."
    for key, slate in plan.slates.items():
        row = every.row(slate.selected)
        assert slate.utility == pytest.approx(every.utilities[row], abs=1e-6)
        assert plan.breaks_limit(key) == (every.risks[row] > 0.2)


def test_the_penalty_stays_saved_and_changes_nothing():
    low, high = (make_plan(small_scenario(max_risk=0.2, penalty=penalty)) for penalty in (1.0, 500.0))
    assert (low.slates, low.cautions) == (high.slates, ())
    assert "the penalty is not in use" in " ".join(high.notices)


def test_a_slate_that_breaks_the_limit_is_marked_and_listed_last():
    plan = make_plan(small_scenario(max_risk=0.1).with_own_slate(["Cy", "Dee", "Eli", "Fay"]))
    assert plan.chosen.utility > plan.best.utility
    assert plan.proof == "This slate breaks the limit: its chance of going over is 41%, above your limit of 10%."
    assert "Your own slate (breaks the limit)" in [row["Method"] for row in tabulate_methods(plan)]
    broken = [plan.breaks_limit(group[0]) for group in group_methods(plan)]
    assert broken == sorted(broken)
    assert not share_yardstick([plan, make_plan(small_scenario(max_risk=0.1))])


def test_a_risk_just_above_the_limit_gets_the_digits_to_show_it():
    assert say_above_limit(RiskLimit(0.1, 0), 0.10004) == "10.004%, above your limit of 10%"


@pytest.mark.parametrize("rounds", [1, 3])
def test_offers_that_break_the_limit_already_are_no_error_and_get_no_company(rounds):
    plan = make_plan(small_scenario(OUT, max_risk=0.1, rounds=rounds))
    assert plan.new_offers == []
    assert plan.chosen.chance_over == pytest.approx(0.95 * 0.6 * 0.8 * 0.9)
    assert "41%, above your limit of 10%" in plan.cautions[0]
    assert plan.proof == f"No {plan.noun} is within your limit of 10%."
    assert call_list(plan).people


def test_who_is_next_after_a_decline_keeps_to_the_limit():
    plan = make_plan(small_scenario({"Cy": "Pending", "Fay": "Pending"}, max_risk=0.15, swing=0.25))
    assert len(plan.waitlist) == 2
    for entry in plan.waitlist:
        rest = set(plan.chosen.selected) - {entry.declined}
        every = EverySlate(plan.problem.replace(must=rest, never=[entry.declined]))
        assert every.utilities[every.row([*rest, *entry.offers])] == pytest.approx(every.top(0.15))


@pytest.mark.parametrize("settings", [{}, {"answer_rate": 0.6}, {"current_round": 2}, {"round_sent": True}])
def test_a_season_keeps_the_limit_and_claims_no_proof_that_it_lacks(settings):
    scenario = small_scenario({"Ben": "Pending"}, max_risk=0.1, swing=0.25, rounds=2, **settings)
    plan = make_plan(scenario)
    assert plan.chosen.chance_over <= 0.1
    assert plan.chosen.utility == plan.chosen.expected_value
    assert plan.chosen.proven_optimal == ("current_round" in settings)
    assert ("best plan found within your limit" in plan.proof) != plan.chosen.proven_optimal
    assert all(plan.breaks_limit(key) or plan.shortfall(key) >= 0 for key in plan.slates)


def test_an_own_first_round_and_other_timings_keep_the_limit_too():
    plan = make_plan(small_scenario(max_risk=0.1, rounds=2).with_own_slate(["Ada", "Hal"]))
    assert (plan.names(plan.chosen.selected), plan.chosen.chance_over <= 0.1) == (["Ada", "Hal"], True)
    others = [*try_other_timings(plan).plans.values(), explained(plan, 7)[1]]
    assert max(slate.chance_over for slate in others) <= 0.1


def test_without_a_proof_a_better_rival_within_the_limit_is_taken():
    best = replace(make_plan(small_scenario(max_risk=0.1)).best, proven_optimal=False, upper_bound=99.0)
    safe, risky = (replace(best, utility=best.utility + gain, chance_over=r) for gain, r in ((1, 0.1), (2, 0.11)))
    assert choose_leader(best, [safe, risky], RiskLimit(0.1, 0)) == safe


def test_trials_choose_again_within_the_limit():
    plan = make_plan(small_scenario(max_risk=0.2))
    trials = try_other_guesses(plan, 0, 0.0, 0.0)
    assert trials.share_in.nonzero()[0].tolist() == list(plan.chosen.selected)
    assert trials.losses == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("limit", "words"), [(10.0, "from 0 to 1"), (0.0, "above 0")])
def test_a_limit_that_is_no_chance_is_refused(limit, words):
    with pytest.raises(InvalidInput, match=words):
        make_plan(small_scenario(max_risk=limit))
