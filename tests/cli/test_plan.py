import pytest

from recruit_core import Problem, read_roster, solve
from tests.cli.running import as_json, recruit, refusal
from tests.roster.files import EXAMPLES
from tests.scenario.rosters import roster_csv

CLEAN = EXAMPLES / "clean.xlsx"


def test_the_json_is_the_librarys_answer():
    roster = read_roster(CLEAN)
    slate = solve(Problem(roster.values, roster.probabilities, 2, 9, "L2", max_offers=3, under_penalty=1))
    flags = ("--target", 2, "--penalty", 9, "--loss", "L2", "--max-offers", 3, "--under-penalty", 1)
    best = as_json("plan", CLEAN, *flags)["methods"][0]
    assert (best["method"], best["selected"]) == ("best", [roster.ids[index] for index in slate.selected])
    assert (best["utility"], best["size_pmf"], best["proven_optimal"]) == (slate.utility, list(slate.size_pmf), True)


@pytest.mark.parametrize(
    "flags", [("--loss", "L1", "--must", "A06", "--never", "Björn Kettle"), ("--method", "x-greedy")]
)
def test_an_export_gives_the_same_plan_and_flags_override_it(flags, tmp_path):
    first = as_json("plan", CLEAN, "--target", 2, "--penalty", 7.5, *flags, "--export", tmp_path / "saved.xlsx")
    assert as_json("plan", tmp_path / "saved.xlsx")["methods"] == first["methods"]
    assert as_json("plan", tmp_path / "saved.xlsx", "--target", 3)["settings"] == first["settings"] | {"target": 3}


def test_mid_season_the_table_says_who_is_next(tmp_path):
    (tmp_path / "roster.csv").write_bytes(roster_csv(Ada="accepted", Ben="Pending", Cy="withdrawn"))
    text = recruit("plan", tmp_path / "roster.csv", "--target", 3).stdout
    assert text.startswith("1 has accepted and 1 is pending; make")
    assert "If this person declines" in text


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--method", "approx-l2"), "does not apply"),
        (("--must", "Zoe Ashgrove"), "Did you mean"),
        (("--must", "A01", "--never", "A01"), "both in and out"),
        (("--under-penalty", 2), "only going over"),
        (("--penalty", "nan"), "penalty"),
        (("--export", "absent/out.xlsx"), "could not be written"),
    ],
)
def test_bad_flags_are_refused(flags, words):
    assert words in refusal("plan", CLEAN, *flags)
