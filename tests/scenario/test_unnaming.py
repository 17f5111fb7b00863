"""What the chair typed reaches the dean without the name of anyone who has no offer."""

import pytest

from recruit_core import read_roster
from recruit_core.roster.editing import without_rows
from recruit_core.scenario import Scenario, make_plan
from recruit_core.wording.offers.unnaming import replace_names

ROSTER = """ID,Name,Rank,Chance
F-01,Ada Quill,1,1
F-02,José Müller-Løkke,2,0.5
20417,"O'Neil, Will",3,0.5
12,Ada Stone,4,0.5
F-05,He Stone,5,0.5
F-06,李明,6,0.5
F-07,Dr. Uma Reed,,0.5
"""


@pytest.fixture(scope="module")
def plan():
    return make_plan(Scenario.for_roster(read_roster(ROSTER.encode()), 1).with_own_slate(["F-01"]))


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("José Müller-Løkke is away", "Number 2 is away"),
        ("ask JOSE later", "ask number 2 later"),
        ("ask Jose\u0301 later", "ask number 2 later"),
        ("ask mueller or lokke", "ask number 2 or number 2"),
        ("Dr. J. Müller's partner", "Number 2's partner"),
        ("see José K. Müller.", "see number 2."),
        ("mail jose.muller@example.org", "mail number 2@example.org"),
        ("f-02, F02 and F-05", "Number 2, number 2 and number 5"),
        ("file 20417 has 12 papers, unlike ID 12", "file number 3 has 12 papers, unlike ID number 4"),
        ("Will will not come. O’Neil said so", "Number 3 will not come. Number 3 said so"),
        ("He says that He is away, and he is", "He says that number 5 is away, and he is"),
        ("Ada Quill is safer than Ada Stone", "Ada Quill is safer than number 4"),
        ("Quill, Stone and F-01", "Quill, a candidate and F-01"),
        ("我们认为李明不会来", "我们认为number 6不会来"),
        ("Uma has no rank", "A candidate has no rank"),
        ("A quilled stonework  of\n100%", "A quilled stonework of 100%"),
        ("", ""),
    ],
)
def test_a_name_becomes_a_rank(plan, typed, sent):
    assert replace_names(typed, plan) == sent


def test_a_shared_name_means_the_person_whom_the_text_is_about(plan):
    assert replace_names("Stone is away", plan, likeliest=["F-01", "12"]) == "Number 4 is away"


def test_someone_who_was_removed_is_not_named_either(plan):
    roster = plan.scenario.roster
    scenario = plan.scenario.with_roster(without_rows(roster, roster.rows_of["F-02"]))
    assert replace_names("ask José", make_plan(scenario)) == "ask a candidate"
