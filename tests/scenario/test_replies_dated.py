"""Replies as they really come: dates, notes, leanings, deferrals and doubts, and where all that goes."""

import json
from datetime import date
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import Detail, InvalidInput, Reply
from recruit_core.scenario import codec, make_plan
from recruit_core.scenario.anonymous import anonymised, as_shown
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.replies import notes_by_id
from recruit_core.scenario.steps import what_differs
from recruit_core.scenario.workbook import export_report, export_workbook, open_scenario, update_scenario
from recruit_core.wording.season_log import describe_standing, list_log
from tests.scenario.rosters import roster_csv, small_scenario


def february(day):
    return date(2027, 2, day)


def sent():
    scenario = small_scenario(today=february(1), closes="2027-04-15", reply_days=14)
    return scenario.with_offers_sent(["Ada", "Ben", "Cy", "Dee"]).with_settings(today=february(10))


def eventful():
    return (
        sent()
        .with_reply("Ada", "leaning yes", chance=0.8, reply_by="2027-02-22", note="Visiting again")
        .with_reply("Ben", "deferred", on=february(4))
        .with_reply("Cy", "accepted", not_arriving=0.25)
        .with_reply("Dee", "leaning no")
        .with_reply("Eli", "left the waitlist")
        .with_reply("Gus", "open", available_until=february(20))
    )


def person(scenario, name):
    return scenario.roster.candidates[scenario.roster.names.index(name)]


def test_marking_an_offer_as_sent_dates_it_and_a_single_batch_gains_no_column():
    ada = person(sent(), "Ada")
    assert (ada.offer_date, ada.reply_by) == (february(1), february(15))
    assert person(sent().with_statuses({"Ada": "declined"}), "Ada").reply_date == february(10)
    taken_back = person(sent().with_statuses({"Ada": "open"}), "Ada")
    assert (taken_back.reply, taken_back.offer_date, taken_back.reply_by) == (Reply.OPEN, None, None)
    batch = small_scenario()
    assert (
        batch.with_offers_sent("Ada").with_statuses({"Ada": "accepted"}).roster.table.header
        == batch.roster.table.header
    )


def test_a_plan_that_gets_a_closing_date_takes_its_dates_from_the_record(monkeypatch):
    monkeypatch.setenv("RECRUIT_TODAY", "2027-02-03")
    scenario = small_scenario().with_offers_sent(["Ada", "Ben"])
    monkeypatch.setenv("RECRUIT_TODAY", "2027-02-08")
    scenario = scenario.with_statuses({"Ben": "accepted"}).with_settings(closes="2027-04-15", reply_days=10)
    ada, ben = scenario.roster.candidates[:2]
    assert (scenario.settings.today, ada.offer_date, ada.reply_by) == (february(8), february(3), february(13))
    assert (ben.offer_date, ben.reply_date) == (february(3), february(8))


def test_each_kind_of_reply_gives_its_chance():
    problem = eventful().problem()
    assert list(problem.probabilities[[0, 2, 3]]) == pytest.approx([0.8, 0.75, 0.3])
    assert (problem.must, problem.never) == ((0, 2, 3), (1, 4))
    assert sent().with_reply("Ada", "leaning yes").problem().probabilities[0] == pytest.approx(0.65)


def test_a_new_reply_drops_what_was_said_of_the_last():
    scenario = eventful().with_statuses({"Ben": "pending", "Ada": "declined"}).with_statuses({"Ben": "declined"})
    assert [person(scenario, name).detail for name in ("Ada", "Ben")] == [None, None]
    plain = person(eventful().with_reply("Ada", "pending"), "Ada")
    assert (plain.detail, plain.chance_now, plain.reply_by) == (None, None, february(22))


def test_an_earlier_offer_date_moves_a_usual_due_date_but_not_an_extension():
    assert person(sent().with_reply("Ben", "pending", on="2027-01-28"), "Ben").reply_by == february(11)
    assert person(eventful().with_reply("Ada", "pending", on="2027-01-28"), "Ada").reply_by == february(22)


