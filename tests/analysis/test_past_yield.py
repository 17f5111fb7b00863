"""The chance and the swing from last years' counts."""

import numpy as np
import pytest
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
    [(0, 0, "no past offers"), (42, 120, "not swapped"), (-1, 0, "past offers"), (10, 0.35, "who accepted")],
)
def test_impossible_counts_are_refused(offers, accepted, words):
    with pytest.raises(InvalidInput, match=words):
        past_yield(offers, accepted)


def test_on_simulated_programmes_the_stated_chances_come_true_only_with_the_swing():
    rng, cases = np.random.default_rng(0), []
    for usual in rng.uniform(0.2, 0.6, 800):
        *past, now = rng.binomial(100, expit(logit(usual) + 0.14 * rng.standard_normal(4))).tolist()
        cases.append(Case("", "", 100, now, past_yield(300, sum(past))))
    held, above = np.mean([outcome(case, case.past.swing)[:2] for case in cases], axis=0)
    assert (held, above) == (pytest.approx(0.8, abs=0.03), pytest.approx(0.1, abs=0.025))
    assert np.mean([outcome(case, 0)[0] for case in cases]) < 0.7
