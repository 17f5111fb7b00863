import pytest

from recruit_core.errors import InvalidInput
from recruit_core.screening import Partition, ScreeningProblem, compare

TWO = {"outcomes": [{0: 0.5, 10: 0.5}, {4: 1}], "efforts": [1, 1]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"outcomes": [{0: 0.5, 10: 0.4}, {4: 1}]}, r"outcomes\[0\] add up to 0.9"),
        ({"outcomes": [{0: 1}, {float("inf"): 1}]}, r"outcomes\[1\] needs finite"),
        ({"outcomes": [{0: 1.5, 1: -0.5}, {4: 1}]}, "chances from 0 to 1"),
        ({"outcomes": [[1, 2], {4: 1}]}, "pairs"),
        ({"outcomes": [], "efforts": []}, "at least one"),
        ({"efforts": [1]}, "one effort for each"),
        ({"efforts": [1, -1]}, "negative"),
        ({"budget": 0}, "above 0"),
        ({"budget": float("nan")}, "finite"),
        ({"budget": None}, "exactly one limit"),
        ({"ask_within": Partition("ab")}, "exactly one limit"),
        ({"budget": None, "ask_within": Partition("abc")}, "a group for each"),
        ({"budget": None, "ask_within": "ab"}, "is_independent"),
        ({"basis_of": Partition("ab")}, "go together"),
        ({"keep": 3}, "Cannot keep 3 of 2"),
        ({"keep": 0}, "at least 1"),
        ({"unfilled_charge": 9}, "at least the highest outcome, 10"),
    ],
)
def test_bad_input_is_refused(changes, words):
    with pytest.raises(InvalidInput, match=words):
        ScreeningProblem(**{**TWO, "budget": 1, **changes})


@pytest.mark.parametrize(("charge", "expected"), [(None, 4 + 10), (50, 4 + 50)])
def test_an_unfilled_place_is_charged(charge, expected):
    results = compare(ScreeningProblem(**TWO, budget=1, keep=2, unfilled_charge=charge))
    for key in ("within-budget", "fixed-list"):
        assert (results[key].expected, results[key].expected_unfilled) == (expected, 1)


def test_a_budget_that_fits_nobody_asks_nobody():
    for result in compare(ScreeningProblem(**TWO, budget=0.5)).values():
        assert (result.expected, result.max_effort, result.first, result.expected_unfilled) == (
            10,
            0,
            None,
            1,
        )


def test_a_place_is_filled_even_when_that_saves_nothing():
    for result in compare(ScreeningProblem([{7: 1}] * 3, [2, 1, 1], budget=2, keep=2)).values():
        assert (result.expected, result.expected_unfilled) == (14, 0)


def test_decimal_efforts_free_conversations_and_negative_outcomes():
    problem = ScreeningProblem([{-8: 0.5, 0: 0.5}] * 3, [0.1, 0.2, 0], budget=0.3)
    assert {result.expected for result in compare(problem).values()} == {-7}
