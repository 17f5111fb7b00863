from recruit_core import read_roster
from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.differences import group_methods
from recruit_core.wording.offers.differences import label_group, summarise_methods
from tests.scenario.rosters import roster_csv


def plan_of(*people):
    return make_plan(Scenario.for_roster(read_roster(roster_csv(people)), 1).with_settings(penalty=20.0))


def test_the_usual_practice_is_said_with_what_it_costs():
    # The usual practice takes Ada and Ben, worth 4.5. Ada alone is worth 5, and Cy 6.
    plan = plan_of(("Ada", 10, 0.5), ("Ben", 9, 0.5), ("Cy", 6, 1))
    assert summarise_methods(plan) == (
        "The 9 methods give 3 different slates. The usual practice, going down the ranking until the seats look "
        "full, has a 25% chance of going over and is 1.5 points behind the best."
    )
    own = make_plan(plan.scenario.with_own_slate(["Ben"]))
    assert [label_group(own, group) for group in group_methods(own)] == [
        "Best slate",
        "In the committee's order",
        "Fill the seats",
        "Your own slate",
    ]


def test_nothing_is_said_against_a_practice_that_is_best():
    assert summarise_methods(plan_of(("Ada", 10, 1), ("Ben", 9, 0.5))) == "All 9 methods choose the same people."
    assert summarise_methods(plan_of(("Ada", 10, 0.5), ("Ben", 10, 0.5), ("Cy", 1, 0.9), ("Dee", 1, 0.1))).endswith(
        "slates."
    )


def test_each_method_names_the_first_that_chose_the_same_people():
    rows = tabulate_methods(plan_of(("Ada", 10, 0.5), ("Ben", 9, 0.5), ("Cy", 6, 1)))
    assert [row["Same people as"] for row in rows] == ["", "", "", "In the committee's order", *["Best slate"] * 5]
