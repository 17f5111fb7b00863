"""The Offers page: its order, its table of replies, and the work that it spares."""

from collections import Counter

import pytest

from recruit_core import Reply, offers, read_roster
from recruit_core.errors import InvalidInput
from recruit_core.rounds.driver import PLANNERS
from recruit_core.scenario import OWN, Scenario, make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers import planning
from recruit_core.ui import progress
from recruit_core.ui.offers import chosen
from recruit_core.ui.season import replies
from tests.pages.driving import chart_data, click, go_to, labelled, prose, ran, scenario, unfold, visit
from tests.pages.working import reply, said
from tests.scenario.rosters import small_scenario


@pytest.fixture(autouse=True)
def show_errors(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")


def specifications(app):
    return [chart.proto.spec for chart in app.get("vega_lite_chart")]


def test_the_page_follows_the_chairs_questions():
    def headings(page):
        app = visit(page, small_scenario())
        return [element.value for element in app.main if element.type in ("header", "subheader")][1:]

    assert headings("Offers") == ["Whom to offer now", "How risky it is", "How the methods compare"]
    assert headings("Season") == ["What has come back", "Who is next"]


def test_both_charts_show_every_method_and_a_slider_changes_only_their_data():
    app = visit("Offers", small_scenario())
    before = specifications(app)
    plan = make_plan(scenario(ran(app.slider(key="target").set_value(4))))
    risk, utilities, distributions = chart_data(app)
    assert specifications(app) == before
    assert risk["chance"].tolist() == pytest.approx([(*plan.chosen.size_pmf, 0, 0)[k] for k in risk["count"]])
    assert dict(zip(utilities["name"], utilities["utility"], strict=True)) == {
        plan.label(key): slate.utility for key, slate in plan.slates.items()
    }
    over = distributions[distributions["count"] > 4].groupby("row")["chance"].sum().reindex(utilities["row"]).fillna(0)
    risks = {plan.label(key): slate.chance_over for key, slate in plan.slates.items()}
    assert over.tolist() == pytest.approx([risks[name] for name in utilities["name"]], abs=1e-3)


def test_the_footnotes_on_methods_are_on_the_methods_page():
    assert "does not apply here" not in prose(visit("Offers", small_scenario()))
    assert "does not apply here" in prose(visit("Methods", small_scenario(), **{"batch-ran": True}))


def test_what_is_folded_away_is_not_drawn_but_is_said():
    app = visit("Offers", small_scenario({"Ada": "Pending"}, max_offers=4, never=("Ben",), loss="L1"))
    assert (len(app.multiselect), len(app.dataframe)) == (0, 1)
    assert "Missing either way hurts" in said(app)
    assert "You have set 1 pin and “Most offers allowed” to 4." in said(app)


@pytest.mark.parametrize("settings", [{}, {"rounds": 2}, {"max_risk": 0.1}])
def test_nothing_is_solved_twice(desktop, monkeypatch, settings):
    runs = Counter()
    batch = offers.METHODS["x-greedy"].run
    season = PLANNERS["call-list"]

    def count_batch(problem, **options):
        runs[problem] += 1
        return batch(problem, **options)

    def count_season(job, work):
        runs[job.season] += 1
        return season(job, work)

    monkeypatch.setitem(vars(offers.METHODS["x-greedy"]), "run", count_batch)
    monkeypatch.setitem(PLANNERS, "call-list", count_season)
    app = visit("Offers", small_scenario(**settings))
    for seats in (3, 2, 3):
        ran(app.slider(key="target").set_value(seats))
    ran(unfold(app, "matrix").selectbox(key="method").set_value("best"))
    assert set(runs.values()) == {1}


def test_fifty_three_offers_are_paged_searched_and_answered_with_one_click(monkeypatch):
    monkeypatch.setattr(replies, "ROWS_A_PAGE", 10)
    rows = [f"Person {k:02},{100 - k},0.4,{'Pending' * (k < 53)}" for k in range(58)]
    roster = read_roster("\n".join(["Name,Score,Chance,Status", *rows]).encode())
    app = visit("Season", Scenario.for_roster(roster, 20))

    def listed():
        return [int(row.label[-2:]) for row in app.segmented_control]

    assert listed() == list(range(10))
    ran(app.pagination[0].set_value(6))
    assert (reply(app, "Person 51", "Accepted"), listed())[1] == [50, 51, 52]
    ran(labelled(app.text_input, "Find a candidate").set_value("person 57"))
    reply(app, "Person 57", "Declined")
    assert (scenario(app).replied(Reply.ACCEPTED), scenario(app).replied(Reply.DECLINED)) == ({51}, {57})
    assert "So far: 1 accepted, 1 declined or out and 52 pending." in said(app)
    ran(labelled(app.text_input, "Find a candidate").set_value(""))
    assert listed() == list(range(10))


@pytest.mark.parametrize("limit", [None, 0.1])
def test_the_best_season_shows_a_first_answer_and_then_only_the_last(monkeypatch, limit):
    first, show = [], chosen.show_early
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(chosen, "show_early", lambda plan: first.append(plan) or show(plan))
    app = visit("Offers", with_method(small_scenario(rounds=2, max_risk=limit), "best"))
    assert [plan.method for plan in first] == ["best"]
    assert first[0].chosen.chance_over <= (limit or 1)
    assert "We are still" not in prose(app)
    assert make_plan(scenario(app)).outlook in said(app)


def test_a_first_answer_does_not_outlive_a_search_that_fails(monkeypatch):
    first = make_plan(small_scenario())

    def failing(_solver, scenario, report, early, _found):
        early(first)
        raise InvalidInput("It failed.")

    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(planning, "plan_with", failing)
    app = visit("Offers", small_scenario(rounds=2))
    assert (len(app.error), len(app.dataframe), "First answer" in prose(app)) == (1, 0, False)


def test_a_new_plan_is_in_order_and_the_best_is_one_click_there_and_back():
    app = visit("Offers")
    ranks = app.dataframe[0].value["Rank"].tolist()
    assert all(rank <= place for place, rank in enumerate(ranks, start=1))
    assert "Search harder" not in [button.label for button in app.button]
    app = click(app, "Show the best slate")
    assert (scenario(app).method, app.dataframe[0].value["Rank"].tolist()) == ("best", [1, 3, 6, 9, 11, 11])
    assert click(app, "Keep the committee's order").dataframe[0].value["Rank"].tolist() == ranks


def test_a_method_that_stops_applying_leaves_a_notice_that_can_be_cleared():
    app = visit("Offers", with_method(with_method(small_scenario(rounds=2), "in-order"), "x-greedy"))
    assert (len(app.warning), app.selectbox(key="method").value) == (0, "in-order")
    assert "does not apply, so the plan goes on in the committee's order" in said(app)
    assert "does not apply" not in said(click(app, "Go on that way"))


def test_an_own_slate_hands_over_after_a_decline_and_comes_back_with_undo():
    app = visit("Offers", with_method(small_scenario(), "in-order").with_own_slate(["Gus", "Hal"]))
    app = go_to(reply(click(app, "Mark as sent"), "Gus", "Declined"), "Offers")
    assert "so the plan goes on in the committee's order" in said(app)
    assert "to Ada, Ben" in app.header[0].value
    assert click(app, "Undo Gus's reply").selectbox(key="method").value == OWN


def test_a_tie_is_left_to_the_committee():
    roster = read_roster(b"Name,Score,Chance\nAda,4,1\nBen,4,1\nCy,2,1")
    assert "A tie for the committee to break: 2 people have the same score, and Ada gets an offer, but Ben" in said(
        visit("Offers", Scenario.for_roster(roster, 1))
    )


def test_the_numbers_behind_the_charts_are_one_click_away():
    app = visit("Offers", small_scenario(), **{"comparison-numbers": True})
    _, methods, distributions = (table.value for table in app.dataframe)
    plan = make_plan(scenario(app))
    assert methods.iloc[:, 1].tolist() == [slate.utility for slate in plan.slates.values()]
    assert (
        distributions[plan.label(plan.method)].sum() == pytest.approx(1, abs=1e-3) == distributions["Best slate"].sum()
    )
