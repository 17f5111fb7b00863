"""A blank cost or outcome stops Budget and Screening only if that person is in question."""

import json
from dataclasses import replace
from datetime import date

import pytest
from click.testing import CliRunner

from recruit_core import RosterError, read_roster
from recruit_core.cli.budget import budget
from recruit_core.cli.plan import plan as plan_command
from recruit_core.cli.screen import screen
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.planning import make_budget_plan, try_other_budgets
from recruit_core.scenario.budget.problem import amount_of
from recruit_core.scenario.model import with_budget, with_screening
from recruit_core.scenario.screening.log import follow_log, record
from recruit_core.scenario.screening.problem import set_up_screening
from recruit_core.wording import budget as budget_words
from recruit_core.wording.screening import warn_of_pool
from tests.roster.files import csv

NAMES = ("Ada", "Bo", "Cy", "Di", "Eli", "Fay")
MODES = {
    "money alone": {"amount": 900},
    "within the seats": {"amount": 900, "within_seats": True},
    "suggested": {"within_seats": True, "limits_plan": True},
    "a limit": {"amount": 900, "within_seats": True, "limits_plan": True},
}
in_each_mode = pytest.mark.parametrize("mode", MODES.values(), ids=MODES)


def sheet(*blank, gap="", **first):
    """Six people, of whom these have no cost, effort or outcomes. `first` holds other cells of Ada's."""
    lines = ["Name,Score,Chance,Status,Available until,Cost,Effort,Outcomes"]
    for place, name in enumerate(NAMES):
        own = {"chance": "80%", "status": "", "until": ""} | ({} if place else first)
        figures = [gap] * 3 if name in blank else ["100", "1", f"{place}: 0.5; 9: 0.5"]
        lines.append(",".join([name, str(9 - place), *own.values(), *figures]))
    return csv(*lines)


def start(file, **settings):
    return Scenario.for_roster(read_roster(file), 2).with_settings(**settings)


def chosen(scenario, mode):
    plan = make_budget_plan(with_budget(scenario, **mode))
    return plan.ids(plan.chosen.selected), " ".join(budget_words.list_cautions(plan))


def asked(scenario, **settings):
    setup = set_up_screening(with_screening(scenario, **settings))
    return [person.name for person in setup.people], " ".join(warn_of_pool(setup))


OUT = {
    "declined": ({"status": "Declined"}, {}),
    "pinned out": ({}, {"never": ["Ada"]}),
    "no chance": ({"chance": "0%"}, {}),
    "too late": ({"until": "2027-02-01"}, {"closes": date(2027, 4, 15), "today": date(2027, 3, 1)}),
}


@in_each_mode
@pytest.mark.parametrize("method", ["best", "in-order"])
@pytest.mark.parametrize("gap", ["", "ask the dean"])
@pytest.mark.parametrize(("cells", "settings"), OUT.values(), ids=OUT)
def test_the_cost_of_someone_who_is_out_is_not_needed(cells, settings, gap, method, mode):
    ids, cautions = chosen(replace(start(sheet("Ada", gap=gap, **cells), **settings), method=method), mode)
    assert ("Ada" in ids, "Bo" in ids, "Ada" in cautions, "F2" in cautions) == (False, True, False, False)


@in_each_mode
@pytest.mark.parametrize("gap", ["", "TBD"])
def test_only_the_shortlist_needs_costs(gap, mode):
    scenario = start(sheet("Di", "Eli", "Fay", gap=gap))
    ids, cautions = chosen(scenario, mode)
    assert {"Ada", "Bo"} <= set(ids) <= {"Ada", "Bo", "Cy"}
    assert "Di, Eli and Fay" in cautions
    assert "type a Cost in F5, F6 and F7" in cautions
    curve = try_other_budgets(make_budget_plan(with_budget(scenario, **mode)))
    assert max(index for slate in curve.slates.values() for index in slate.selected) <= 2


def test_the_suggested_budget_goes_by_those_who_have_a_cost():
    assert amount_of(start(sheet("Cy", "Di", "Eli", "Fay"))) == amount_of(start(sheet())) == 300


