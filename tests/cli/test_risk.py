"""`recruit plan` with a swing, and with a limit on risk."""

import pytest

from recruit_core.locations import APP_ROOT
from recruit_core.scenario import Scenario
from tests.cli.running import as_json, recruit, refusal
from tests.swing import WEIGHTS, yearly_pmfs

PLAN = ("plan", APP_ROOT / "sample_data/fictional_faculty.csv", "--target", 4)


def test_replies_are_independent_unless_a_swing_is_given():
    assert as_json(*PLAN)["settings"]["swing"] == 0
    assert "assume independent replies" in recruit(*PLAN).stdout
    assert "independent" not in recruit(*PLAN, "--swing", 0.25).stdout


def test_the_figures_are_those_of_the_swing():
    best, scenario = as_json(*PLAN, "--swing", 0.5)["methods"][0], Scenario.for_sample()
    chances = scenario.problem().probabilities[list(scenario.indices(best["selected"]))]
    assert best["size_pmf"] == pytest.approx(WEIGHTS @ yearly_pmfs(chances, 0.5), abs=1e-6)
    assert best["likely_range"]["chance"] >= 0.8


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("rounds", [1, 2])
def test_a_limit_is_kept_saved_and_cleared(rounds, tmp_path):
    saved = tmp_path / "plan.xlsx"
    printed = as_json(*PLAN, "--swing", 0.25, "--max-risk", 0.05, "--rounds", rounds, "--export", saved)
    assert 0.02 < printed["methods"][0]["chance_over"] <= 0.05
    assert [row["breaks_limit"] for row in printed["methods"]] == [
        row["chance_over"] > 0.05 for row in printed["methods"]
    ]
    assert as_json("plan", saved)["answer"] == printed["answer"]
    cleared = as_json("plan", saved, "--no-max-risk")
    assert (cleared["risk_limit"], cleared["settings"]["swing"]) == (None, 0.25)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--swing", 25), "not a percentage"),
        (("--swing", -1), "from 0 to 5"),
        (("--max-risk", 10), "from 0 to 1"),
        (("--max-risk", 0), "above 0"),
        (("--max-risk", 0.1, "--no-max-risk"), "not both"),
    ],
)
def test_bad_values_are_refused_with_the_cure(flags, words):
    assert words in refusal(*PLAN, *flags)
