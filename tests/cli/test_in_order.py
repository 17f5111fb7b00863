"""`recruit plan` in the committee's order, and within a budget."""

import pytest

from tests.cli.running import as_json, recruit, refusal
from tests.scenario.rosters import roster_csv

RANKED = "Name,Rank,Chance,Status,Cost\nAda,1,0.5,Pending,300\nBen,2,0.3,,300\nCy,3,0.9,,300\nDee,4,0.9,,100"


@pytest.fixture
def plan(tmp_path):
    (tmp_path / "ranked.csv").write_text(RANKED)
    return ("plan", tmp_path / "ranked.csv", "--target", 2, "--method", "in-order")


@pytest.mark.parametrize("rounds", [1, 2])
def test_every_answer_to_who_is_next_is_the_top_of_the_ranking_within_the_budget(plan, rounds):
    report = as_json(*plan, "--rounds", rounds, "--budget", 600, "--max-risk", 0.1)
    assert (report["chosen"], report["methods"][0]["selected"]) == ("in-order", ["Ada", "Ben"])
    assert [entry["id"] for entry in report["call_list"]] == ["Cy", "Dee"]
    assert [(entry["declined"], entry["offers"]) for entry in report["waitlist"]] == [("Ada", ["Cy"])]


def test_a_ranked_roster_is_printed_with_ranks(plan):
    printed = recruit(*plan).stdout
    assert ("Rank" in printed, "Score" in printed, "Utility" in printed) == (True, False, False)


def test_a_budget_needs_costs(tmp_path):
    (tmp_path / "roster.csv").write_bytes(roster_csv())
    assert "Cost" in refusal("plan", tmp_path / "roster.csv", "--budget", "1k")
