from recruit_core.reports.scenarios import list_differences, tabulate_movers, tabulate_results, tabulate_settings
from recruit_core.roster import read_roster
from recruit_core.scenario import Scenario, Settings, make_plan
from recruit_core.scenario.offers.differences import share_yardstick
from recruit_core.wording.offers.differences import describe_changes, summarise_plans

ROSTER = "ID,Name,Score,Probability,Status\n1,Ada,9,1,\n2,Bo,8,1,\n3,Cy,7,1,\n4,Dee,1,0.5,\n"


def plan(roster=ROSTER, target=2, **settings):
    return make_plan(Scenario(read_roster(roster.encode()), Settings(target, 100.0, **settings)))


def test_who_enters_and_who_leaves():
    plans = {"A": plan(), "B": plan(never=("1",)), "C": plan(target=3)}
    assert summarise_plans(plans) == "1 person is in all 3 slates; 2 enter or leave."
    assert list(describe_changes(plans)) == [
        "Against “A”, “B” adds Cy, and drops Ada.",
        "Against “A”, “C” adds Cy.",
    ]
    assert tabulate_movers(plans.values()) == {
        ("1", "Ada"): ["Offer now", "No offer", "Offer now"],
        ("3", "Cy"): ["No offer", "Offer now", "Offer now"],
    }
    assert tabulate_results(plans.values())["Utility"] == ["17", "15", "24"]
    assert list_differences(plans.values()) == ["Seats", "Pinned out"]
    assert tabulate_settings(plans.values())["Pinned out"] == ["Nobody", "Ada", "Nobody"]


def test_the_order_of_rows_does_not_matter():
    header, *rows = ROSTER.splitlines()
    plans = {"A": plan(), "B": plan("\n".join([header, *reversed(rows)]))}
    assert summarise_plans(plans) == "The same people are in both slates."
    assert list(describe_changes(plans)) == ["Against “A”, “B” changes nobody."]
    assert list_differences(plans.values()) == []


def test_one_id_in_two_files_is_not_one_person():
    plans = {"A": plan(), "B": plan(ROSTER.replace("Ada", "Zed").replace("Bo,8,1,", "Bo,8,1,declined"))}
    movers = tabulate_movers(plans.values())
    assert movers["1", "Ada"] == ["Offer now", "Not on the roster"]
    assert movers["2", "Bo"] == ["Offer now", "Declined"]
    assert summarise_plans(plans) == "Nobody is in both slates; 4 enter or leave."


def test_utilities_can_be_ranked_only_under_the_same_rules_and_estimates():
    assert share_yardstick([plan(), plan(never=("1",))])
    assert not share_yardstick([plan(), plan(target=3)])
    assert not share_yardstick([plan(), plan(ROSTER.replace("0.5", "0.6"))])


def test_each_setting_is_shown_in_words_and_another_roster_is_a_difference():
    plans = {"A": plan(), "B": plan(ROSTER.replace("0.5", "0.6"), loss="L2", max_offers=1200, under_penalty=2.5)}
    shown = tabulate_settings(plans.values())
    assert shown["What hurts"][1] == "Missing either way hurts; big misses cost far more"
    assert (shown["Limit on offers"], shown["Own penalty for an empty seat"]) == (
        ["Not set", "1,200"],
        ["Not set", "2.5"],
    )
    assert list_differences(plans.values())[-1] == "The people, scores or chances"
    assert share_yardstick([plan(), plan(max_offers=1, effort=5.0)])
