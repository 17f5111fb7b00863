"""Seats by area in a scenario: setting them, what is said about them, and carrying them in files and links."""

import json
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import InvalidInput, Reply, evaluate, read_roster
from recruit_core.reports.offers import tabulate_areas
from recruit_core.reports.scenarios import tabulate_settings
from recruit_core.scenario import Scenario, codec, make_plan
from recruit_core.scenario.anonymous import about_lone_areas, anonymised
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.differences import share_yardstick
from recruit_core.scenario.workbook import export_workbook, update_scenario
from recruit_core.wording.offers.areas import (
    compare_seats_to_total,
    list_area_seats,
    say_joint_gain,
    say_where_to_add_seat,
)
from recruit_core.wording.offers.waitlist import list_next_by_area
from tests.offers.over_years import EverySlate
from tests.scenario.frozen import exported, exported_again, stored, updated
from tests.scenario.offers.asking import explained
from tests.scenario.rosters import roster_with_areas, scenario_by_area, small_scenario


def test_the_table_is_filled_in_from_the_total():
    filled = area_seats.filled_in(Scenario.for_sample("phd").with_settings(target=31))
    assert list_area_seats(filled) == "Graphics 4, Machine learning 5, Robotics 5, Security 6, Systems 5, Theory 6"
    assert compare_seats_to_total(filled) == "The areas have 31 seats, the same as the total."
    assert "not every area can be full" in compare_seats_to_total(filled.with_settings(target=30))


def test_seats_reach_the_problem_whatever_their_spelling():
    problem = area_seats.with_area_seats(scenario_by_area(), {" THEORY ": 2}).problem()
    assert problem.area_seats == {"Theory": 2}
    assert problem.areas == ("Theory", "Systems", "Theory", "Systems", "Systems", None, None, "Theory")


def test_an_unknown_area_or_a_roster_without_areas_is_refused():
    with pytest.raises(InvalidInput, match=r"'Theroy'\. The areas are: Systems and Theory\."):
        area_seats.with_area_seats(scenario_by_area(), {"Theroy": 1})
    with pytest.raises(InvalidInput, match="Add an Area column"):
        area_seats.with_area_seats(small_scenario(), {"Theory": 1})


def test_questions_about_areas_wait_until_areas_have_seats():
    assert area_seats.open_questions(scenario_by_area(area_seats=())) == ()
    assert [q.key for q in area_seats.open_questions(scenario_by_area())] == ["area: systems; theory", "no area"]


def test_seats_outlast_an_update_and_an_area_that_empties_is_pointed_out():
    newer = roster_with_areas(Ben="AI", Dee="AI", Eli="AI")
    plan = make_plan(update_scenario(scenario_by_area(), newer).scenario)
    assert plan.problem.area_seats == {"Theory": 1}
    assert "Given seats, but nobody on the roster is in the area, and so ignored: Systems." in plan.cautions
    assert scenario_by_area().with_roster(Scenario.for_sample().roster).settings.area_seats == ()


def test_the_rows_add_up_to_the_plan():
    plan = make_plan(scenario_by_area().with_statuses({"Cy": Reply.ACCEPTED}))
    rows = tabulate_areas(plan)
    assert [(row["Area"], row["Seats"]) for row in rows] == [("Systems", 2), ("Theory", 1), ("Everyone else", None)]
    assert [row["Accepted or pending"] for row in rows] == [0, 1, 0]
    assert sum(row["Offers now"] for row in rows) == len(plan.new_offers)
    assert sum(row["Expected class"] for row in rows) == pytest.approx(plan.chosen.expected_size)
    assert plan.chosen.utility == pytest.approx(EverySlate(plan.problem).top())


def test_the_gain_over_planning_alone_and_the_best_place_for_a_seat_are_said():
    plan = make_plan(area_seats.filled_in(Scenario.for_sample("phd")))
    gain = plan.chosen.utility - plan.slates["each-area"].utility
    assert say_joint_gain(plan).startswith(f"Planning the areas together gains {gain:.3g} points")
    said = say_where_to_add_seat(plan, {"Theory": 2.0, "Systems": 3.5, "Security": 1.0})
    assert said.endswith("would do the most good in Systems: 3.5 points, against 2 in Theory.")
    assert say_where_to_add_seat(plan, {"Theory": 0.0}) == "One more seat would gain nothing in any area."


def test_reasons_name_the_area():
    scenario = scenario_by_area(must=("Cy",))
    (headline, lines), _ = explained(make_plan(scenario), 7)
    assert headline == "Hal is out."
    assert "Theory is likely to be full: with the other offers there is a 9" in " ".join(lines)
    season = make_plan(scenario.with_settings(rounds=2))
    assert "Theory is likely to be" in " ".join(explained(season, 7)[0][1])


