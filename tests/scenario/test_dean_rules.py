"""The report's worst case and its sources are true, and it states no rule that its own list breaks."""

import re
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import InvalidInput, read_roster, rounds
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.offers.assumptions import with_past_counts
from recruit_core.scenario.offers.order import Departure
from recruit_core.scenario.workbook import export_workbook
from recruit_core.wording.offers.amounts import say_in_people
from recruit_core.wording.offers.answer import say_proof_on_card
from tests.scenario.ranked import COSTS, NAMES, cells_of, finalists, memo, numbers
from tests.scenario.rosters import small_scenario

AREAS = ["Theory", "Systems"] * 3 + ["Theory"]


@st.composite
def searches(draw):
    statuses = draw(st.lists(st.sampled_from([*[""] * 6, "Pending", "Accepted", "Declined"]), min_size=7, max_size=7))
    pins = draw(st.permutations(NAMES))
    scenario = finalists(draw(st.integers(1, 3)), Cost=COSTS, Area=AREAS, Status=statuses).with_settings(
        rounds=draw(st.sampled_from([1, 2])),
        one_per_seat=draw(st.booleans()),
        max_offers=draw(st.sampled_from([None, 2, 3])),
        max_risk=draw(st.sampled_from([None, 0.1])),
        area_seats=draw(st.sampled_from([{}, {"Theory": 1, "Systems": 1}])),
        must=pins[: draw(st.integers(0, 1))],
        never=pins[1 : draw(st.integers(1, 2))],
        swing=0.0,
    )
    amount = draw(st.sampled_from([None, 400_000, 700_000]))
    scenario = with_budget(scenario, amount=amount, limits_plan=draw(st.booleans()))
    if draw(st.booleans()):
        scenario = scenario.with_settings(departures=[Departure(*pins[2:4], reason=f"Ask {pins[2]}, not {pins[3]}.")])
    method = draw(st.sampled_from(["in-order", "best", "fill-seats", "own"]))
    if method == "own":
        return scenario.with_own_slate(draw(st.sets(st.sampled_from(NAMES))))
    return replace(scenario, method=method, compare=False)


@pytest.mark.slow
@settings(max_examples=40)
@given(searches())
def test_every_rule_is_said_to_be_kept_or_broken_as_the_list_itself_shows(scenario):
    try:
        plan = make_plan(scenario)
    except InvalidInput:
        return
    said = memo(scenario, plan)
    rules = scenario.settings
    listed = [index for index, name in enumerate(NAMES) if name in said]
    assert listed == list(plan.chosen.selected)
    assert not scenario.indices(rules.never) & scenario.replied("open") & set(listed)
    assert not re.search(r"\bpoints?\b", f"{said} {plan.answer}")

    kept = "".join(re.findall(r"The offers keep to [^\n]*", said))
    opening = said.split("\n")[3]
    limits = {}
    if rules.max_offers is not None:
        limits[f"limit of {rules.max_offers} offers"] = len(listed) <= rules.max_offers
    if rules.one_per_seat and rules.rounds > 1:
        limits["one offer a seat"] = len(listed) <= rules.target
    if rules.max_risk:
        limits["limit of 10%"] = plan.chosen.chance_over <= 0.1 + 1e-9
    for name, holds in limits.items():
        assert (name in kept, name in opening) == (holds, not holds)

    cost = sum(COSTS[index] for index in listed)
    assert not listed or f"They would cost {cost:,}" in said
    if (budget := scenario.budget.amount) and listed:
        assert (f"cost {cost:,}, within our budget" in said, "budget" in opening) == (cost <= budget, cost > budget)
    for area, seats in rules.area_seats if listed else ():
        offers = sum(AREAS[index] == area for index in listed)
        assert (f"{area} ({offers} for" in said) == (offers > seats)

    waiting = scenario.replied("open") - set(listed)
    same_list = (lambda a, b: AREAS[a] == AREAS[b]) if rules.area_seats else (lambda a, b: True)
    if any(above < offered and same_list(above, offered) for above in waiting for offered in listed):
        assert "order is not kept" in said
    elif not scenario.replied("pending", "accepted"):
        assert "order is kept" in said
    assert plan.method != "in-order" or "from the method" not in said
    assert "We add nobody" not in said or not plan.new_offers


def test_the_worst_case_is_given_in_people_and_against_the_budget():
    scenario = with_budget(finalists(Cost=COSTS), amount=800_000).with_settings(swing=0.0)
    said = memo(scenario.with_own_slate(numbers(1, 2, 3)))
    assert "we have 3 people for 2 seats: 1 too many. There is a 6% chance of that." in said
    assert "They would cost 850,000. That is 50,000 over our budget of 800,000." in said
    assert "cost" not in memo(finalists()).split("The worst case")[1].split("The risk")[0]


