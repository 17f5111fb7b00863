"""Every claim in the reasons for a plan in the committee's order, and how a ranked roster is spoken of."""

import re
from dataclasses import replace
from itertools import product

import pytest

from recruit_core import evaluate, read_roster, solve
from recruit_core.phrases import percent
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_budget, with_method
from recruit_core.scenario.offers.decisions import find_ties, first_left_out
from recruit_core.scenario.offers.settings_map import map_settings
from recruit_core.wording.offers.close_calls import note_close_calls
from recruit_core.wording.offers.settings_map import describe_map, warn_map_ignores_limit
from tests.offers.test_in_order import slates_in_order
from tests.scenario.offers.asking import explained, ways_in
from tests.scenario.offers.claims import NAMES

FINALISTS = """Name,Rank,Probability,Cost,Area
Ada,1,0.3,300,X
Ben,2,0.4,300,Y
Cy,3,0.7,300,X
Dee,4,0.5,200,Y
Eli,4,0.4,500,X
Fay,6,0.6,100,Y
Gus,7,0.8,100,X"""
AREAS = {"X": 1, "Y": 1}


def finalists(method="in-order", budget=None, table=FINALISTS, **settings):
    """Seven ranked finalists for two posts."""
    scenario = with_method(Scenario.for_roster(read_roster(table.encode()), 2).with_settings(**settings), method)
    return with_budget(scenario, amount=budget, limits_plan=True) if budget else scenario


def said(scenario, name):
    (headline, lines), _ = explained(make_plan(scenario), NAMES.index(name))
    return [headline, *lines]


def test_someone_is_out_because_of_where_the_line_falls():
    # Ada, Ben and Cy all accept with a chance of 0.3 × 0.4 × 0.7, or 8%.
    plan = make_plan(finalists())
    loss = (plan.chosen.utility - evaluate(plan.problem, range(5)).utility) / plan.best.expected_value
    assert said(finalists(), "Eli") == [
        "Eli is out because the line falls after number 3 (Cy).",
        "Eli is number 4 in the committee's order, with a 40% chance of accepting.",
        "Dee is waiting ahead of Eli, and nobody is passed over.",
        "Asking down to Eli would put the chance of going over at 42%, against 8%.",
        "The best plan in order that goes down to Eli fills both seats 77% of the time, against 44%, and goes over 42% "
        f"of the time, against 8%. In all it does {loss:.0%} worse.",
    ]


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"max_risk": 0.2, "swing": 0.3},
        {"area_seats": AREAS},
        {"budget": 1000, "area_seats": AREAS},
        {"must": ["Fay"]},
    ],
)
def test_the_opposite_is_the_best_slate_in_order_with_the_other_decision(settings):
    plan = make_plan(finalists(**settings))
    slates = [slate for slate in slates_in_order(plan.problem) if slate.chance_over <= settings.get("max_risk", 1)]
    for index in set(range(7)) - set(plan.problem.must):
        (headline, lines), opposite = explained(plan, index)
        is_in = index in plan.chosen.selected
        assert headline.startswith(f"{NAMES[index]} is {'in' if is_in else 'out'} because the line")
        others = [slate for slate in slates if (index in slate.selected) != is_in]
        if not others:
            assert opposite is None
            assert re.search("above your limit|more than your budget", " ".join(lines))
            continue
        (best,) = (slate for slate in others if slate.selected == opposite.selected)
        assert best.utility == pytest.approx(max(slate.utility for slate in others))
        assert f"fills both seats {percent(1 - best.chance_under)} of the time" in lines[-1]
        assert f"goes over {percent(best.chance_over)} of the time" in lines[-1]


def test_each_limit_that_asking_down_would_break_is_named():
    scenario = finalists(budget=950, max_offers=3, max_risk=0.1)
    risk = evaluate(scenario.problem(), range(4)).chance_over
    assert said(scenario, "Dee")[2:] == [
        "Asking down to Dee would take 4 offers, more than your limit of 3 offers allows.",
        "It would commit 1,100, more than your budget of 950.",
        f"It would put the chance of going over at {risk:.0%}, above your limit of 10%; as planned it is 8%.",
    ]


def test_each_area_has_its_own_line():
    lines = said(finalists(area_seats=AREAS, rounds=2, one_per_seat=True), "Cy")
    assert "on the waitlist because the line in X for now falls after number 1 (Ada)." in lines[0]
    assert "It would put the chance of too many in X from these offers alone at 21%, against 0%." in lines


def test_a_missing_cost_is_not_quoted_as_a_sum():
    scenario = finalists(budget=5000, table=FINALISTS.replace("0.4,300", "0.4,"))
    assert "would need a Cost for Ben, without which it cannot be checked" in " ".join(said(scenario, "Cy"))


def test_a_tie_in_rank_and_a_departure_are_owned_up_to():
    scenario = finalists(target=9, max_offers=4)
    assert said(scenario, "Eli")[0] == "Eli is out because the line falls within a tie, after Dee."
    assert "Dee and Eli share a rank, and Dee goes first only for being likelier" in said(scenario, "Eli")[2]
    moved = said(scenario.with_departure("Fay", "Dee", "Teaching"), "Dee")
    assert moved[0] == "Dee is out because the line falls after number 6 (Fay)."
    assert moved[2] == "Your departure from the order puts Fay ahead of Dee."


