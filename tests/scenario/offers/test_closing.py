"""The review of a closed season, and the history that it leaves for the next."""

import io
from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from scipy import integrate, optimize, special, stats

from recruit_core import analysis, read_roster
from recruit_core.analysis.history import read_past_season
from recruit_core.errors import InvalidInput
from recruit_core.reports.history import export_history
from recruit_core.roster import RosterError
from recruit_core.roster.samples import HISTORY_SAMPLE
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import as_new_plan, with_past_counts
from recruit_core.scenario.offers.closing import review_season, with_season_closed, with_season_reopened
from recruit_core.wording.offers import closing as words
from tests.roster.files import csv

END = date(2027, 4, 16)
BY_DATE = {"closes": "2027-04-15", "today": "2027-02-01", "reply_days": 14, "weekly_fade": 0.1}


def search(chances=(0.5,) * 12, seats=3, **settings):
    rows = [f"Person {place},{100 - place},{chance},{'AB'[place % 2]}" for place, chance in enumerate(chances)]
    roster = read_roster(csv("Name,Score,Chance,Area", *rows))
    return Scenario.for_roster(roster, seats).with_settings(**settings)


def replied(scenario, replies, first=0):
    """Offers to the people from the `first` on, each with a reply: y, n, d for deferred, or ? for none."""
    ids = scenario.roster.ids[first : first + len(replies)]
    scenario = scenario.with_offers_sent(ids)
    said = dict(zip(ids, replies, strict=True))
    plain = {"y": "accepted", "n": "declined"}
    scenario = scenario.with_statuses({person: plain[sign] for person, sign in said.items() if sign in plain})
    for person in (person for person, sign in said.items() if sign == "d"):
        scenario = scenario.with_reply(person, "deferred", note="=Starts in 2028")
    return scenario


def closed(scenario):
    return with_season_closed(scenario, END)


def test_a_batch_is_held_against_the_offers_that_were_sent_first():
    review = review_season(closed(replied(replied(search(), "ynnnnn"), "yy", first=6)))
    result = review.forecast.result
    assert (result.expected, result.accepted, result.likely.low, result.likely.high) == (pytest.approx(3), 1, 1, 5)
    assert (result.tail, review.forecast.slate.chance_over) == pytest.approx((7 / 64, 22 / 64))
    assert "With 2 later offers, the class came to 3." in words.say_forecast(review)


@pytest.mark.parametrize("timing", [BY_DATE, {"rounds": 3, "fade": 0.1}])
@pytest.mark.parametrize("method", ["in-order", "best"])
def test_the_forecast_of_a_season_is_what_its_first_day_said(timing, method):
    start = replace(as_new_plan(search(**timing)), method=method)
    first = make_plan(start).chosen
    review = review_season(closed(replied(start, "yd" + "n" * (len(first.selected) - 2))))
    assert review.forecast.slate.size_pmf == pytest.approx(first.size_pmf)
    assert review.forecast.is_as_sent
    assert "round" not in words.say_forecast(review) + words.qualify_forecast(review) + words.say_chances(review)


def test_an_own_slate_starts_from_the_offers_of_the_first_day():
    start = as_new_plan(search(**BY_DATE)).with_own_slate(["Person 4", "Person 5"])
    season = replied(replied(start, "yn", first=4).with_settings(today="2027-02-15"), "y")
    forecast = review_season(closed(season)).forecast
    assert (forecast.slate.selected, forecast.result.accepted) == ((4, 5), 2)
    assert forecast.result.expected == pytest.approx(make_plan(start).chosen.expected_size)


def test_pins_that_would_not_fit_on_one_day_do_not_stop_the_forecast():
    season = replied(replied(as_new_plan(search(seats=1, one_per_seat=True, **BY_DATE)), "n"), "y", first=1)
    assert review_season(closed(season.with_settings(must=["Person 0", "Person 1"]))).forecast


def test_the_chances_allow_for_fading():
    by_date = replied(replied(search(**BY_DATE), "yn").with_settings(today="2027-02-15"), "n", first=2)
    by_rounds = replied(replied(search(rounds=2, fade=0.19), "yn").with_next_round(), "n", first=2)
    for season in (by_date, by_rounds):
        assert review_season(closed(season)).chances.result.expected == pytest.approx(1 + 0.5 * 0.81)


def test_the_swing_widens_what_luck_explains():
    season = closed(replied(search((0.4,) * 60), "y" * 15 + "n" * 45))
    alone = review_season(season)
    assert alone.chances.result.tail == pytest.approx(stats.binom.cdf(15, 60, 0.4))
    assert "probably too high" in words.say_chances(alone)

    def over_years(figure, odds):
        return integrate.quad(lambda z: figure(special.expit(odds + 0.4 * z)) * stats.norm.pdf(z), -8, 8)[0]

    odds = optimize.brentq(lambda odds: over_years(float, odds) - 0.4, -2, 2)
    swung = review_season(season.with_settings(swing=0.4))
    assert swung.chances.result.tail == pytest.approx(over_years(lambda p: stats.binom.cdf(15, 60, p), odds), rel=1e-4)
    assert ("no reason to change" in words.say_chances(swung), swung.bands) == (True, ())


def test_six_replies_do_not_condemn_a_committee():
    said = words.say_chances(review_season(closed(replied(search(), "ynnnnn"))))
    assert ("no reason to change" in said, "So few replies" in said) == (True, True)