@pytest.mark.parametrize("mode", list(MODES.values())[:3], ids=list(MODES)[:3])
@pytest.mark.parametrize(
    ("file", "settings", "message"),
    [
        (sheet("Ada"), {}, r"^F2 \(Cost\) is blank. Type the cost .* Ada would get an offer. .* pin them out.$"),
        (sheet("Fay"), {"must": ["Fay"]}, r"^F7 \(Cost\) is blank. Type the cost .* Fay is pinned in.$"),
        (sheet("Fay", gap="1OO"), {}, "^F7 "),
        (sheet(*NAMES), {}, "^F2 "),
    ],
)
def test_a_cost_that_is_in_question_is_refused_by_its_cell(file, settings, message, mode):
    with pytest.raises(RosterError, match=message):
        chosen(start(file, **settings), mode)


@in_each_mode
def test_an_offer_without_a_cost_is_pointed_to(mode):
    ids, cautions = chosen(start(sheet("Ada", status="Offer sent")), mode)
    assert (ids, "type a Cost in F2" in cautions) == (["Ada"], True)


@pytest.mark.parametrize("gap", ["", "ask the dean"])
@pytest.mark.parametrize(("cells", "settings"), [*OUT.values(), ({"status": "Accepted"}, {})], ids=[*OUT, "accepted"])
def test_the_outcomes_of_someone_who_is_out_are_not_needed(cells, settings, gap):
    assert asked(start(sheet("Ada", gap=gap, **cells), **settings)) == (list(NAMES[1:]), "")


@pytest.mark.parametrize("pool", [{"pool": "offers"}, {"pool": "score", "min_score": 7}])
def test_nor_are_those_of_anyone_outside_the_pool(pool):
    names, warnings = asked(start(sheet("Eli", "Fay")), **pool)
    assert (names[:2], "Eli" in warnings) == (["Ada", "Bo"], False)


def test_only_the_shortlist_needs_outcomes():
    names, warnings = asked(start(sheet("Eli", "Fay")))
    assert names == list(NAMES[:4])
    assert warnings.endswith("Eli and Fay. To have them considered, fill in G6 and G7.")


@pytest.mark.parametrize(
    ("scenario", "pool", "why"),
    [
        (start(sheet("Ada")), "offers", "Ada would get an offer"),
        (start(sheet("Ada"), must=["Ada"]), "everyone", "Ada is pinned in"),
        (start(sheet("Ada", status="Offer sent")), "everyone", "Ada holds an offer"),
        (record(start(sheet("Ada")), "Ada", 3), "everyone", "Ada was sounded out already"),
    ],
)
def test_outcomes_that_are_in_question_are_refused_by_their_cell(scenario, pool, why):
    with pytest.raises(RosterError, match=rf"H2 \(Outcomes\) is blank. Type value: chance pairs.* {why}"):
        asked(scenario, pool=pool)


def test_a_conversation_with_someone_who_has_since_declined_stays_in_the_log():
    live = follow_log(set_up_screening(record(start(sheet("Ada", status="Declined")), "Ada", 3)))
    assert live.log == ((0, 3),)


def test_a_sheet_for_screening_alone_may_have_gaps():
    roster = read_roster(csv("Name,Effort,Low,Likely,High", "Ada,1,1,2,3", "Bo,1,2,3,4", "Cy,1,,,"))
    names, warnings = asked(Scenario.for_roster(roster))
    assert (names, "Cy" in warnings) == (["Ada", "Bo"], True)


@pytest.mark.parametrize(
    ("command", "flags"),
    [(budget, ["--budget", "300"]), (plan_command, ["--budget", "300"]), (screen, []), (screen, ["--pool", "score"])],
)
def test_the_commands_say_who_was_left_aside(command, flags, tmp_path):
    file = tmp_path / "roster.csv"
    file.write_bytes(sheet("Di", "Eli", "Fay"))
    result = CliRunner().invoke(command, [str(file), "--target", "2", "--format", "json", *flags])
    assert any("Di" in notice for notice in json.loads(result.stdout)["notices"])
