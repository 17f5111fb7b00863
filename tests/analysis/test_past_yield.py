"""The chance and the swing from last years' counts."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import expit, logit

from benchmarks.past_yield import Case, outcome
from recruit_core import InvalidInput
from recruit_core.analysis import past_yield
from recruit_core.years import MOST_SWING


def test_a_case_worked_by_hand():
    found = past_yield(offers=9, accepted=2)
    assert found.chance == 0.25
    assert found.swing**2 == pytest.approx(0.16**2 + 1 / (10 * 0.25 * 0.75))


@pytest.mark.parametrize("offers", [1, 7, 10**6])
def test_no_counts_make_a_reply_certain_or_the_swing_unusable(offers):
    none, everyone = past_yield(offers, 0), past_yield(offers, offers)
    assert 0 < none.chance == pytest.approx(1 - everyone.chance)
    assert none.swing == everyone.swing < MOST_SWING


@pytest.mark.parametrize(
    ("offers", "accepted", "words"),
    [
        (0, 0, "no past offers"),
        (42, 120, "not swapped"),
        (-1, 0, "past offers"),
        (10, 0.35, "who accepted"),
        ([], [], "no past offers"),
        ([10, 10], [3, 11], r"offer \(10\) in year 2"),
        ([10, 10], [3], "offers for 2 years, but acceptances for 1"),
        ([10, 10], 6, "a list for each"),
        ([10, None], [3, 3], "past offers in year 2"),
        ("10", "3", "past offers"),
    ],
)
def test_impossible_counts_are_refused(offers, accepted, words):
    with pytest.raises(InvalidInput, match=words):
        past_yield(offers, accepted)


def test_on_simulated_programmes_the_stated_chances_come_true_only_with_the_swing():
    rng, cases = np.random.default_rng(0), []
    for usual in rng.uniform(0.2, 0.6, 800):
        *past, now = rng.binomial(100, expit(logit(usual) + 0.14 * rng.standard_normal(4))).tolist()
        cases.append(Case("", "", 100, now, past_yield(300, sum(past)), past_yield([100] * 3, past)))
    held, above = np.mean([outcome(case, case.past.swing)[:2] for case in cases], axis=0)
    assert (held, above) == (pytest.approx(0.8, abs=0.03), pytest.approx(0.1, abs=0.025))
    assert np.mean([outcome(case, 0)[0] for case in cases]) < 0.7


def test_years_worked_by_hand():
    log_odds = logit([10.5 / 51, 40.5 / 51])
    beyond_luck = np.var(log_odds, ddof=1) - (1 / 10.5 + 1 / 40.5)
    yearly = (0.5 * 0.15**2 + beyond_luck) / 1.5
    found = past_yield([50, 50], [10, 40])
    assert (found.chance, found.swing**2) == pytest.approx((0.5, 1.5 * yearly + 4 / 101))
    assert past_yield([50, 50], [25, 25]).swing ** 2 == pytest.approx(0.13**2 + 4 / 101)
    assert past_yield([100], [50]).swing ** 2 == pytest.approx(2 * 0.15**2 + 4 / 101)


@settings(max_examples=60, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 500), st.integers(1, 500)), min_size=1, max_size=6))
def test_years_give_the_chance_of_their_total_in_any_order_and_any_kind_of_list(years):
    accepted = [taken for taken, _ in years]
    offers = [taken + declined for taken, declined in years]
    found = past_yield(offers, accepted)
    assert found.chance == past_yield(sum(offers), sum(accepted)).chance
    assert past_yield(np.array([0, *offers[::-1]]), iter([0, *accepted[::-1]])).swing == pytest.approx(found.swing)


def test_counts_by_year_mend_the_range_of_programmes_that_swing_widely():
    rng = np.random.default_rng(0)
    cases = []
    for usual in rng.uniform(0.2, 0.6, 300):
        *past, now = rng.binomial(100, expit(logit(usual) + 0.5 * rng.standard_normal(4))).tolist()
        cases.append(Case("", "", 100, now, past_yield(300, sum(past)), past_yield([100] * 3, past)))
    assert np.mean([outcome(case, case.past.swing)[0] for case in cases]) < 0.55
    assert np.mean([outcome(case, case.by_year.swing)[0] for case in cases]) > 0.65
