import pytest

from recruit_core import Reply, read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.scenario.workbook import export_workbook, open_scenario
from recruit_core.wording.offers.answer import tally_replies
from tests.scenario.rosters import rounds_of, small_scenario


def test_a_refusal_is_listed_only_if_there_was_an_offer_even_after_saving():
    declined = small_scenario().with_offers_sent(["Ada"]).with_statuses(dict.fromkeys(["Ada", "Ben"], Reply.DECLINED))
    assert find_repliers(open_scenario(export_workbook(declined))) == [0]


def test_an_offer_that_is_taken_back_is_forgotten():
    unsent = small_scenario(rounds=2).with_offers_sent(["Ada", "Ben"]).with_statuses({"Ada": Reply.OPEN})
    assert find_repliers(unsent.with_statuses({"Ada": Reply.DECLINED})) == [1]


@pytest.mark.parametrize("reply", [Reply.ACCEPTED, Reply.DECLINED])
def test_an_offer_keeps_its_round_through_an_answer_that_is_taken_back(reply):
    later = small_scenario(rounds=3).with_offers_sent(["Ada"]).with_settings(current_round=2)
    assert rounds_of(later.with_statuses({"Ada": reply}).with_statuses({"Ada": Reply.PENDING})) == {0: 1}


@pytest.mark.parametrize(
    ("search", "found"),
    [
        ("", [2, 0]),
        ("  ", [2, 0]),
        ("JOSE", [1]),
        ("EMILE", [2]),
        ("theory", [2, 1]),
        ("ruiz theo", [1]),
        ("x1", [0]),
        (".*", []),
    ],
)
def test_a_search_looks_through_everyone_and_rows_go_by_name(search, found):
    rows = "X1,Zoe Lin,Systems,9,0.5,Pending\nX2,José Ruiz,Theory,8,0.5,\nX3,Émile Roy,Theory,7,0.5,Accepted"
    scenario = Scenario.for_roster(read_roster(f"ID,Name,Area,Score,Chance,Status\n{rows}".encode()))
    assert find_repliers(scenario, search) == found
    assert tally_replies(scenario) == "So far: 1 accepted and 1 pending."
