"""The Offers page draws the chosen plan first, solves nothing twice, and solves nothing that is folded away."""

from datetime import timedelta

import pytest

from recruit_core.offers import table
from recruit_core.offers.in_order import solver as batch_in_order
from recruit_core.rounds import driver
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers import planning
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.ui import export
from recruit_core.ui.offers import areas, chosen, departures, season
from tests.pages.driving import go_to, open_settings, prose, ran, scenario, unfold, visit
from tests.servers import TODAY

BY_DATE = {"today": TODAY, "closes": TODAY + timedelta(50), "reply_days": 14}
SETTINGS = {
    "one batch": {},
    "a limit": {"max_risk": 0.1},
    "rounds": {"rounds": 2},
    "by date": BY_DATE,
    "by date with a limit": BY_DATE | {"max_risk": 0.1},
}


def faculty(**settings):
    return as_new_plan(Scenario.for_sample()).with_settings(**settings)


def watch(monkeypatch, events, owner, name):
    """Note each call of a function in the list of events, by its name."""
    function = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given, **named: events.append(name) or function(*given, **named))


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
def test_the_answer_is_drawn_before_the_other_methods_are_run_and_stays_true(monkeypatch, settings):
    events = []
    for owner, name in ((planning, "plan_with"), (chosen, "answer"), (chosen, "names"), (chosen, "risk")):
        watch(monkeypatch, events, owner, name)
    app = visit("Offers", faculty(**settings))
    assert events == ["plan_with", "answer", "names", "risk", "plan_with"]
    whole = make_plan(scenario(app))
    assert whole.outlook in prose(app).replace("\\", "")
    assert list(app.dataframe[0].value["Name"]) == whole.names(whole.new_offers)


@pytest.mark.parametrize("name", ["one batch", "rounds", "by date", "by date with a limit"])
def test_the_plan_in_order_is_searched_for_once_on_the_way_through_both_pages(monkeypatch, name):
    events = []
    watch(monkeypatch, events, batch_in_order, "search_in_order")
    plan_in_order = driver.PLANNERS["in-order"]
    monkeypatch.setitem(driver.PLANNERS, "in-order", lambda *given: events.append("season") or plan_in_order(*given))
    app = visit("Offers", faculty(**SETTINGS[name]))
    assert events.count("search_in_order" if name == "one batch" else "season") == 1
    watch(monkeypatch, events, planning, "plan_with")
    go_to(go_to(ran(app), "Season"), "Offers")
    assert "plan_with" not in events


def test_nothing_that_is_folded_away_is_worked_out_until_it_is_opened(monkeypatch):
    events = []
    for owner, name in ((departures, "propose_departures"), (areas, "seat_gains"), (season, "try_second_round")):
        watch(monkeypatch, events, owner, name)
    app = visit("Offers", faculty())
    assert events == []
    open_settings(unfold(app, "departures"), "Timing")
    assert events == ["propose_departures", "try_second_round"]
    app = visit("Offers", faculty(area_seats=(("Theory", 1), ("Systems", 2))))
    assert "seat_gains" not in events
    unfold(app, "by-area-box")
    assert "seat_gains" in events


def test_the_answer_stands_if_the_other_methods_run_out_of_memory(monkeypatch):
    def fail(*_, **__):
        raise MemoryError

    expected = make_plan(faculty())
    monkeypatch.setattr(table, "best", fail)
    app = visit("Offers", faculty())
    assert expected.headline in prose(app).replace("\\", "")
    assert "ran out of memory for the other methods" in app.error[0].value


def test_a_working_copy_that_is_offered_before_the_comparison_holds_every_method(monkeypatch):
    builders = []
    monkeypatch.setattr(export, "save_file", lambda build, *_, **__: builders.append(build))
    monkeypatch.setattr(export, "export_workbook", lambda _scenario, plan: plan)
    app = visit("Offers", faculty())
    events = []
    watch(monkeypatch, events, planning, "plan_with")
    saved = builders[0]()
    assert events == []
    assert saved.solved == make_plan(scenario(app)).solved
