"""The answers about a new search give plans that do what their words say."""

from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binom

from recruit_core import InvalidInput, read_roster
from recruit_core.roster.samples import load_sample
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import PRESETS, preset_of
from recruit_core.scenario.search import GoingOver, SearchAnswers, still_never_over, with_answers
from recruit_core.scenario.starting import new_search, read_afresh, started_with
from tests.roster.files import csv

FACULTY, GRADUATE = PRESETS
TODAY = date(2027, 2, 1)
CLOSES = {FACULTY: date(2027, 3, 15)}
THREE_ROUNDS = {"closes": None, "today": None, "rounds": 3}
PROMISES = {GoingOver.NEVER: (0, 0.0), GoingOver.ONE_OR_TWO: (2, 0.2), GoingOver.A_FEW: (5, 0.4)}
"""How many extra people there is room for, and the most chance of any."""


def ranked(size, chance, name="Person"):
    return read_roster(csv("Name,Rank", *(f"{name} {n},{n}" for n in range(1, size + 1))), default_chance=chance)


def answered(roster, seats, going_over, kind=None):
    answers = SearchAnswers(kind, seats, going_over, closes=CLOSES.get(kind))
    return replace(with_answers(new_search(roster), answers, TODAY), compare=False)


def check_promise(roster, seats, going_over, kind, **timing):
    extra, most = PROMISES[going_over]
    chosen = make_plan(answered(roster, seats, going_over, kind).with_settings(**timing)).chosen
    assert chosen.chance_over <= most + 1e-12
    assert sum(chosen.size_pmf[seats + extra + 1 :]) <= 0.05
    return chosen


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("kind", [None, FACULTY, GRADUATE])
def test_for_seven_finalists_each_answer_keeps_its_word_and_a_bolder_one_fills_more(kind):
    timing = THREE_ROUNDS if kind else {}
    never, one_or_two, a_few = (check_promise(ranked(7, 0.5), 2, answer, kind, **timing) for answer in GoingOver)
    assert never.chance_under > one_or_two.chance_under > a_few.chance_under


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("kind", PRESETS)
def test_by_date_too_each_answer_keeps_its_word_and_a_bolder_one_fills_no_fewer(kind):
    """The penalty that keeps a limit by date is above every score, so two generous limits may give the same plan."""
    never, one_or_two, a_few = (check_promise(ranked(7, 0.5), 2, answer, kind) for answer in GoingOver)
    assert never.chance_under > one_or_two.chance_under >= a_few.chance_under


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("going_over", GoingOver)
@pytest.mark.parametrize(("roster", "seats"), [("faculty", 4), ("phd", 30), ("large", 75)])
def test_in_one_batch_each_answer_keeps_its_word_on_the_samples_and_for_75_seats(roster, seats, going_over):
    check_promise(ranked(250, 0.4) if roster == "large" else load_sample(roster), seats, going_over, None)


@pytest.mark.slow
@pytest.mark.parametrize("timing", [{}, THREE_ROUNDS], ids=["by date", "by rounds"])
def test_the_word_is_kept_for_75_seats_over_a_season(timing):
    check_promise(ranked(150, 0.6), 75, GoingOver.ONE_OR_TWO, FACULTY, **timing)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(1, 75), st.integers(1, 9), st.sampled_from([GoingOver.ONE_OR_TWO, GoingOver.A_FEW]))
def test_the_limit_is_the_highest_under_which_a_batch_rarely_overruns(seats, tenths, going_over):
    def overruns_within(limit):
        allowed = [size for size in range(201) if binom.sf(seats, size, tenths / 10) <= limit]
        return binom.sf(seats + extra, max(allowed), tenths / 10) > 0.05

    extra, most = PROMISES[going_over]
    independent = new_search(ranked(200, tenths / 10)).with_settings(swing=0.0)
    limit = with_answers(independent, SearchAnswers(None, seats, going_over)).settings.max_risk
    assert 0 < limit <= most
    assert not overruns_within(limit)
    assert limit == most or overruns_within(limit + 0.01)


def test_years_that_disagree_tighten_the_limit():
    limits = [
        with_answers(new_search(ranked(250, 0.4)), SearchAnswers(None, 30, GoingOver.A_FEW, counts)).settings.max_risk
        for counts in (((100, 100), (40, 40)), ((100, 100), (25, 55)))
    ]
    assert limits[0] > limits[1]


@pytest.mark.parametrize("going_over", GoingOver)
@pytest.mark.parametrize("kind", [None, FACULTY])
def test_a_file_whose_replies_are_past_the_seats_already_is_not_refused(kind, going_over):
    rows = (f"P{number},{20 - number},50%,{'Accepted' if number < 9 else ''}" for number in range(12))
    plan = make_plan(answered(read_roster(csv("Name,Score,Chance,Status", *rows)), 2, going_over, kind))
    assert plan.new_offers == []


@pytest.mark.parametrize("going_over", GoingOver)
@pytest.mark.parametrize("kind", PRESETS)
def test_the_kind_of_search_shows_as_its_preset(kind, going_over):
    scenario = answered(ranked(7, 0.5), 2, going_over, kind)
    assert (preset_of(scenario.settings), scenario.awaits_seats, scenario.seats_guessed) == (kind, False, False)


def test_a_shared_deadline_is_15_april_and_a_faculty_search_must_give_its_own():
    assert answered(ranked(7, 0.5), 2, GoingOver.NEVER, GRADUATE).settings.closes == date(2027, 4, 15)
    with pytest.raises(InvalidInput, match="everything must be settled"):
        with_answers(new_search(ranked(7, 0.5)), SearchAnswers(FACULTY, 2, GoingOver.NEVER), TODAY)


def test_a_limit_on_offers_that_the_chair_set_stays_when_the_seats_move():
    own = answered(ranked(7, 0.5), 2, GoingOver.NEVER).with_settings(max_offers=4)
    assert still_never_over(own, own.with_settings(target=3)).settings.max_offers == 4


def test_even_the_samples_own_people_start_a_new_search():
    sample = Scenario.for_sample()
    assert started_with(sample, sample.roster) == new_search(sample.roster)


def test_another_sheet_of_a_file_still_waits_for_the_seats():
    assert read_afresh(new_search(ranked(7, 0.5)), ranked(3, 0.5, "Other")).awaits_seats
