"""Each page opens first, on ordinary and on awkward rosters, and its controls do what they say."""

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.ui.navigation import PAGES
from recruit_core.ui.what_if import VIEWS
from tests.pages.driving import LIMITS, MARKUP, labelled, prose, ran, settings_of, visit

ROSTERS = {
    "one person": "Name,Score,Probability,Cost,Effort,Outcomes\nAda,5,1,0,1,3",
    "zeros": "Name,Score,Probability,Cost\nA,0,0,0\nB,0,0,0",
    "negative": "Name,Score,Probability,Cost\nA,-3,0.5,1\nB,-1,0.2,2",
    "all replied": "Name,Score,Probability,Cost,Status\nA,3,0.5,5,accepted\nB,2,0.5,5,declined\nC,1,0.5,5,pending",
    "screening only": "Name,Effort,Low,Likely,High\nA,1,1,2,3\nB,1,0,2,9",
    "markup": f"ID,Name,Score,Probability,Cost,Area,Effort,Outcomes,{MARKUP}\n"
    + "\n".join(f"{k},{MARKUP},{90_000 + k},0.{k},{k},{MARKUP},1,{k},x" for k in range(1, 7)),
}


@pytest.fixture(autouse=True)
def show_errors(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")


@pytest.mark.parametrize("page", PAGES)
def test_a_page_opens_on_a_sample_with_its_answer(page):
    app = visit(page)
    assert app.title[0].value == page
    assert "fictional" in prose(app)
    assert app.header
    assert not app.error


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("roster", ROSTERS)
def test_an_awkward_roster_has_a_season_too(roster):
    scenario = Scenario.for_roster(read_roster(ROSTERS[roster].encode())).with_settings(rounds=3, answer_rate=0.5)
    apps = [visit("Offers", scenario), *(visit("What if", scenario, **{"what-if-view": v}) for v in list(VIEWS)[:2])]
    for app in apps:
        assert app.header or app.error
        assert "![x]" not in prose(app) + "".join(table.value.to_csv() for table in app.table)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("roster", ROSTERS)
def test_an_awkward_roster_gives_an_answer_or_a_plain_message_everywhere(roster):
    scenario = Scenario.for_roster(read_roster(ROSTERS[roster].encode()))
    apps = [visit(page, scenario) for page in PAGES]
    apps += [visit("What if", scenario, **{"what-if-view": view}) for view in VIEWS]
    for view in ("Edit", "Columns", "Words and ranks", "Chances from past seasons"):
        apps.append(visit("Roster", scenario, **{"roster-view": view}))
    for app in apps:
        assert app.header or app.error
        assert "![x]" not in prose(app)


def test_the_sliders_and_the_choice_of_slate_change_the_answer():
    app = ran(labelled(visit("Offers").slider, "Seats to fill").set_value(7))
    plan = make_plan(Scenario.for_sample().with_settings(target=7))
    assert app.header[0].value.replace("\\", "") == plan.headline
    app = ran(labelled(app.selectbox, "Slate to use").set_value("p-greedy"))
    assert list(app.dataframe[0].value["Name"]) == plan.names(plan.ranked(plan.slates["p-greedy"].selected))
    assert "The best slate scores" in prose(app)


def test_a_low_penalty_and_contradictory_limits_are_explained():
    assert "always worth an offer" in visit("Offers", Scenario.for_sample().with_settings(penalty=9)).warning[0].value
    app = visit("Offers", Scenario.for_sample().with_settings(must=("F01", "F02"), max_offers=1), **settings_of(LIMITS))
    assert "Raise the limit" in app.error[0].value
    assert not ran(labelled(app.number_input, "Most offers allowed").set_value(2)).error


def test_an_unproven_answer_offers_to_search_harder(monkeypatch):
    monkeypatch.setenv("RECRUIT_DESKTOP", "1")
    app = visit("Offers", Scenario.for_sample().with_settings(effort=0))
    assert "can beat it by more than" in prose(app)
    assert "No other slate scores higher" in prose(ran(labelled(app.button, "Search harder").click()))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("team", ["sum", "top", "ces", "sqrt", "success"])
def test_the_budget_page_takes_every_team_value_and_a_budget_of_nothing(team):
    app = ran(labelled(visit("Budget", **{"budget-advanced": True}).toggle, "Keep to the seats").set_value(False))
    app = ran(labelled(app.selectbox, "What makes a good team").set_value(team))
    assert app.session_state["scenario"].budget.team.startswith(team)
    assert app.dataframe[0].value["Cost"].sum() <= labelled(app.slider, "Budget").value
    assert ran(labelled(app.slider, "Budget").set_value(0.0)).header[0].value.startswith("Make no offers")


def test_a_pasted_roster_with_a_bad_row_leaves_the_open_one_until_it_is_mended():
    app = visit("Roster", **{"roster-view": "Start a new roster"})
    app.text_area[0].set_value("Name\tScore\tYield\nAda\t4\t40%\nBen\t3\tTBD")
    app = ran(labelled(app.button, "Use this roster").click())
    assert "C3" in app.error[0].value
    assert app.session_state["scenario"].is_sample
    scenario = ran(labelled(app.button, "Leave out this row").click()).session_state["scenario"]
    assert (scenario.roster.names, scenario.is_sample) == (("Ada",), False)


def test_columns_are_mapped_and_a_missing_chance_is_supplied():
    app = visit("Roster", **{"roster-view": "Start a new roster", "mending-view": "Columns"})
    app.text_area[0].set_value("Name,Punkte\nAda,4\nBen,3")
    app = ran(labelled(app.button, "Use this roster").click())
    labelled(app.multiselect, "Score (several columns are averaged)").set_value(["Punkte"])
    app = ran(labelled(app.button, "Use these columns").click())
    app.session_state["mending-view"] = "Words and ranks"
    labelled(ran(app).number_input, "A blank chance, in per cent").set_value(40.0)
    roster = ran(labelled(app.button, "Use these meanings").click()).session_state["scenario"].roster
    assert (roster.values, roster.probabilities) == ((4, 3), (0.4, 0.4))


def test_estimates_are_applied_only_when_asked():
    app = visit("Roster", **{"roster-view": "Chances from past seasons"})
    own = Scenario.for_sample().roster.probabilities
    assert app.session_state["scenario"].roster.probabilities == own
    assert ran(labelled(app.button, "Use the estimates").click()).session_state["scenario"].roster.probabilities != own


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("view", "words"), [("Offers experiments", "is proven"), ("Budget experiment", "of CELF")])
def test_an_experiment_runs_on_request(view, words):
    app = visit("Methods", **{"methods-view": view})
    assert words not in prose(app)
    app.number_input[0].set_value(app.number_input[0].min)
    assert words in prose(ran(labelled(app.button, "Run the experiment").click()))
