import pandas as pd
import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from recruit_core import phrases
from recruit_core.phrases import a_chance, at_most, listed, money, percent, points
from recruit_core.ui.tables import rounded


@pytest.mark.parametrize(
    ("chance", "words"),
    [
        (0, "no chance"),
        (1e-9, "less than a 1% chance"),
        (0.08, "an 8% chance"),
        (0.22, "a 22% chance"),
        (0.999, "more than a 99% chance"),
        (1, "a 100% chance"),
    ],
)
def test_chances_are_never_rounded_to_certainty(chance, words):
    assert a_chance(chance) == words


@pytest.mark.parametrize(
    ("amount", "words"),
    [(2.0, "2 people"), (1.96, "2 people"), (1.02, "1 person"), (3.35, "3.4 people"), (10, "10 people")],
)
def test_a_whole_number_of_people_has_no_decimal(amount, words):
    assert phrases.count_expected(amount, "person", "people") == words


@pytest.mark.parametrize(
    ("scores", "shown"),
    [
        ([25 / 3, 23 / 3, 7], [8.3, 7.7, 7]),
        ([25 / 3, 8.3, 7], [8.33, 8.3, 7]),
        ([8.25, 7.5], [8.25, 7.5]),
        ([250 / 3, 70], [83.3, 70]),
        ([5 / 6, 0.5], [0.83, 0.5]),
        ([-25 / 3, 0], [-8.3, 0]),
        ([0, 0], [0, 0]),
    ],
)
def test_a_score_has_the_decimals_that_it_was_given_or_needs(scores, shown):
    assert phrases.round_scores(scores, scores) == shown


@seed(1)
@given(st.lists(st.integers(0, 400), min_size=2, max_size=9).filter(any), st.sampled_from([None, 1]))
def test_chances_add_up_to_a_hundred_and_none_moves_by_more_than_a_point(weights, giving_way):
    chances = [weight / sum(weights) for weight in weights]
    said = phrases.percents(chances, giving_way)
    shown = [{"under 1%": 0, "over 99%": 100}.get(words) or int(words.replace("under 1", "0")[:-1]) for words in said]
    assert sum(shown) == 100
    assert shown == pytest.approx([100 * chance for chance in chances], abs=1 + 1e-9)
    assert [words == "0%" for words in said] == [not weight for weight in weights]


def test_the_chance_that_is_shown_nowhere_else_gives_way():
    chances = [0.336, 0.327, 0.337]
    assert phrases.percents(chances) == ["33%", "33%", "34%"]
    assert phrases.percents(chances, giving_way=1) == ["34%", "32%", "34%"]


def test_points_suit_any_scale():
    amounts = [0.0001234, 0.5, -12.345, 100, 123456.7]
    assert [points(amount) for amount in amounts] == ["0.000123", "0.5", "-12.3", "100", "123,457"]


@given(st.floats(1e-12, 1e12))
def test_a_quoted_bound_is_never_below_the_true_one(bound):
    assert bound <= float(at_most(bound).replace(",", "")) <= 1.11 * bound


def test_long_lists_are_cut_short():
    assert listed(list("ABC")) == "A, B and C"
    assert listed(list("ABCDE"), most=3) == "A, B and 3 others"


def test_sums_keep_their_cents_and_nothing_is_rounded_to_impossible():
    assert [money(amount) for amount in (1200.0, 1200.5, 0.125)] == ["1,200", "1,200.50", "0.125"]
    assert [percent(chance) for chance in (0, 1e-9, 0.995, 1)] == ["0%", "under 1%", "over 99%", "100%"]


@pytest.mark.parametrize("noise", [0, 1e-15, -1e-15])
def test_a_half_goes_up_everywhere_whatever_its_last_digits(noise):
    said = phrases.tenths(1.25 + noise), phrases.percent(0.125 + noise), phrases.points(10.25 + 2 * noise)
    assert said == ("1.3", "13%", "10.3")
    assert rounded(pd.DataFrame({"Expected acceptances": [1.25 + noise]})).iloc[0, 0] == 1.3


def test_one_point_is_singular_and_a_floor_is_rounded_down():
    assert [phrases.in_points(amount) for amount in (1.0004, 1.5, 0)] == ["1 point", "1.5 points", "0 points"]
    assert (phrases.rounded_down(199.9), phrases.rounded_up(190.1)) == (190, 200)