def test_a_tie_is_no_longer_for_the_committee_once_the_chair_has_broken_it():
    scenario = finalists(target=9, max_offers=4, table=FINALISTS.replace("Eli,4,0.4", "Eli,4,0.5"))
    assert list(note_close_calls(make_plan(scenario))) == [
        "A tie for the committee to break: 2 people have the same rank, and Dee gets an offer, but Eli does not. "
        "Until then, the order of the rows decides."
    ]
    assert list(note_close_calls(make_plan(scenario.with_departure("Eli", "Dee", "Teaching")))) == []


def test_people_of_different_costs_cannot_be_swapped_under_a_budget_but_the_rows_still_order_them():
    scenario = finalists(target=9, budget=1100, table=FINALISTS.replace("Eli,4,0.4", "Eli,4,0.5"))
    plan = make_plan(scenario)
    assert find_ties(plan, plan.chosen) == []
    assert "Until then, the order of the rows decides." in next(note_close_calls(plan))


def test_pins_and_a_round_that_is_sent_are_not_blamed_on_the_line():
    assert said(finalists(must=["Gus"]), "Gus")[:2] == [
        "Gus is pinned in.",
        "Your pin keeps Gus in, whatever the figures.",
    ]
    assert said(finalists(never=["Ada"]), "Ada")[0] == "Ada is pinned out."
    sent = said(finalists(rounds=2).with_offers_sent(["Ada", "Ben"]), "Cy")
    assert sent[1] == "Round 1 is sent, so only a pin can add Cy to it."
    assert "Asking down" not in " ".join(sent)


def test_an_own_slate_is_held_against_the_plan_in_order():
    lines = said(finalists().with_own_slate(["Ada", "Ben"]), "Cy")
    assert lines[1].startswith("Cy is out because you chose your own slate. The plan in order includes Cy, and does ")
    assert lines[2] == "There, Cy is in because the line falls just after them."


def test_the_page_opens_on_the_first_below_the_line():
    scenario = finalists(target=9, max_offers=3).with_departure("Gus", "Dee", "Teaching")
    assert first_left_out(make_plan(scenario)) == NAMES.index("Gus")


def test_the_budget_is_named_where_it_keeps_someone_out_of_the_best_slate():
    scenario = finalists("best", budget=400)
    assert said(scenario, "Ada")[1] == "Your budget of 400 keeps Ada out: without it, the best plan would include Ada."
    assert 0 in make_plan(finalists("best")).best.selected
    assert said(scenario, "Eli")[1:] == [
        "Even as the only new offer, this one would commit 500, more than your budget of 400."
    ]


def test_the_rank_that_would_earn_an_offer_is_true():
    scenario = finalists("best")
    assert "Dee merits an offer if ranked level with number 3 or higher." in said(scenario, "Dee")[-1]
    problem = scenario.problem()
    level = problem.values.copy()
    level[3] = level[2]
    assert [3 in solve(problem.replace(values=values)).selected for values in (level, problem.values)] == [True, False]


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("method", "rounds", "limit"),
    [*product(["in-order", "best"], [1, 2], [None]), ("in-order", 2, 0.2), ("best", 1, 0.2)],
)
def test_a_ranked_roster_hears_of_no_scores_or_points(method, rounds, limit):
    plan = make_plan(finalists(method, rounds=rounds, max_risk=limit, must=["Ben"]))
    sentences = []
    for index in (1, first_left_out(plan)):
        (headline, lines), _ = explained(plan, index)
        sentences += [headline, *lines, *ways_in(plan, index)]
    assert not re.findall(r"point|scor|\d\.\d{3}", " ".join(sentences))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("settings", [{}, {"max_risk": 0.1}, {"max_risk": 0.4, "budget": 1000, "area_seats": AREAS}])
def test_each_cell_of_the_map_is_the_plan_in_order_at_that_setting(settings):
    scenario = finalists(**settings)
    plan = make_plan(scenario)
    grid = map_settings(plan)
    assert (grid.current.selected, warn_map_ignores_limit(plan)) == (plan.chosen.selected, "")
    for (seats, column), slate in list(grid.slates.items())[::4]:
        there = scenario.with_settings(target=seats, **{"max_risk" if plan.limit else "penalty": column})
        assert slate.selected == make_plan(replace(there, compare=False)).chosen.selected


def test_the_map_of_a_ranked_roster_counts_in_people_and_chances():
    plans = [make_plan(finalists(max_risk=limit, penalty=20.0)) for limit in (None, 0.1)]
    assert [describe_map(plan, map_settings(plan))[1][0] for plan in plans] == [
        "That is from 1 to 3 seats, and a cost for one too many from 1.05 to 4 times what a top candidate brings.",
        "That is from 1 to 3 seats, and a limit on the risk from 2.5% to 30%.",
    ]
