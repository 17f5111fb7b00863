"""The model of quality, lean and noise, against statsmodels and against the likelihood written out in full."""

import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats
from statsmodels.regression.mixed_linear_model import MixedLM

from recruit_core.roster.reviewers.fit import fit_marks
from tests.reviewers.pools import simulate


def as_arrays(pool, kept=slice(None)):
    people = np.repeat(np.arange(len(pool.panels)), pool.panels.shape[1])
    numbered = (np.unique(side[kept], return_inverse=True)[1] for side in (people, pool.panels.ravel()))
    return *numbered, pool.marks.ravel()[kept].astype(float)


def by_statsmodels(people, reviewers, marks, groups):
    data = pd.DataFrame({"person": people, "reviewer": reviewers, "mark": marks, "group": groups[reviewers], "all": 0})
    effects = {"person": "0 + C(person)", "reviewer": "0 + C(reviewer)"}
    model = MixedLM.from_formula("mark ~ 0 + C(group)", data, groups="all", re_formula="0", vc_formula=effects)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = model.fit(reml=True, gtol=1e-8)
    leans = result.random_effects[0].filter(like="reviewer[").to_numpy()
    return [*np.sqrt(result.vcomp), np.sqrt(result.scale)], leans


@pytest.mark.parametrize("case", ["three marks each", "one to four marks", "two groups"])
def test_the_spreads_and_the_leans_are_those_of_statsmodels(case):
    pool = simulate(60, 8, lean=0.7, seed=1, marks_each=3 if case == "three marks each" else 4)
    kept = np.ones(pool.marks.size, dtype=bool)
    if case == "one to four marks":
        kept = np.random.default_rng(0).random(pool.marks.size) < 0.65
    if case == "two groups":
        pool.panels[30:] += 8
    arrays = as_arrays(pool, kept)
    fit = fit_marks(*arrays)
    spreads, leans = by_statsmodels(*arrays, fit.groups)
    assert len(set(fit.groups)) == (2 if case == "two groups" else 1)
    assert [fit.quality_spread, fit.lean_spread, fit.noise_spread] == pytest.approx(spreads, abs=1e-3)
    assert fit.leans == pytest.approx(leans, abs=1e-3)
    assert fit.is_uneven


def restricted_likelihood(people, reviewers, marks, groups, spreads):
    """The density of the marks' contrasts, from their whole covariance matrix."""
    same = [side[:, None] == side for side in (people, reviewers, np.arange(len(marks)))]
    covariance = sum(spread**2 * matrix for spread, matrix in zip(spreads, same, strict=True))
    means = np.eye(groups.max() + 1)[groups[reviewers]]
    contrasts = np.linalg.svd(means)[0][:, means.shape[1] :]
    return stats.multivariate_normal(cov=contrasts.T @ covariance @ contrasts).logpdf(contrasts.T @ marks)


@settings(max_examples=25)
@given(st.integers(0, 10_000), st.integers(8, 20), st.integers(3, 9), st.sampled_from([0, 0.4, 1.2]))
def test_no_other_spreads_are_likelier(seed, size, reviewers, lean):
    arrays = as_arrays(simulate(size, reviewers, lean, seed))
    fit = fit_marks(*arrays)
    assume(not fit.has_uneven_piles)
    found = np.array([fit.quality_spread, fit.lean_spread, fit.noise_spread])
    best = restricted_likelihood(*arrays, fit.groups, found)
    rng = np.random.default_rng(seed)
    for other in np.abs(found + rng.normal(0, 1, (12, 3)) * np.repeat([[0.02], [0.3]], 6, axis=0)) + 1e-3:
        assert restricted_likelihood(*arrays, fit.groups, other) <= best + 1e-4


def test_chance_alone_seldom_makes_reviewers_or_piles_seem_uneven():
    alike, uneven = ([fit_marks(*as_arrays(simulate(150, lean=s, seed=k))) for k in range(30)] for s in (0, 0.5))
    assert sum(fit.is_uneven for fit in alike) <= 1
    assert all(fit.is_uneven for fit in uneven)
    assert sum(fit.has_uneven_piles for fit in alike + uneven) <= 3


def test_marks_without_noise_give_the_true_leans():
    people = np.repeat(np.arange(12), 2)
    reviewers = np.array([[person % 3, (person + 1) % 3] for person in range(12)]).ravel()
    fit = fit_marks(people, reviewers, people / 4 + np.array([-1.0, 0.25, 0.75])[reviewers])
    assert fit.leans == pytest.approx([-1, 0.25, 0.75], abs=1e-3)


@pytest.mark.parametrize(
    ("people", "reviewers", "marks"),
    [([0, 1, 2, 3], [0, 0, 1, 1], [1, 2, 4, 5]), ([0, 0, 1, 1], [0, 1, 0, 1], [3, 3, 3, 3]), ([0, 0], [0, 1], [1, 5])],
    ids=["one mark each", "all the same", "one person"],
)
def test_marks_that_show_nothing_give_no_lean(people, reviewers, marks):
    fit = fit_marks(np.array(people), np.array(reviewers), np.array(marks, dtype=float))
    assert (fit.leans.tolist(), fit.is_uneven) == ([0, 0], False)
