"""Proposed departures, against the definitions written out again with SciPy."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.special import expit, logit

from recruit_core import Problem, evaluate, read_roster
from recruit_core.analysis.other_chances import halve_log_odds, halve_scatter
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.departures import matters, propose_departures
from recruit_core.scenario.offers.firmness import Doubt, FirmnessTest
from recruit_core.wording.offers.departures import (
    describe_proposal,
    introduce_proposals,
    judge_proposals,
    suggest_reason,
)

NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Fay", "Gus"]
CHANCES = [0.4, 0.3, 0.85, 0.5, 0.7, 0.4, 0.8]


def search(chances=CHANCES, header="Rank", marks=range(1, 8), **changes):
    rows = [f"{name},{mark},{chance}" for name, mark, chance in zip(NAMES, marks, chances, strict=True)]
    roster = read_roster("\n".join([f"Name,{header},Chance", *rows]).encode())
    return with_method(Scenario.for_roster(roster, 2), "in-order").with_settings(**changes)


def versions(scores, chances):
    odds = logit(chances)
    line = np.polyval(np.polyfit(scores, odds, 1), scores)
    for halved in (odds / 2, line + (odds - line) / 2):
        yield expit(halved + brentq(lambda by, at=halved: expit(at + by).mean() - np.mean(chances), -9, 9, xtol=1e-14))


def utility(scores, chances, selected, penalty):
    total = 0.0
    for replies in product([0, 1], repeat=len(selected)):
        chance = np.prod([chances[i] if yes else 1 - chances[i] for i, yes in zip(selected, replies, strict=True)])
        total += chance * (scores[list(selected)] @ replies - penalty * max(sum(replies) - 2, 0))
    return total


def test_both_versions_keep_the_mean_and_leave_facts_alone():
    scores = np.array([9, 8.5, 8, 6, 5.5, 7, 7, 7])
    problem = Problem(scores, [0.2, 0.6, 0.3, 0.9, 0.55, 0, 1, 0.4], 2, 10, never=[7])
    found = [halve_log_odds(problem).probabilities, halve_scatter(problem).probabilities]
    for ours, theirs in zip(found, versions(scores[:5], problem.probabilities[:5]), strict=True):
        assert ours == pytest.approx([*theirs, 0, 1, 0.4])


@settings(max_examples=25)
@given(st.lists(st.integers(2, 19), min_size=7, max_size=7), st.booleans(), st.sampled_from([None, 2, 3]))
def test_a_departure_is_firm_just_if_it_gains_in_both_versions_and_on_every_scale(twentieths, is_ranked, cap):
    chances = np.array(twentieths) / 20
    marks = {"header": "Score", "marks": [9.5, 9, 8.8, 8, 7.9, 7, 6]} if not is_ranked else {}
    plan = make_plan(search(chances, max_offers=cap, **marks))
    scores, penalty = plan.problem.values, plan.problem.penalty
    height = np.linspace(1, 0, 7)
    scales = [8 + 2 * height, 2 + 8 * height, 5 + 5 * height**2, 5 + 5 * height**0.5] if is_ranked else []
    for proposal in propose_departures(plan).found:
        slates = proposal.outcome.figures.selected, plan.chosen.selected
        gains = [
            utility(scale, truth, slates[0], penalty) - utility(scale, truth, slates[1], penalty)
            for scale in [scores, *scales]
            for truth in versions(scores, chances)
        ]
        assert utility(scores, chances, slates[0], penalty) > plan.chosen.utility
        assert (proposal.doubt is None) == (min(gains) > 1e-7)
        assert (proposal.doubt is Doubt.CHANCES) == (min(gains[:2]) <= 1e-7)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    "changes",
    [
        {"max_risk": 0.1},
        {"max_risk": 0.1, "swing": 0.25},
        {"rounds": 2, "fade": 0.1, "swing": 0.25},
        {"rounds": 2, "fade": 0.1, "answer_rate": 0.5, "one_per_seat": True},
        {"rounds": 2, "fade": 0.1, "max_risk": 0.05},
    ],
)
def test_taking_a_departure_gives_just_what_it_promised(changes):
    plan = make_plan(search(**changes))
    found = propose_departures(plan).found
    assert found
    for proposal in found:
        change = proposal.change
        taken = make_plan(
            plan.scenario.with_departure(NAMES[change.ahead], NAMES[change.behind], "Why", move=change.move)
        )
        assert taken.chosen.selected == proposal.outcome.figures.selected
        assert taken.chosen.size_pmf == pytest.approx(proposal.outcome.figures.size_pmf)
        assert taken.chosen.utility == pytest.approx(proposal.outcome.figures.utility)
        assert proposal.outcome.accepting.sum() == pytest.approx(taken.chosen.expected_size)
        assert not taken.breaks_limit("in-order")


def test_a_proposal_is_said_in_people_and_chances():
    plan = make_plan(search(max_offers=2))
    proposals = propose_departures(plan)
    first = proposals.found[0]
    assert describe_proposal(plan, proposals.kept, first) == (
        "Asking number 3 (Cy) before number 2 (Bo) fills both seats 34% of the time, against 12%; you would get "
        "number 2 less often, 0% against 30%, and number 3 more often, 85% against 0%. In all it does 64% better."
    )
    assert suggest_reason(plan, proposals.kept, first) == "It fills both seats 34% of the time, against 12%."
    assert "with a firm gain" in judge_proposals(plan, proposals)
    assert "as good as any" not in judge_proposals(plan, proposals)


def test_a_gain_that_breaks_the_limit_under_other_chances_is_not_firm():
    plan = make_plan(search(max_risk=0.1))
    test = FirmnessTest(plan.season, plan.chosen, plan.limit, is_ranked=False)
    departing = evaluate(plan.problem, [0, 1, 4])
    assert departing.chance_over < 0.1
    assert test.find_doubt(departing) is Doubt.RISK
    assert max(truth[[0, 1, 4]].prod() for truth in versions(plan.problem.values, CHANCES)) > 0.1


@pytest.mark.parametrize("scenario", [search([0.5] * 7), search(rounds=2, fade=0.1, swing=0.25)])
def test_without_a_firm_departure_the_order_is_as_good_as_any(scenario):
    plan = make_plan(scenario)
    proposals = propose_departures(plan)
    assert all(proposal.doubt for proposal in proposals.found)
    last_said = judge_proposals(plan, proposals) if matters(plan, plan.best) else introduce_proposals(plan)
    assert last_said.endswith("so the committee's order is as good as any.")


def test_a_great_firm_gain_in_many_small_steps_is_not_called_none(monkeypatch):
    monkeypatch.setattr("recruit_core.scenario.offers.departures.list_changes", lambda *arguments: [])
    plan = make_plan(search(header="Score", marks=[9.5, 9, 8.8, 8, 7.9, 7, 6], max_offers=2))
    assert "The gain as a whole needs no exact guesses" in judge_proposals(plan, propose_departures(plan))


def test_nobody_with_an_offer_or_a_pin_is_moved():
    plan = make_plan(search(max_offers=3, never=["Cy"]).with_offers_sent(["Ada"]))
    found = propose_departures(plan).found
    assert found
    assert not {0, 2} & {index for proposal in found for index in proposal.change[:2]}