@pytest.mark.parametrize(
    ("name", "reply", "given", "said"),
    [
        (
            "Ada",
            "accepted",
            {"on": "2027-01-20"},
            "Ada cannot have replied on 20 January 2027, before the offer of 1 Feb",
        ),
        ("Ada", "pending", {"reply_by": "2027-01-20"}, "Ada cannot have been due to reply by 20 January"),
        ("Ada", "accepted", {"on": "2027-03-01"}, "The date for Ada, 1 March 2027, is still to come"),
        ("Ada", "accepted", {"on": "yesterday-ish"}, "The date for Ada is 'yesterday-ish'; it must be a date"),
        ("Hal", "open", {"on": "2027-02-02"}, "Hal has had no offer"),
        ("Ada", "accepted", {"chance": 0.5}, "A new chance is for an offer that is out, and Ada has none"),
        ("Ada", "accepted", {"not_arriving": 20}, "The chance for Ada is 20; it must be a share"),
        ("Ada", "maybe", {}, '"leaning yes"'),
    ],
)
def test_bad_particulars_are_refused_by_name(name, reply, given, said):
    with pytest.raises(InvalidInput, match=said):
        sent().with_reply(name, reply, **given)


@pytest.mark.parametrize(
    "carried",
    [
        lambda scenario: open_scenario(export_workbook(scenario)),
        lambda scenario: codec.decode(json.loads(json.dumps(codec.encode(scenario)))),
        lambda scenario: update_scenario(scenario, roster_csv()).scenario,
        lambda scenario: as_shown(scenario, ["Reply note"]),
    ],
)
def test_all_of_it_is_carried(carried):
    before = eventful()
    after = carried(before)
    assert (after.roster.candidates, after.settings) == (before.roster.candidates, before.settings)
    assert notes_by_id(after.roster) == {"Ada": "Visiting again"}


def test_a_link_gives_the_same_plan_without_the_notes():
    before = eventful()
    for shared in (as_shown(before, []), anonymised(before)):
        assert "Visiting" not in json.dumps(codec.encode(shared))
        assert make_plan(shared).season == make_plan(before).season


def test_an_update_dates_its_news():
    updated = update_scenario(sent(), roster_csv(Ada="Accepted", Fay="Offer sent")).scenario
    assert (person(updated, "Ada").reply_date, person(updated, "Fay").reply_by) == (february(10), february(24))


def test_the_log_and_the_rows_say_what_happened_when(monkeypatch):
    monkeypatch.setenv("RECRUIT_TODAY", "2027-02-10")
    scenario = eventful()
    log = list_log(scenario)
    assert [(line.day, line.what) for line in log[:4]] == [(february(1), "Offer sent")] * 4
    assert log[4:] == [
        (february(4), "Ben", "Deferred", ""),
        (february(10), "Ada", "Leaning yes", "Visiting again"),
        (february(10), "Cy", "Accepted, with a 25% chance of not arriving", ""),
        (february(10), "Dee", "Leaning no", ""),
        (february(10), "Eli", "Left the waitlist", ""),
    ]
    said = "Sent 1 February · due 22 February · leaning yes · chance now 80%"
    assert describe_standing(scenario, person(scenario, "Ada")) == said
    assert person(scenario, "Ben").detail is Detail.DEFERRED
    assert what_differs(sent(), sent().with_reply("Ada", "leaning no")) == ["the details for Ada"]


def test_the_report_has_the_log_only_if_asked_and_then_no_notes_nor_anyone_without_an_offer():
    def cells(**options):
        book = load_workbook(BytesIO(export_report(eventful(), **options)))
        return " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)

    assert "Ben" not in cells()
    with_log = cells(log=True)
    assert "2027-02-04 00:00:00 Ben Deferred" in with_log
    assert ("Eli" in with_log, "Visiting" in with_log) == (False, False)


def test_offers_that_went_under_a_shared_deadline_keep_it_when_later_ones_get_a_few_days():
    scenario = small_scenario(today=february(1), closes="2027-04-15").with_offers_sent("Ada")
    scenario = scenario.with_settings(today=february(20), reply_days=3).with_offers_sent("Ben")
    assert [person(scenario, name).reply_by for name in ("Ada", "Ben")] == [date(2027, 4, 15), february(23)]


def test_the_waitlist_of_a_single_batch_does_not_count_on_knowing_who_arrives():
    scenario = small_scenario(target=1).with_reply("Ada", "accepted", not_arriving=0.2)
    assert set(call_list(make_plan(scenario)).chances) == {0}
