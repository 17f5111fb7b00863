import pytest

from recruit_core.budget import METHODS
from tests.cli.running import as_json, recruit, refusal

ROSTER = """Name,Score,Probability,Cost,Area,Status
Ada,9,0.5,"$120,000",AI,
Ben,8,0.9,100k,AI,
Cy,6,0.5,50000.50,Theory,accepted
Dee,7,0.8,80000,Theory,
Eli,10,1,,AI,declined
Fay,9,0.9,900k,AI,"""


@pytest.fixture
def roster(tmp_path):
    (tmp_path / "roster.csv").write_text(ROSTER)
    return tmp_path / "roster.csv"


@pytest.mark.parametrize(
    ("flags", "selected", "value"),
    [
        (("--budget", "230000.50"), ["Ben", "Cy", "Dee"], 18.8),
        (("--budget", "230000.49"), ["Ben", "Cy"], 13.2),
        (("--budget", "280k", "--team", "areas"), ["Ada", "Ben", "Cy"], 14.1),
        (("--budget", "280k", "--never", "Ben"), ["Ada", "Cy", "Dee"], 16.1),
    ],
)
def test_the_best_slate_honours_cents_replies_and_pins(roster, flags, selected, value):
    plan = as_json("budget", roster, *flags)
    assert [entry["method"] for entry in plan["methods"]] == list(METHODS)
    assert (plan["methods"][0]["selected"], plan["methods"][0]["value"]) == (selected, pytest.approx(value))
    assert any("Fay" in notice for notice in plan["notices"])


def test_the_export_brings_the_budget_back(roster, tmp_path):
    first = as_json("budget", roster, "--budget", "200k", "--team", "sqrt", "--export", tmp_path / "saved.xlsx")
    assert as_json("budget", tmp_path / "saved.xlsx")["methods"] == first["methods"]
    assert "of 200,000" in recruit("budget", tmp_path / "saved.xlsx").stdout


@pytest.mark.parametrize("seats", ["--within-seats", "--no-within-seats"])
def test_an_offer_that_is_out_is_not_refused_for_its_cost(roster, seats):
    plan = as_json("budget", roster, "--budget", 0, seats)
    assert (plan["budget"], plan["methods"][0]["selected"]) == (0, ["Cy"])
    assert "already cost 50,000.50" in plan["notices"][0]
    roster.write_text(ROSTER.replace("50000.50", ""))
    assert "no Cost for the offer to Cy" in recruit("budget", roster, "--budget", "1m", seats).stdout


def test_pins_alone_that_cost_too_much_are_refused(roster):
    roster.write_text("Name,Score,Probability,Cost\nAda,9,0.5,7\nBen,8,0.9,2")
    assert "already cost 7" in refusal("budget", roster, "--budget", 5, "--must", "Ada")


def test_refusals(roster):
    assert "not a sum" in refusal("budget", roster, "--budget", "lots")
    roster.write_text(ROSTER.replace("100k", "about 100"))
    assert "D3" in refusal("budget", roster, "--budget", "1m")
