from dataclasses import replace
from itertools import combinations

import pytest

from recruit_core import evaluate, read_roster, solve
from recruit_core.errors import NotApplicable
from recruit_core.offers.table import METHODS
from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario import OWN, Plan, Scenario, make_plan
from recruit_core.scenario.offers.differences import group_methods
from tests.scenario.rosters import PEOPLE, roster_csv, small_scenario

MID_SEASON = {"Ada": "Accepted", "Ben": "Pending", "Cy": "Declined", "Dee": "Pending"}


def best_additions(problem, held, barred, most=8):
    free = sorted(set(range(len(problem))) - held - barred)
    choices = [more for size in range(most - len(held) + 1) for more in combinations(free, size)]
    return max(choices, key=lambda more: evaluate(problem, [*held, *more]).utility)


def test_the_answer_states_the_enumerated_optimum():
    plan = make_plan(small_scenario())
    best = evaluate(plan.problem, best_additions(plan.problem, set(), set()))
    assert plan.chosen.selected == best.selected
    assert plan.headline == f"Make {len(best.selected)} offers."
    assert best.expected_size == pytest.approx(2.65)
    assert "Expect 2.7 acceptances for 3 seats" in plan.answer
    assert best.chance_over == 0
    assert plan.answer.endswith(
        "with no chance of going over. Most likely 2 or 3 (97% chance). No other slate scores higher."
    )


def test_every_method_is_shown_or_explained():
    plan = make_plan(small_scenario(loss="L2+"))
    assert plan.skipped
    assert sorted([*plan.slates, *plan.skipped]) == sorted(METHODS)


def test_mid_season_the_answer_counts_only_new_offers():
    plan = make_plan(small_scenario(MID_SEASON, target=4))
    more = best_additions(plan.problem, {0, 1, 3}, {2})
    assert plan.names(more) == ["Eli", "Fay"]
    assert plan.headline == "1 has accepted and 2 are pending; make 2 more offers now, to Eli and Fay."
    assert [plan.standing(index) for index in (0, 1, 4)] == ["Accepted", "Pending", "Offer now"]


@pytest.mark.parametrize("loss", ["L1+", "L2+", "L1", "L2"])
@pytest.mark.parametrize("most", [None, 3, 4])
def test_the_waitlist_matches_enumeration(loss, most):
    plan = make_plan(small_scenario(MID_SEASON, loss=loss, max_offers=most))
    assert [entry.declined for entry in plan.waitlist] == [1, 3]
    for entry in plan.waitlist:
        held = set(plan.chosen.selected) - {entry.declined}
        assert entry.offers == best_additions(plan.problem, held, {2, entry.declined}, most or 8)
        assert entry.proven


def test_an_own_slate_follows_the_replies_and_is_measured_against_the_best():
    plan = make_plan(small_scenario(MID_SEASON).with_own_slate(["Cy", "Gus", "Hal"]))
    assert plan.names(plan.chosen.selected) == ["Ada", "Ben", "Dee", "Gus", "Hal"]
    assert plan.shortfall(OWN) == pytest.approx(plan.best.utility - plan.chosen.utility)
    assert plan.proof.startswith("The best slate scores")
    assert tabulate_methods(plan)[-1]["Method"] == "Your own slate"


def test_a_slate_that_breaks_a_limit_is_never_called_best():
    free = make_plan(small_scenario())
    plan = make_plan(small_scenario(max_offers=1).with_own_slate(free.ids(free.chosen.selected)))
    assert plan.chosen.utility > plan.best.utility
    assert plan.proof == "This slate breaks a pin or the limit on offers."


def test_an_unproven_slate_states_its_margin_rounded_up():
    plan = make_plan(small_scenario())
    unproven = replace(plan.best, proven_optimal=False, upper_bound=plan.best.utility + 0.1211)
    proof = Plan(plan.scenario, plan.problem, {"best": unproven}).proof
    assert proof.startswith("No other slate can beat it by more than 0.13 points")


def test_a_method_that_stops_applying_gives_way_with_a_notice():
    scenario = replace(small_scenario(), method="approx-l2")
    plan = make_plan(scenario)
    assert plan.method == "best"
    assert any("does not apply" in notice for notice in plan.notices)
    with pytest.raises(NotApplicable):
        make_plan(replace(scenario, compare=False))


def test_a_method_run_alone_claims_no_proof():
    plan = make_plan(replace(small_scenario(), method="p-greedy", compare=False))
    assert list(plan.slates) == ["p-greedy"]
    assert plan.proof == "Another slate may score higher."


def test_scores_at_or_above_the_penalty_are_pointed_out():
    assert not make_plan(small_scenario()).cautions
    assert not make_plan(small_scenario(penalty=9.0, loss="L2+")).cautions
    (caution,) = make_plan(small_scenario(penalty=9.0)).cautions
    assert "always worth an offer" in caution
    assert "2 candidates: Ada and Ben" in caution


def test_overruled_and_unknown_pins_are_pointed_out():
    pinned = small_scenario(MID_SEASON, must=("Cy", "Hal"), never=("Ada",))
    plan = make_plan(replace(pinned, roster=read_roster(roster_csv(PEOPLE[:-1], **MID_SEASON))))
    assert [caution.rsplit(": ")[-1] for caution in plan.cautions] == ["Cy.", "Ada.", "Hal."]


@pytest.mark.parametrize("sample", ["faculty", "phd"])
def test_the_samples_open_on_methods_that_disagree(sample):
    plan = make_plan(Scenario.for_sample(sample))
    groups = group_methods(plan)
    assert len(groups) >= 4
    assert groups[0][0] == "best"
    assert all(len({plan.slates[key].selected for key in group}) == 1 for group in groups)


def test_pins_that_hold_draw_no_caution_and_a_method_run_alone_skips_none():
    plan = make_plan(replace(small_scenario(MID_SEASON, must=("Eli",), never=("Gus",)), compare=False))
    assert (plan.cautions, plan.skipped) == ((), {})
    assert [plan.label(key) for key in ("x-greedy", OWN)] == ["Highest score first (xGreedy)", "Your own slate"]


def test_a_single_batch_is_a_season_of_one_round():
    batch = make_plan(small_scenario())
    season = make_plan(small_scenario(rounds=3))
    assert (type(batch), type(batch.chosen)) == (type(season), type(season.chosen))
    assert (batch.season.rounds, batch.chosen.later_offers, season.season.rounds) == (1, 0, 3)
    assert (Plan.label("best"), batch.label("best"), season.label("best")) == ("Best slate", "Best slate", "Best plan")


def test_a_batch_still_takes_and_equals_plain_slates():
    scenario = small_scenario()
    slate = solve(scenario.problem())
    made = make_plan(scenario)
    assert {slate} == {made.best} != {evaluate(scenario.problem(), [0])}
    assert Plan(scenario, scenario.problem(), {"best": slate}).answer == made.answer