def test_whoever_follows_a_decline_depends_on_its_area():
    rows = "A,9,.9,X,Pending\nB,9,.9,Y,Pending\nC,7,.9,X,\nD,7,.9,Y,"
    scenario = Scenario.for_roster(read_roster(f"Name,Score,Probability,Area,Status\n{rows}".encode()), 2)
    plan = make_plan(area_seats.filled_in(scenario))
    assert [(entry.declined, entry.offers) for entry in plan.waitlist] == [(0, (2,)), (1, (3,))]
    assert list_next_by_area(plan, call_list(plan)) == [("X", "C (10%)"), ("Y", "D (10%)")]


@pytest.mark.parametrize("rounds", [1, 2])
def test_under_a_limit_every_method_still_pays_for_the_areas(rounds):
    plan = make_plan(scenario_by_area(max_risk=0.2, rounds=rounds))
    assert plan.problem.area_penalty == 9.5
    assert "each-area" in plan.slates
    for slate in plan.slates.values():
        assert slate.expected_penalty == pytest.approx(sum(area.expected_penalty for area in slate.areas))
    assert max(slate.expected_penalty for slate in plan.slates.values()) > 0


@pytest.mark.parametrize("rounds", [1, 2])
def test_the_method_for_areas_is_mentioned_only_to_someone_who_chose_it(rounds):
    scenario = small_scenario(rounds=rounds)
    assert not any("area" in notice for notice in make_plan(scenario).skip_notices)
    chosen = make_plan(Scenario(scenario.roster, scenario.settings, method="each-area"))
    assert "“Each area alone” does not apply, so the plan goes on with the best" in " ".join(chosen.cautions)


def test_plans_with_other_seats_by_area_are_not_ranked_against_each_other():
    plans = {"With": make_plan(scenario_by_area()), "Without": make_plan(scenario_by_area(area_seats=()))}
    assert tabulate_settings(plans.values())["Seats by area"] == ["Systems 2, Theory 1", "Does not apply"]
    assert not share_yardstick(plans.values())
    assert share_yardstick([plans["With"], make_plan(scenario_by_area(must=("Hal",)))])


@pytest.mark.parametrize("opened", [stored, exported, exported_again, updated])
def test_format_5_opens_whole(opened):
    problem = opened(5).problem()
    assert (problem.area_seats, problem.area_penalty, problem.areas[3]) == ({"Systems": 2, "Theory": 1}, 12, "Theory")


def test_the_workbook_has_a_sheet_for_the_areas_and_keeps_their_names_as_text():
    scenario = area_seats.filled_in(scenario_by_area({"Fay": "=1+1", "Gus": "=1+1"}))
    book, plan = load_workbook(BytesIO(export_workbook(scenario))), make_plan(scenario)
    rows = {row[0]: row for row in book["Areas"].values}
    for area in plan.chosen.areas:
        assert rows[area.area][1:5] == pytest.approx((area.seats, area.offers, area.expected_size, area.chance_over))
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert dict(row[:2] for row in book["Summary"].values)["Seats by area"] == "=1+1 1, Systems 1, Theory 1"
    assert "Areas" not in load_workbook(BytesIO(export_workbook(small_scenario()))).sheetnames


def test_without_names_the_plan_is_the_same_and_no_area_is_named():
    scenario = scenario_by_area()
    nameless = anonymised(scenario)
    assert not any(word in json.dumps(codec.encode(nameless)).casefold() for word in ("theory", "systems"))
    before, after = make_plan(scenario).chosen, make_plan(nameless).chosen
    assert (after.selected, after.utility) == (before.selected, pytest.approx(before.utility))
    assert (area_seats.open_questions(nameless), about_lone_areas(scenario)) == ((), "")


@pytest.mark.parametrize(
    "areas", [{"Fay": "Optics"}, {"Fay": "Optics", "Gus": "Theory"}, {"Fay": "Optics", "Gus": "Law"}]
)
def test_without_names_nobody_is_alone_in_an_area_or_alone_without_one(areas):
    scenario = scenario_by_area(areas, area_seats=(("Optics", 1), ("Systems", 1), ("Theory", 1)))
    nameless = anonymised(scenario)
    cells = [person.area for person in nameless.roster.candidates]
    assert min(map(cells.count, cells)) > 1
    assert set(dict(nameless.settings.area_seats)) == {"Area 1", "Area 2"}
    assert "Optics" in about_lone_areas(scenario)
    assert evaluate(nameless.problem(), []).areas[0].seats == 1 + (areas.get("Gus") == "Theory")
