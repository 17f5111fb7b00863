"""Seats per area in one batch: the problem, its figures, and the methods that are scored under it."""

import pickle
import sys

import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import InvalidInput, NotApplicable, Problem, analysis, compare, evaluate, solve
from recruit_core.offers import METHODS
from recruit_core.offers.problem import among
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from tests.areas import dealt, with_areas
from tests.offers.over_years import EverySlate, slack, swinging_problems
from tests.rounds.seasons import ordinary
from tests.swing import overall_pmf

PAIRS = Problem([10, 9, 6, 5], [0.5, 0.5, 1, 1], 2, 20, areas=["A", "A", "B", None], area_seats={"A": 1, "B": 0})


def test_an_areas_penalty_adds_to_the_totals():
    slate = evaluate(PAIRS, [0, 1, 2])
    assert (slate.expected_value, slate.expected_penalty) == (15.5, 20 / 4 + 10 / 4 + 10)
    first, second = slate.areas
    assert (first.area, first.seats, first.offers, first.size_pmf) == ("A", 1, 2, (0.25, 0.5, 0.25))
    assert (first.expected_size, first.chance_over, first.chance_under, first.expected_penalty) == (1, 0.25, 0.25, 2.5)
    assert (second.chance_over, second.chance_under) == (1, 0)


def test_the_area_penalty_serves_both_sides_whatever_an_empty_seat_costs_the_total():
    assert evaluate(PAIRS.replace(loss="L2", under_penalty=0, area_seats={"A": 2}), []).utility == -40


def test_the_area_penalty_follows_the_penalty_only_until_it_is_given():
    assert (PAIRS.area_penalty, PAIRS.replace(penalty=50).area_penalty) == (10, 25)
    assert PAIRS.replace(area_penalty=10).replace(penalty=50).area_penalty == 10


def test_a_problem_with_areas_is_a_value():
    seats = {"A": 1}
    problem = PAIRS.replace(area_seats=seats)
    seats["A"] = 2
    assert problem.area_seats == {"A": 1}
    assert len({problem, PAIRS, PAIRS.replace(), pickle.loads(pickle.dumps(PAIRS))}) == 2
    with pytest.raises(TypeError):
        problem.area_seats["A"] = 3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"area_seats": {"a": 1}}, "names 'a', which is nobody's area. The areas are: 'A', 'B'."),
        ({"area_seats": {None: 1}}, "nobody's area"),
        ({"area_seats": {"A": 1.5}}, r"area_seats\['A'\] is 1.5; it must be a whole number"),
        ({"area_seats": [1, 0]}, "must be a dictionary"),
        ({"areas": None}, "Give areas too"),
        ({"areas": ["A", "B"]}, "4 values but 2 areas"),
        ({"areas": "AABB"}, "must be a list"),
        ({"area_penalty": -1}, "area_penalty is -1"),
    ],
)
def test_bad_areas_are_refused(changes, words):
    with pytest.raises(InvalidInput, match=words):
        PAIRS.replace(**changes)


@pytest.mark.parametrize("changes", [{"area_seats": {}}, {"area_penalty": 0}])
def test_areas_that_cost_nothing_change_nothing(changes):
    plain = ordinary(40, 5, 1).problem
    slate, before = solve(dealt(plain, 3).replace(**changes)), solve(plain)
    assert (slate.selected, slate.utility, slate.proven_optimal) == (before.selected, before.utility, True)


@settings(max_examples=60)
@given(swinging_problems(most=7).flatmap(with_areas))
def test_every_method_is_lawful_and_scored_with_the_areas(problem):
    every, slates = EverySlate(problem), compare(problem)
    near = slack(problem) + 1e-6 * problem.area_penalty
    assert sorted([*slates, *METHODS.skipped(problem)]) == sorted(METHODS)
    for slate in slates.values():
        assert slate.utility == pytest.approx(every.utilities[every.row(slate.selected)], abs=near)
        assert slate.upper_bound is None or slate.upper_bound >= every.top() - near
    assert slates["exhaustive"].utility == pytest.approx(every.top(), abs=near)
    for area in slates["best"].areas:
        own = [i for i in slates["best"].selected if problem.areas[i] == area.area]
        assert area.size_pmf == pytest.approx(overall_pmf(problem.probabilities[own], problem.swing), abs=1e-6)


def test_each_area_alone_takes_its_own_best_slate_and_the_rest_share_what_is_left():
    problem = dealt(ordinary(18, 6, 1).problem, 3).replace(area_seats={0: 1, 1: 3})
    expected = []
    for area, seats in enumerate([1, 3, 2]):
        members = np.arange(area, 18, 3)
        every = EverySlate(among(problem, members, target=seats))
        expected += members[every.members[every.utilities.argmax()]].tolist()
    assert solve(problem, "each-area").selected == tuple(sorted(expected))