def test_bands_keep_equal_chances_together():
    chances = (0.2,) * 9 + (0.5,) * 13 + (0.8,) * 10
    bands = review_season(closed(replied(search(chances), "y" * 9 + "n" * 13 + "y" * 10))).bands
    assert [(band.lowest, band.offers, band.result.accepted) for band in bands] == [
        (0.2, 9, 9),
        (0.5, 13, 0),
        (0.8, 10, 10),
    ]
    assert [band.result.tail for band in bands] == pytest.approx([0.2**9, 0.5**13, 0.8**10])


def test_only_answered_offers_count_and_a_deferral_is_no_acceptance():
    season = replied(search(), "yydn?").with_reply("Person 0", "accepted", not_arriving=0.2)
    season = season.with_reply("Person 8", "left the waitlist").with_statuses({"Person 9": "declined"})
    review = review_season(closed(season))
    assert (review.offers, review.answered, review.chances.offers) == (5, (4, 2), 4)
    assert (review.deferred, review.unanswered, review.may_not_arrive, review.unrecorded) == ((2,), (4,), (0,), (9,))
    assert sum(analysis.read_history(export_history(closed(season))).accepted) == 2


@pytest.mark.parametrize("replies", ["y", "d", "yn", "yyyy", "ynd?nyynnd", "ynn" * 4])
def test_the_history_is_read_as_it_is_with_the_yield_of_the_season(replies):
    season = closed(replied(search(), replies))
    history = analysis.read_history(export_history(season, review_season(season)))
    answered = [(100 - place, sign == "y") for place, sign in enumerate(replies) if sign != "?"]
    assert (list(zip(history.traits.scores, history.accepted, strict=True)), history.notices) == (answered, ())


@pytest.mark.parametrize("heading", ["Rank", "Score"])
def test_ranks_and_calls_come_back_as_the_plan_had_them(heading):
    rows = [f"P{place},{place},{('High', 'Low')[place % 2]}" for place in range(1, 9)]
    roster = read_roster(csv(f"Name,{heading},Chance", *rows))
    history = analysis.read_history(export_history(closed(replied(Scenario.for_roster(roster, 2), "ynynnnyn"))))
    assert history.traits.scores == pytest.approx(sorted(roster.values, reverse=True))
    assert (set(history.traits.calls), history.notices) == ({"high", "low"}, ())


def test_years_add_up_and_only_the_deferred_are_named():
    first = closed(replied(with_past_counts(search(), [20, 30], [8, 9]), "yydn?").with_reply("Person 0", "accepted"))
    file = export_history(first, review_season(first))
    past = read_past_season(file)
    assert (past.counts, past.deferred) == (((4, 20, 30), (2, 8, 9)), (("Person 2", "=Starts in 2028"),))
    book = openpyxl.load_workbook(io.BytesIO(file))
    assert [sheet.title for sheet in book if "Person" in str(list(sheet.values))] == ["Deferred"]
    second = closed(replied(with_past_counts(search(), *past.counts), "yn"))
    assert read_past_season(export_history(second)).counts == ((2, 4, 20, 30), (1, 2, 8, 9))


def test_a_bad_count_of_an_earlier_year_is_named():
    book = openpyxl.load_workbook(io.BytesIO(export_history(closed(replied(with_past_counts(search(), 9, 3), "yn")))))
    book["Earlier years"]["C2"] = 30
    book.save(file := io.BytesIO())
    with pytest.raises(RosterError, match=r"Row 2 of the sheet .Earlier years"):
        read_past_season(file.getvalue())


def test_any_history_is_counted_by_year_or_else_in_all():
    offers, accepted = read_past_season(HISTORY_SAMPLE).counts
    known = analysis.read_history(HISTORY_SAMPLE).accepted
    assert (len(offers) > 1, sum(offers), sum(accepted)) == (True, len(known), sum(known))
    assert read_past_season(csv("Score,Outcome", "7.5,Accepted", "8.5,Declined")).counts == (2, 1)


def test_a_season_needs_an_offer_to_close_and_reopens_on_the_day():
    with pytest.raises(InvalidInput, match="No offer is on record"):
        closed(search())
    waiting = closed(replied(search(**BY_DATE), "??"))
    assert "no yield" in words.say_yield(review_season(waiting))
    settings = with_season_reopened(waiting, date(2027, 3, 1)).settings
    assert (settings.closed_on, settings.today) == (None, date(2027, 3, 1))


def test_a_decline_without_a_score_or_a_chance_still_counts_for_the_yield():
    rows = [
        "Ada,9.5,50%,Accepted,2027-02-01",
        "Bo,,,Declined,2027-02-01",
        "Cy,7.5,50%,Declined,2027-02-01",
        "Di,6.5,50%,Rejected,",
    ]
    season = closed(Scenario.for_roster(read_roster(csv("Name,Score,Chance,Status,Offer date", *rows)), 1))
    review = review_season(season)
    assert (review.answered, review.chances.offers, review.unrecorded) == ((3, 1), 2, ())
    assert read_past_season(export_history(season, review)).counts == ((3,), (1,))
    assert sorted(analysis.read_history(export_history(season)).traits.scores) == [7.5, 8.5, 9.5]
