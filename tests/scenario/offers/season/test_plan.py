"""A scenario of several rounds: its problem, its answer, and how it moves on."""

from dataclasses import replace

import pytest

from recruit_core import InvalidInput, NotApplicable, Reply, read_roster, rounds
from recruit_core.reports.offers import tabulate_methods
from recruit_core.reports.scenarios import tabulate_results, tabulate_settings
from recruit_core.scenario import OWN, Scenario, make_plan
from recruit_core.scenario.anonymous import anonymised
from recruit_core.scenario.offers.differences import group_methods
from tests.rounds import oracle
from tests.scenario.rosters import PEOPLE, roster_csv, rounds_of, small_scenario

YES, NO = Reply.ACCEPTED, Reply.DECLINED


def sent(scenario):
    plan = make_plan(scenario)
    return scenario.with_offers_sent(plan.ids(plan.new_offers))


def in_round_2(**settings):
    scenario = small_scenario(**{"rounds": 3, "fade": 0.2} | settings).with_offers_sent(["Ada", "Ben", "Dee"])
    return scenario.with_statuses({"Ben": NO, "Dee": YES}).with_settings(current_round=2)


@pytest.mark.slow
def test_the_answer_is_the_optimal_season():
    scenario = small_scenario(rounds=3, fade=0.1)
    plan = make_plan(scenario)
    assert plan.chosen.utility == pytest.approx(oracle.optimum(rounds.RoundsProblem(scenario.problem(), 3, 0.1)))
    assert list(plan.slates) == list(rounds.METHODS)
    assert plan.answer == (
        "Make 3 offers now. Expect about 2 more offers in later rounds. You should end with 2.9 people for 3 seats, "
        "with no chance of going over. Most likely exactly 3 (90% chance). No other plan scores higher."
    )


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("rate", [1, 0.5])
def test_going_through_the_season_makes_the_offers_that_the_first_policy_planned(rate):
    scenario = small_scenario(rounds=3, fade=0.1, answer_rate=rate, max_offers=4)
    policy = rounds.solve(rounds.RoundsProblem(scenario.problem(), 3, 0.1, rate))
    history, ids = [], scenario.roster.ids
    for number in (1, 2, 3):
        scenario = scenario.with_settings(current_round=number)
        plan = make_plan(scenario)
        assert tuple(sorted(plan.new_offers)) == policy.next_offers(history) != ()
        scenario = sent(scenario)
        assert make_plan(scenario).chosen.utility == pytest.approx(plan.chosen.utility)
        answering = plan.new_offers[rate < 1 :]
        history.append({index: number == 1 and index == answering[0] for index in answering})
        scenario = scenario.with_statuses({ids[index]: YES if yes else NO for index, yes in history[-1].items()})
        assert make_plan(scenario).new_offers == []


def test_each_chance_fades_until_its_offer_goes_out():
    scenario = in_round_2().with_offers_sent(["Cy"]).with_settings(current_round=3)
    assert rounds_of(scenario) == {0: 1, 1: 1, 2: 2, 3: 1}
    chances = scenario.problem().probabilities
    assert chances[[0, 2, 3, 4]] == pytest.approx([0.3, 0.95 * 0.8, 1, 0.8 * 0.8**2])


def test_an_offer_found_in_the_roster_belongs_to_the_round_in_which_it_was_found():
    scenario = small_scenario({"Ada": "Pending", "Hal": "Rejected"}, rounds=3)
    later = scenario.with_settings(current_round=2).with_statuses({"Ben": Reply.PENDING})
    assert rounds_of(later.with_settings(current_round=3)) == {0: 1, 1: 2}


def test_a_step_back_and_forth_loses_nothing():
    scenario = in_round_2().with_offers_sent(["Cy"])
    back = scenario.with_settings(current_round=1)
    assert back.settings.round_sent
    assert back.with_settings(current_round=2) == scenario


def test_a_sent_round_waits_and_a_withdrawal_frees_the_seat():
    full = (
        small_scenario(rounds=2)
        .with_offers_sent(["Ada", "Ben", "Cy"])
        .with_statuses({"Ada": YES, "Ben": YES, "Cy": YES})
    )
    assert make_plan(full).answer.startswith("Round 1 of 2 is sent: 3 have accepted. Expect no more offers in round 2.")
    withdrawn = full.with_statuses({"Ben": NO})
    assert make_plan(withdrawn).answer.startswith("Round 1 of 2 is sent: 2 have accepted. Expect about 1 more offer")
    assert make_plan(withdrawn.with_settings(current_round=2)).answer.startswith(
        "Round 2 of 2: 2 have accepted; make 1 more offer now, to Fay. This is the last round. You should end with 2.9"
    )


