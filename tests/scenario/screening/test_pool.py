"""Whom the chair would sound out at all."""

import pytest

from recruit_core import InvalidInput, Reply, RosterError, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.flags import asking
from recruit_core.scenario.model import with_screening
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.screening.problem import set_up_screening
from recruit_core.scenario.starting import started_with
from recruit_core.wording.conversations import (
    list_cautions,
    state_next_step,
)
from recruit_core.wording.screening import (
    describe_pool,
    list_assumptions,
)
from tests.scenario.screening.examples import live, scenario_of

# For one seat, Ada alone gets the offer. Ben is next, and nobody would ever call Dee, who asks for least.
ROSTER = """ID,Name,Area,Score,Probability,Effort,Outcomes
a,Ada,X,9,0.9,1,80: 0.5; 100: 0.5
b,Ben,X,8,1,1,60: 1
c,Cy,Y,7,0.5,1,50: 1
d,Dee,Y,1,0.5,1,10: 1
"""


def pooled(pool, **more):
    return scenario_of(ROSTER, pool=pool, **more)


def ids(scenario):
    return "".join(person.id for person in set_up_screening(scenario).people)


def test_a_new_plan_asks_someone_who_gets_an_offer_and_an_old_one_asks_anyone():
    old = Scenario.for_sample()
    assert len(set_up_screening(old).people) == 25
    new = as_new_plan(old)
    assert {person.id for person in set_up_screening(new).people} == set((plan := make_plan(new)).ids(plan.new_offers))


@pytest.mark.parametrize(
    ("pool", "more", "people"),
    [("offers", {}, "a"), ("waitlist", {}, "b"), ("score", {}, "ab"), ("score", {"min_score": 7.0}, "abc")],
)
def test_each_pool(pool, more, people):
    assert ids(pooled(pool, **more)) == people


def test_the_pool_follows_the_chairs_own_slate_replies_and_pins():
    assert ids(pooled("offers").with_own_slate(["c", "d"])) == "cd"
    assert ids(pooled("offers").with_statuses({"a": Reply.DECLINED})) == "b"
    assert ids(pooled("offers").with_statuses({"a": Reply.PENDING})) == "a"
    assert ids(pooled("score", min_score=0.0).with_statuses({"a": Reply.ACCEPTED}).with_settings(never=("b",))) == "cd"
    assert ids(pooled("score").with_statuses({"a": Reply.DECLINED})) == "bc"


def test_an_empty_pool_gives_way_and_says_so():
    current = live(pooled("offers").with_statuses({"a": Reply.ACCEPTED}))
    assert current.setup.pool.key == "everyone"
    assert [notice.rpartition(" is among ")[2] for notice in list_cautions(current)] == ["the waitlist.", "everyone."]
    unscored = set_up_screening(scenario_of(pool="offers"))
    assert len(unscored.people) == 3
    assert (
        "The roster lacks the scores or chances for “The current offers”, so “Everyone” is used."
        in list_assumptions(unscored)
    )


def test_someone_outside_the_pool_cost_effort_but_sets_no_figure_to_beat():
    current = live(pooled("score", heard=[("d", 10)]))
    assert (state_next_step(current), current.advice.kept, current.advice.effort_spent) == (
        "Sound out Ben next.",
        (),
        1,
    )
    assert list_cautions(current) == ["Sounded out, but not in this pool, so only the effort counts: Dee."]
    assert describe_pool(current.setup) == "The choice is among those with a score of 8 or more: Ada and Ben."


def test_the_lowest_of_a_chosen_pool_is_not_picked_over_the_others():
    assert (
        state_next_step(live(pooled("score", heard=[("b", 60)]))) == "Stop. The lowest you heard came from Ben, at 60."
    )


def test_an_area_that_the_pool_lacks_is_named():
    assert any(
        n.endswith("sought there: Y.")
        for n in list_assumptions(set_up_screening(pooled("score", question="each-area")))
    )


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (pooled("score", min_score=9.5), "Nobody has a score of 9.5 or more"),
        (pooled("offers", keep=2), "The pool has only 1 person"),
        (pooled("best"), "There is no pool 'best'"),
    ],
)
def test_refusals(scenario, words):
    with pytest.raises(InvalidInput, match=words):
        set_up_screening(scenario)


def test_flags_imply_their_pool_and_need_its_columns():
    assert asking(pooled("offers"), min_score=5.0).screening.pool == "score"
    with pytest.raises(InvalidInput, match="least score"):
        asking(pooled("offers"), min_score=5.0, pool="waitlist")
    with pytest.raises(RosterError, match="no Score"):
        asking(scenario_of(), pool="offers")


def test_another_roster_keeps_the_pool_but_not_a_score_on_another_scale():
    scenario = with_screening(as_new_plan(pooled("everyone")), pool="score", min_score=8.0)
    assert scenario.with_roster(read_roster(ROSTER.replace(",7,", ",6,").encode())).screening.min_score == 8
    assert scenario.with_roster(read_roster(ROSTER.replace(",9,", ",90,").encode())).screening.min_score == 8
    tenfold = {person.id: 10 * person.value for person in scenario.roster.candidates}
    assert scenario.with_roster(scenario.roster.with_values("score", tenfold)).screening.min_score is None
    other = scenario.with_roster(Scenario.for_sample().roster)
    assert (other.screening.pool, other.screening.min_score, other.budget.within_seats) == ("score", None, True)
    assert started_with(scenario, other.roster).screening.pool == "offers"
    assert started_with(scenario, scenario.roster) == scenario
