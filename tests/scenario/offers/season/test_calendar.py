"""A plan by date: the rounds that it derives, what it says of today, its limit on risk, and its end."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from recruit_core import InvalidInput, Problem, RosterError, read_roster, rounds
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.calendar import days_ahead
from recruit_core.scenario.offers.course import count_by_day, forecast_by_day
from recruit_core.scenario.offers.passing import check_order
from recruit_core.scenario.offers.today import asked_today, find_next_look, list_deadlines
from recruit_core.wording.offers.calendar import list_due, say_reply_date
from tests.daily.chair import FIRST_DAY, Chair, planned_offers, quick_offers, scenario_of
from tests.daily.optimum import EqualChances, FewPeople, Judged, best_utility
from tests.daily.simulator import World, play
from tests.roster.files import csv

SCORES = [10, 9, 8, 7, 6]
NAMES = ["Ada", "Ben", "Cy", "Di", "Eli"]
APPLICANTS = World(tuple(np.linspace(9, 6, 60)), (0.3, 0.5, 0.4) * 20, 8, 18, 60, weekly_fade=0.05, swing=0.25)


def day(number):
    return FIRST_DAY + timedelta(number)


def finalists(until=None, **settings):
    """One post, from 1 February to 15 March, with 14 days to reply."""
    rows = [f"{name},{score},50%,{(until or {}).get(name, '')}" for name, score in zip(NAMES, SCORES, strict=True)]
    roster = read_roster(csv("Name,Score,Probability,Available until", *rows))
    timing = {"today": day(0), "closes": day(42), "reply_days": 14}
    scenario = Scenario.for_roster(roster, 1).with_settings(**timing | settings)
    return replace(scenario, method="in-order", fallback="in-order")


def on(scenario, number):
    return scenario.with_settings(today=day(number))


@pytest.mark.parametrize(("closes", "length"), [(42, 3), (41, 2), (28, 2), (27, 1), (5, 1), (0, 1), (400, 12)])
def test_the_rounds_are_today_and_every_time_to_reply_while_the_answer_is_due_in_time(closes, length):
    plan = make_plan(finalists(closes=day(closes), weekly_fade=0.05))
    by_hand = rounds.RoundsProblem(Problem(SCORES, [0.5] * 5, 1, 20), length, fade=1 - 0.95**2)
    assert plan.season.rounds == length
    assert plan.best.utility == pytest.approx(rounds.solve(by_hand).utility)
    assert days_ahead(plan.scenario) == [day(14 * number) for number in range(1, length)]


def test_waiting_counts_from_the_first_offers_and_an_offer_keeps_the_chance_of_its_day():
    scenario = on(finalists(weekly_fade=0.1), 3)
    assert list(scenario.problem().probabilities) == [0.5] * 5
    scenario = on(on(scenario.with_offers_sent("Ada"), 10).with_offers_sent("Ben"), 17)
    assert list(scenario.problem().probabilities) == pytest.approx([0.5, 0.45, 0.405, 0.405, 0.405])


def test_a_shared_deadline_has_the_stated_share_answered():
    season = make_plan(replace(finalists(closes=day(60), reply_days=None), compare=False)).season
    still_open = np.cumprod(1 - np.array(season.answer_rate))
    before = [60**power for power in (0.85, 0.6, 0.35, 0)]
    assert 1 - still_open == pytest.approx(np.interp(-np.array(before), [-60, -10, -1], [0, 0.55, 0.85]))


def test_an_offer_that_is_out_is_answered_by_its_own_day():
    sent = finalists().with_offers_sent("Ada")
    for number in range(14):
        plan = make_plan(on(sent, number))
        assert (plan.headline, days_ahead(plan.scenario)[0]) == ("No offers today.", day(14))
        assert plan.chosen.utility == pytest.approx(5 + 9 / 4 + 1)
    extended = make_plan(sent.with_reply("Ada", "pending", reply_by=day(21)))
    assert extended.chosen.utility == pytest.approx(5 + 9 / 4)


def test_it_says_when_to_look_again_and_whose_reply_is_due():
    sent = finalists().with_offers_sent("Ada")
    assert make_plan(on(sent, 2)).answer.startswith("No offers today. Look again after the next decline, or on 15 Feb")
    assert [list_due(on(sent, number)) for number in (10, 11, 14, 17)] == [
        [],
        ["Due on 15 February: Ada."],
        ["Due today: Ada."],
        ["Overdue: Ada (due 15 February)."],
    ]
    assert "or tomorrow." in make_plan(on(sent, 17)).answer
    assert make_plan(on(sent, 3).with_statuses({"Ada": "declined"})).headline.endswith("make 1 offer today, to Ben.")


def test_it_warns_before_a_set_of_replies_is_lost():
    assert "Send by tomorrow" in say_reply_date(make_plan(finalists(closes=day(43))))
    assert say_reply_date(make_plan(finalists(closes=day(50)))) == "Ask for an answer by 15 February."
    assert "less than the usual 14 days" in say_reply_date(make_plan(finalists(closes=day(9))))


@pytest.mark.slow
def test_the_next_look_is_the_first_decline_and_the_first_day_that_change_the_advice():
    scenario = scenario_of(APPLICANTS)
    ids = scenario.roster.ids
    scenario = on(scenario.with_offers_sent(ids[: len(planned_offers(scenario)) + 3]), 30)
    plan = make_plan(scenario)
    look = find_next_look(plan)
    likeliest = plan.ids(sorted(plan.pending, key=lambda index: -plan.problem.probabilities[index]))
    after = [
        scenario.with_statuses(dict.fromkeys(likeliest[:n], "declined")) for n in (look.declines - 1, look.declines)
    ]
    assert [bool(planned_offers(one)) for one in after] == [False, True]
    waited = (look.day - FIRST_DAY).days
    assert not any(quick_offers(on(scenario, number)) for number in range(30, waited))
    assert waited == 59 or planned_offers(on(scenario, waited))
    assert f"Look again after {['two', 'three', 'four'][look.declines - 2]} more declines, or on" in plan.answer


@pytest.mark.slow
@pytest.mark.parametrize("settings", [{}, {"max_risk": 0.1}, {"areas": 2}])
def test_with_no_news_the_advice_holds_still_and_sending_it_calls_for_no_more(settings):
    scenario = scenario_of(APPLICANTS, **settings)
    plan = make_plan(scenario)
    sent = scenario.with_offers_sent(plan.ids(plan.new_offers))
    assert make_plan(sent).new_offers == []
    assert make_plan(sent).chosen.chance_over == pytest.approx(plan.chosen.chance_over)
    for one in (scenario, sent):
        sizes = [len(quick_offers(on(one, number))) for number in range(0, 47, 1 if one is sent else 9)]
        assert np.abs(np.diff(sizes)).max() <= 1


@pytest.mark.slow
@pytest.mark.parametrize(
    "optimum",
    [
        lambda: EqualChances(World(tuple(np.linspace(4.7, 3.2, 40)), (0.45,) * 40, 6, 10, 20)),
        lambda: FewPeople(World((10, 9, 8, 7, 6), (0.4, 0.6, 0.5, 0.7, 0.8), 1, 20, 16, 5, 0.05, last_days=((2, 3),))),
    ],
)
def test_whole_seasons_earn_within_one_per_cent_of_the_daily_optimum(optimum):
    exact = optimum()
    regrets = []
    for seed in range(6):
        judged = Judged(Chair(scenario_of(exact.world), planned_offers), exact)
        play(exact.world, judged, seed)
        regrets.append(judged.regret)
    assert 0 <= np.mean(regrets) < 0.01 * best_utility(exact)


@pytest.mark.slow
def test_a_limit_on_risk_keeps_its_penalty_all_season_and_no_days_offers_break_it():
    world = replace(APPLICANTS, days=12)
    plans = []

    def advise(scenario):
        plans.append(make_plan(scenario))
        assert plans[-1].new_offers == plans[-1].ranked(quick_offers(scenario))
        return plans[-1].new_offers

    for seed in range(2):
        play(world, Chair(scenario_of(world, max_risk=0.1), advise), seed)
    assert 0.08 < plans[0].chosen.chance_over <= 0.1
    assert len({plan.limit.penalty for plan in plans}) == 1
    for plan in (plan for plan in plans if plan.new_offers):
        assert plan.limit.allows(plan.chosen.chance_over) or "raised the risk above it" in plan.outlook
        assert plan.limit.allows(
            rounds.evaluate(rounds.RoundsProblem(plan.problem, 1), plan.chosen.selected).chance_over
        )


def test_every_method_that_knows_the_limit_keeps_it_on_the_first_day():
    plan = make_plan(finalists(target=2, max_risk=0.15))
    assert max(plan.slates[key].chance_over for key in ("best", "in-order")) <= 0.15
    assert "all of the season's offers together" in " ".join(plan.notices)


def test_a_competing_deadline_is_met_or_priced():
    plan = make_plan(finalists({"Cy": "10 February 2027"}))
    (deadline,) = list_deadlines(plan)
    assert (plan.names(plan.new_offers), deadline.last_day, deadline.chance) == (["Ada"], day(9), 0)
    assert (plan.chosen.utility, deadline.if_asked.utility) == pytest.approx((5 + 9 / 4 + 7 / 8, 4 + 10 / 4 + 9 / 8))
    said = "Cy can be asked only until 10 February, and would not be asked by then. Making that offer today would cost"
    assert f"{said} 6.2% of what the plan is worth: you would hold back the offer to Ada." in plan.notices
    assert make_plan(asked_today(plan.scenario, "Cy")).chosen.utility == deadline.if_asked.utility
    assert check_order(plan).passings == ()

    in_time = make_plan(finalists({"Ben": "15 Feb"}))
    assert (list_deadlines(in_time), in_time.chosen.call_chances[1]) == ([], 0.5)


def test_a_deadline_names_the_limit_in_its_way_and_then_passes():
    sent = finalists({"Ben": "2027-02-10"}, one_per_seat=True).with_offers_sent("Ada")
    assert "Your rule of one offer a seat leaves no room for an offer today." in " ".join(make_plan(sent).notices)
    assert find_next_look(make_plan(sent)).day == day(9)
    declined = sent.with_statuses({"Ada": "declined"}).with_settings(must=["Ben"])
    plans = [make_plan(on(declined, number)) for number in (9, 10)]
    assert [plan.names(plan.new_offers) for plan in plans] == [["Ben"], ["Cy"]]
    assert "Pinned in, but given no offer because their last day is past: Ben." in plans[1].cautions


def test_a_plan_without_dates_says_that_it_ignores_a_deadline():
    assert "no account of the last day on which Cy" in make_plan(finalists({"Cy": "10 Feb"}, closes=None)).cautions[0]


def test_the_advice_stops_when_the_seats_are_full_or_the_date_has_passed():
    sent = finalists(penalty=1, must=["Eli"]).with_offers_sent(["Ada", "Ben"])
    full = make_plan(sent.with_statuses({"Ada": "accepted"}))
    assert full.answer.startswith("The seat is filled. Make no more offers. 1 offer is still open: record that reply.")
    past = make_plan(on(sent, 43))
    assert (
        past.headline == "The closing date, 15 March 2027, has passed, with 0 accepted for 1 seat. Make no more offers."
    )
    assert {slate.selected for plan in (full, past) for slate in plan.slates.values()} == {(0, 1)}


def test_an_acceptance_that_may_not_arrive_is_known_only_at_the_end():
    plan = make_plan(finalists().with_offers_sent("Ada").with_reply("Ada", "accepted", not_arriving=0.2))
    assert (plan.headline, plan.chosen.size_pmf[:2]) == ("No offers today.", pytest.approx((0.2, 0.8)))
    assert plan.chosen.later_offers == 0


def test_bad_dates_are_refused_by_name():
    with pytest.raises(InvalidInput, match="The closing date, 31 January 2027, is in the past: today is 1 February"):
        make_plan(finalists(closes=day(-1)))
    with pytest.raises(RosterError, match=r"D3 .* Ben"):
        make_plan(finalists({"Ben": "soonish"}))
    assert make_plan(finalists({"Ben": "soonish"}, closes=None)).new_offers
    for settings, said in [
        ({"closes": "03/04/2027"}, "must be a date"),
        ({"rounds": 3}, "works out its own rounds"),
        ({"reply_days": 0}, "days to reply is 0"),
        ({"weekly_fade": 5}, "weekly fade is 5"),
    ]:
        with pytest.raises(InvalidInput, match=said):
            make_plan(finalists().with_settings(**settings))
    assert finalists(closes="15 April 2027").settings.closes == date(2027, 4, 15)


def test_a_wide_margin_is_not_shown_with_late_replies():
    plan = make_plan(replace(scenario_of(replace(APPLICANTS, swing=0)), compare=False))
    assert plan.chosen.upper_bound > 1.05 * plan.chosen.utility
    assert "can beat it" not in plan.answer
    prompt = make_plan(replace(plan.scenario.with_settings(reply_days=14), compare=False))
    assert "can beat it by more than" in prompt.answer


def test_a_leaning_in_a_plan_that_is_ahead_of_the_clock_leaves_the_offer_its_day(monkeypatch):
    monkeypatch.setenv("RECRUIT_TODAY", day(-30).isoformat())
    scenario = on(finalists(target=2, closes=day(60)).with_offers_sent(["Ada", "Ben"]), 5)
    counts = count_by_day(scenario.with_reply("Ada", "leaning yes"))
    assert [(one.day, one.out) for one in counts] == [(day(0), 2), (day(5), 2)]


def test_the_course_of_the_season_runs_from_the_counts_to_the_forecast():
    scenario = on(finalists(target=2, closes=day(60)).with_offers_sent(["Ada", "Ben"]), 5)
    scenario = scenario.with_reply("Ada", "accepted", on=day(3))
    assert [(one.day, one.accepted, one.out) for one in count_by_day(scenario)] == [
        (day(0), 0, 2),
        (day(3), 1, 1),
        (day(5), 1, 1),
    ]
    plan = make_plan(scenario)
    ahead = forecast_by_day(plan)
    assert [(one.day, one.expected) for one in ahead[:2]] == [(day(5), 1), (day(14), 1.5)]
    assert (ahead[-1].day, ahead[-1].expected) == (day(60), pytest.approx(plan.chosen.expected_size))