def test_each_area_alone_shares_a_cap_by_seats():
    problem = Problem([9] * 20, [0.1] * 20, 4, 20, max_offers=8, areas=[0, 1] * 10, area_seats={0: 3, 1: 1})
    assert [area.offers for area in solve(problem, "each-area").areas] == [6, 2]


def test_each_area_alone_says_that_it_needs_areas():
    with pytest.raises(NotApplicable, match="needs seats for at least one area"):
        solve(PAIRS.replace(area_seats=None), "each-area")


SMALL = dealt(ordinary(9, 3, 1, swing=0.3).problem, 3)


def test_one_more_seat_gains_what_enumeration_says():
    now = EverySlate(SMALL).top()
    more = {area: SMALL.replace(target=4, area_seats={**SMALL.area_seats, area: 2}) for area in range(3)}
    assert analysis.extra_seat(SMALL) == pytest.approx(
        {a: EverySlate(p).top() - now for a, p in more.items()}, abs=1e-5
    )
    now, *tops = (EverySlate(p.replace(penalty=0, area_penalty=10)).top(0.1) for p in (SMALL, *more.values()))
    assert list(analysis.extra_seat(SMALL, max_risk=0.1).values()) == pytest.approx([t - now for t in tops], abs=1e-5)


@pytest.mark.slow
def test_under_a_limit_on_risk_the_last_of_many_areas_gains_as_exactly_as_the_first():
    rng = np.random.default_rng(0)
    areas = {"areas": [i % 20 for i in range(30)], "area_seats": dict.fromkeys(range(20), 1), "area_penalty": 3}
    problem = Problem(rng.uniform(5, 10, 30).round(1), rng.uniform(0.2, 0.8, 30).round(2), 12, 12, swing=0.6, **areas)
    more = slate_within_risk(problem.replace(target=13, area_seats={**problem.area_seats, 19: 2}), 0.2)
    gain = more.utility - slate_within_risk(problem, 0.2).utility
    assert more.proven_optimal
    assert analysis.extra_seat(problem, max_risk=0.2)[19] == pytest.approx(gain, abs=1e-5)


@pytest.mark.parametrize(("loss", "max_risk", "area_penalty"), [("L1+", None, 10), ("L1", None, 4), ("L1+", 0.1, 0)])
def test_on_a_long_roster_one_more_seat_takes_one_search_and_comes_close(loss, max_risk, area_penalty, monkeypatch):
    problem = dealt(ordinary(48, 9, 1, loss=loss, swing=0.25).problem, 3).replace(area_penalty=area_penalty)

    def best(there):
        return slate_within_risk(there, max_risk) if max_risk else solve(there)

    now, searches, module = best(problem), [], sys.modules[analysis.extra_seat.__module__]
    more = [
        problem.replace(target=10, area_seats={**problem.area_seats, a: n + 1}) for a, n in problem.area_seats.items()
    ]
    search = module.run_stages
    monkeypatch.setattr(module, "run_stages", lambda *arguments: searches.append(1) or search(*arguments))
    gains = analysis.extra_seat(problem, max_risk=max_risk, known=now.selected)
    assert len(searches) == 1
    assert list(gains.values()) == pytest.approx([best(there).utility - now.utility for there in more], rel=0.1)


@pytest.mark.parametrize("candidate", range(0, 9, 2))
def test_a_reason_counts_the_area(candidate):
    every, reason = EverySlate(SMALL), analysis.explain(SMALL, candidate)
    rest = set(reason.slate.selected) - {candidate}
    added = every.utilities[every.row([*rest, candidate])] - every.utilities[every.row([*rest])]
    x, p = SMALL.values[candidate], SMALL.probabilities[candidate]
    assert p * (x - reason.seat_cost) == pytest.approx(added, abs=1e-5)
    own = [i for i in rest if i % 3 == candidate % 3]
    assert reason.chance_area_full == pytest.approx(overall_pmf(SMALL.probabilities[own], 0.3)[1:].sum(), abs=1e-6)
    if reason.flip_chance:
        for nudge in (-1e-3, 1e-3):
            chances = np.where(np.arange(9) == candidate, reason.flip_chance + nudge, SMALL.probabilities)
            assert (candidate in solve(SMALL.replace(probabilities=chances)).selected) == (nudge > 0)


def test_the_frontier_and_the_limit_keep_the_areas_penalty():
    every = EverySlate(SMALL.replace(penalty=0, area_penalty=10))
    points = analysis.risk_frontier(SMALL, searches=4).points
    for limit in (0.02, 0.1, 0.3):
        assert max(p.worth for p in points if p.within(limit)) == pytest.approx(every.top(limit), abs=1e-5)
        found = analysis.best_within_risk(SMALL, limit)
        assert (found.fullest.worth, found.proven) == (pytest.approx(every.top(limit), abs=1e-5), True)


def test_three_years_mix_the_areas_too():
    years = analysis.shared_year(PAIRS, [0, 1], 3)
    assert years.overall.areas[0].chance_over == pytest.approx((1 / 16 + 2 / 4 + 9 / 16) / 4)
