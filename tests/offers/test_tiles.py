"""Ruling out tiles of slates, against scoring every one of them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, solve
from recruit_core.offers import exhaustive
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tools.menus import pair_all_slates
from recruit_core.offers.tiles import bound_choices, keep_contenders
from recruit_core.scenario import Scenario

SIZE = 17
"""Enough for several bands of rows and of columns."""


@st.composite
def problems(draw):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    has_ties = draw(st.booleans())
    limits = [
        {},
        {"max_offers": 6, "must": [2]},
        {"offer_costs": rng.integers(1, 9, SIZE), "budget": 25},
        {"areas": np.arange(SIZE) % 3, "area_seats": {0: 1, 1: 2}},
    ]
    return Problem(
        rng.integers(1, 4, SIZE) if has_ties else rng.uniform(-2, 10, SIZE),
        rng.choice([0, 0.5, 1], SIZE) if has_ties else rng.random(SIZE),
        target=draw(st.integers(0, 9)),
        penalty=draw(st.sampled_from([0, 2, 20, 1e9])),
        loss=draw(st.sampled_from(["L1+", "L2+", "L1", "L2"])),
        swing=draw(st.sampled_from([0.25, 1.0])),
        **draw(st.sampled_from(limits)),
    )


@settings(max_examples=40)
@given(problems())
def test_no_slate_exceeds_the_bound_of_its_row_or_its_column(problem):
    (pairs,) = pair_all_slates(Model.of(problem))
    utilities = np.matmul(*pairs.factors())
    row_bounds, column_bounds = bound_choices(pairs)
    assert (row_bounds >= utilities.max(axis=1)).all()
    assert (column_bounds >= utilities.max(axis=0)).all()


@settings(max_examples=25)
@given(problems())
def test_the_slate_is_the_one_that_scoring_all_of_them_gives(problem):
    slate = solve(problem, "exhaustive")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exhaustive, "keep_contenders", lambda pairs: pairs)
        assert slate == solve(problem, "exhaustive")


@pytest.mark.parametrize("loss", ["L1+", "L2"])
def test_few_slates_of_the_faculty_sample_are_left_to_score(loss):
    (pairs,) = pair_all_slates(Model.of(Scenario.for_sample().with_settings(swing=0.25, loss=loss).problem()))
    left = keep_contenders(pairs)
    assert len(left.rows.counts) * len(left.columns.counts) < 2**25 / 100
