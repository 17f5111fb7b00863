"""The departures that a chair takes: what they do to the order, and how they are kept."""

import json
from dataclasses import replace

import pytest

from recruit_core import InvalidInput, read_roster
from recruit_core.offers.problem import committee_order
from recruit_core.scenario import codec, make_plan
from recruit_core.scenario.anonymous import anonymised, as_shown, what_goes
from recruit_core.scenario.model import noted, without_departure
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from recruit_core.wording.offers.departures import describe_departure
from recruit_core.wording.record import list_entries
from tests.scenario.rosters import PEOPLE, roster_csv, small_scenario


def order_of(scenario):
    return " ".join(scenario.roster.names[index] for index in committee_order(scenario.problem()))


@pytest.mark.parametrize(
    ("move", "order", "said"),
    [
        ("up", "Ada Eli Ben Cy Dee Fay Gus Hal", "moving number 5 (Eli) up to just before number 2 (Ben)"),
        ("down", "Ada Cy Dee Eli Ben Fay Gus Hal", "moving number 2 (Ben) down to just after number 5 (Eli)"),
        ("swap", "Ada Eli Cy Dee Ben Fay Gus Hal", "letting number 5 (Eli) change places with number 2 (Ben)"),
    ],
)
def test_everyone_else_keeps_their_order(move, order, said):
    scenario = small_scenario().with_departure("Eli", "Ben", " Surer. ", move=move)
    assert (order_of(scenario), scenario.method) == (order, "in-order")
    assert describe_departure(scenario.roster, *scenario.settings.departures) == f"You are {said}. Your reason: Surer."


def test_the_plan_keeps_the_order_around_a_departure_and_after_a_reply():
    scenario = small_scenario(rounds=4, one_per_seat=True).with_departure("Eli", "Ben", "Surer.")
    plan = make_plan(scenario)
    assert set(plan.names(plan.new_offers)) == {"Ada", "Eli", "Ben"}
    later = scenario.with_offers_sent(["Ada", "Eli", "Ben"]).with_statuses({"Ada": "declined"}).with_next_round()
    plan = make_plan(later)
    assert plan.names(plan.new_offers) == ["Cy"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("Cy", "Ben", " "), "Give a reason"),
        (("Cy", "Ben", None), "must be a text"),
        (("Cy", "Ben", "x" * 501), "at most 500"),
        (("Ben", "Cy", "Why not"), "Ben does not stand behind Cy"),
        (("Ben", "Ben", "Why not"), "nobody would be passed over"),
        (("Zed", "Ben", "Why not"), "Zed"),
    ],
)
def test_a_departure_that_makes_no_sense_is_refused(arguments, message):
    with pytest.raises(InvalidInput, match=message):
        small_scenario().with_departure(*arguments)


def test_it_is_saved_and_stands_on_the_record():
    scenario = noted(small_scenario().with_departure("Cy", "Ben", "=Surer"))
    for opened in (
        codec.decode(json.loads(json.dumps(codec.encode(scenario)))),
        open_scenario(export_workbook(scenario)),
    ):
        assert opened.settings.departures == scenario.settings.departures
    back = noted(without_departure(scenario, *scenario.settings.departures))
    lines = [(line.who, line.what) for line in list_entries(back.roster)]
    assert lines == [("Cy", "Back behind Ben"), ("Cy", "To be asked before Ben: =Surer")]
    assert order_of(back) == order_of(small_scenario())
    assert "Surer" not in json.dumps(codec.encode(as_shown(back)))


@pytest.mark.parametrize("leaver", ["Cy", "Ben"])
def test_it_comes_back_with_someone_whom_a_download_left_out(leaver):
    scenario = small_scenario().with_departure("Cy", "Ben", "Surer.")
    without = update_scenario(scenario, roster_csv([one for one in PEOPLE if one[0] != leaver])).scenario
    assert without.settings.departures == ()
    assert update_scenario(without, roster_csv()).scenario.settings.departures == scenario.settings.departures


def test_it_changes_nothing_once_the_committee_has_come_round():
    scenario = small_scenario().with_departure("Cy", "Ben", "Surer.", move="swap")
    rescored = read_roster(roster_csv([(name, 9.9 if name == "Cy" else score, p) for name, score, p in PEOPLE]))
    assert order_of(replace(scenario, roster=rescored)).startswith("Cy Ada Ben")


def test_a_nameless_link_keeps_the_order_and_drops_the_reason():
    scenario = noted(small_scenario().with_departure("Eli", "Ben", "Ben is off to Yale."))
    nameless = anonymised(scenario)
    assert make_plan(nameless).chosen.utility == pytest.approx(make_plan(scenario).chosen.utility)
    assert len(nameless.settings.departures) == 1
    assert not {"Yale", "Ben", "Eli"} & set(
        json.dumps(codec.encode(nameless)).replace('"', " ").replace(".", " ").split()
    )
    assert "your reasons for leaving the order" in what_goes(scenario, ["Name"])