def test_one_offer_a_seat_follows_the_seats_and_only_in_a_season():
    scenario = small_scenario(one_per_seat=True, rounds=2)
    caps = [
        scenario.with_settings(**c).problem().max_offers for c in ({}, {"target": 5}, {"max_offers": 2}, {"rounds": 1})
    ]
    assert caps == [3, 5, 2, None]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"rounds": 0}, "number of rounds is 0"),
        ({"fade": 1.2}, "fade is 1.2"),
        ({"answer_rate": 2}, "answer rate is 2"),
        ({"current_round": 3}, "Round 3 is under way, but the season has 2 rounds"),
        ({"max_offers": 1, "must": ("Ada", "Ben")}, "The limit is 1 offer, but 2 must be in"),
        ({"one_per_seat": True, "target": 1, "must": ("Ada", "Ben")}, "One offer a seat allows 1 offer, but 2 must"),
    ],
)
def test_bad_settings_are_explained(settings, words):
    with pytest.raises(InvalidInput, match=words):
        make_plan(small_scenario(**{"rounds": 2} | settings))


def test_a_method_of_the_other_kind_gives_way_or_is_refused():
    scenario = replace(small_scenario(rounds=2), method="x-greedy")
    assert make_plan(scenario).method == "best"
    assert "It plans a single batch" in make_plan(scenario).cautions[-1]
    with pytest.raises(NotApplicable, match="It plans a whole season"):
        make_plan(replace(small_scenario(), method="call-list", compare=False))


def test_an_own_slate_is_this_round_and_is_left_behind_with_it():
    scenario = small_scenario(rounds=2).with_own_slate(["Gus", "Hal"])
    plan = make_plan(scenario)
    fixed = rounds.RoundsProblem(scenario.problem().replace(must=[6, 7]), 2, not_yet=range(6))
    assert (plan.method, plan.chosen.selected) == (OWN, (6, 7))
    assert plan.chosen.utility == pytest.approx(oracle.optimum(fixed))
    assert plan.proof.startswith("The best plan scores")
    assert make_plan(sent(scenario).with_settings(current_round=2)).method == "best"


def test_methods_agree_only_if_they_go_on_alike():
    plan = make_plan(Scenario.for_sample().with_settings(rounds=3, fade=0.1))
    assert plan.slates["cautious"].selected == plan.best.selected
    assert group_methods(plan)[:3] == [["best", "call-list"], ["in-order"], ["cautious"]]
    assert list(tabulate_methods(plan)[0].values())[:3] == ["Best plan", 7, pytest.approx(2.4, abs=0.05)]


def test_with_late_replies_only_a_narrow_margin_is_shown_and_says_what_it_assumes():
    narrow, wide = (
        make_plan(replace(Scenario.for_sample().with_settings(rounds=2, answer_rate=rate), compare=False))
        for rate in (0.95, 0.5)
    )
    assert "can beat it by more than" in narrow.proof
    assert "against a season with prompt replies" in narrow.chosen.notes[-1]
    assert wide.proof == "Another plan may score higher."


def test_the_season_follows_its_people_and_not_a_new_roster():
    scenario = in_round_2()
    assert anonymised(scenario).problem() == scenario.problem()
    reordered = scenario.with_roster(read_roster(roster_csv(PEOPLE[:0:-1], Dee="Pending")))
    assert reordered.settings.sent_in == (("Ben", 1), ("Dee", 1))
    fresh = scenario.with_roster(Scenario.for_sample().roster).settings
    assert (fresh.rounds, fresh.fade, fresh.current_round, fresh.sent_in) == (3, 0.2, 1, ())


def test_a_comparison_shows_the_rounds():
    plans = {"one": make_plan(small_scenario()), "three": make_plan(in_round_2())}
    settings = tabulate_settings(plans.values())
    assert settings["Rounds of offers"] == ["1", "3"]
    assert settings["Lost per round of waiting"] == ["Does not apply", "20%"]
    assert tabulate_results(plans.values())["Offers expected later"] == [
        "0",
        f"{plans['three'].best.expected_offers[1]:.1f}",
    ]