def test_a_sum_that_leaves_someone_out_is_not_called_within_the_budget():
    scenario = finalists(Cost=["", *COSTS[1:]], Status=["Pending", *[""] * 6])
    said = memo(with_budget(scenario, amount=900_000, limits_plan=False).with_own_slate(numbers(2)))
    assert "350,000, not counting 1 person whose cost is not known. Our budget is 900,000." in said


@pytest.mark.parametrize("method", ["in-order", "best"])
def test_no_replies_lead_to_more_people_or_money_than_the_seasons_worst_case(method):
    scenario = replace(finalists(Cost=COSTS), method=method).with_settings(rounds=3, penalty=8.0, swing=0.0)
    plan = make_plan(scenario)
    policy = rounds.solve(plan.season, method)
    classes = []
    for accepts in product([False, True], repeat=7):
        history = []
        for _ in range(3):
            history.append({index: accepts[index] for index in policy.next_offers(history)})
        classes.append([index for replies in history for index in replies if accepts[index]])
    said = memo(scenario, plan)
    assert f"the most that the plan can end with is {max(map(len, classes))} people" in said
    ceiling = re.findall(r"(?:would cost|no more than) ([\d,]+\d)", said)[-1]
    assert int(ceiling.replace(",", "")) >= max(sum(COSTS[index] for index in people) for people in classes)


def sources(scenario):
    """What the report calls the committee's, and what it does not."""
    return memo(scenario).split("The committee's figures")[1].split("Figures that are not the committee's")


def test_ranks_are_the_committees_and_their_spacing_is_not():
    theirs, ours = sources(finalists())
    assert "The ranking of the 7 candidates is the committee's. The chances of accepting are the committee's" in theirs
    assert "score" not in theirs + ours
    assert "the last as worth 50% of the first. That is Recruit Planner's usual figure." in ours
    assert "as much as two top candidates bring. That is Recruit Planner's usual figure." in ours


def test_chances_from_words_or_a_usual_rate_are_not_called_the_committees_figures():
    assert (
        "Recruit Planner takes “high” as 75% and “low” as 25%" in sources(finalists(Chance=["High", *["low"] * 6]))[1]
    )
    roster = read_roster(b"Name,Rank\nAda,1\nBen,2", default_chance=0.4)
    theirs, ours = sources(with_past_counts(Scenario.for_roster(roster), 20, 7))
    assert "chance" not in theirs
    assert "seats" not in theirs
    assert "is a guess" in ours
    assert "Recruit Planner's estimate from past years, when 7 of 20" in ours


def test_marks_that_were_converted_are_said_to_be():
    letters = read_roster(b"Name,Score,Chance\nAda,A,0.5\nBen,B,0.5")
    assert "on a scale of its own" in sources(Scenario.for_roster(letters, 1))[1]
    assert "on a scale of its own" not in sources(small_scenario())[1]


@pytest.mark.parametrize(
    ("penalty", "words"),
    [
        (0, "nothing"),
        (2.5, "25% of what a top candidate brings"),
        (10, "as much as a top candidate brings"),
        (19.9, "about as much as two top candidates bring"),
        (35, "as much as 3.5 top candidates bring"),
    ],
)
def test_a_penalty_is_said_in_people(penalty, words):
    assert say_in_people(finalists().roster, penalty) == words


@pytest.mark.parametrize("more", [{}, {"rounds": 2, "max_risk": 0.2}, {"area_seats": {"Theory": 1}, "loss": "L2"}])
def test_the_working_copy_of_a_ranked_search_has_no_points_and_no_made_up_score(more):
    scenario = finalists(Area=AREAS).with_settings(**more).with_offers_sent(numbers(1))
    assert not re.findall(r"(?i).*(?:\bpoints?\b|9\.16|8\.33).*", cells_of(export_workbook(scenario)))


def test_the_answer_in_order_says_so_and_the_card_leaves_out_the_best_slates_lead():
    plan = make_plan(finalists().with_settings(max_offers=2))
    lead = (plan.best.utility - plan.chosen.utility) / plan.best.expected_value
    assert plan.proof == f"It follows the committee's order. The best slate is ahead by {100 * lead:.2g}% of its worth."
    assert say_proof_on_card(plan) == "It follows the committee's order."
    scenario = plan.scenario.with_departure(*numbers(4, 3), "Teaching.").with_settings(never=numbers(1))
    assert say_proof_on_card(make_plan(scenario)).endswith("order, apart from your departure and your pins.")
