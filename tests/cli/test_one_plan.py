"""The flags that tie the budget and the screening to the offers."""

from recruit_core.roster.samples import SAMPLES
from tests.cli.running import as_json, recruit, refusal

SAMPLE = SAMPLES["faculty"].path


def offers(*flags):
    return as_json("plan", SAMPLE, "--method", "best", *flags)["methods"][0]["selected"]


def test_a_budget_within_the_seats_is_saved_and_can_be_turned_off(tmp_path):
    saved, flags = tmp_path / "saved.xlsx", ("--target", 3, "--max-risk", 0.1)
    (best,) = as_json("budget", SAMPLE, "--budget", "2.5m", "--within-seats", *flags, "--export", saved)["methods"]
    assert best["selected"] == offers(*flags)
    assert best["chance_over"] <= 0.1
    assert "and your 10% limit on risk" in recruit("budget", saved).stdout
    assert "--no-within-seats" in refusal("budget", saved, "--team", "sqrt")
    assert as_json("budget", saved, "--no-within-seats", "--method", "greedy")["methods"][0]["expected_size"] > 8


def test_the_pool_is_chosen_by_flag():
    quick = ("screen", SAMPLE, "--method", "fixed-list")
    assert as_json(*quick, "--pool", "offers", "--target", 3)["people"] == offers("--target", 3)
    report = as_json(*quick, "--min-score", 9)
    assert (report["pool"], report["people"]) == ("score", ["F01", "F02"])
