"""`recruit plan --close-season` and `--history`."""

import pytest

from recruit_core import analysis
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.scenario.workbook import export_workbook
from tests.cli.running import as_json, recruit, refusal
from tests.scenario.offers.test_closing import BY_DATE, replied, search


@pytest.fixture
def season(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "season.xlsx").write_bytes(export_workbook(replied(search(**BY_DATE), "yydn?")))
    (tmp_path / "next.csv").write_text("Name,Score\nAda,9.5\nBo,8.5\nCy,7.5\n")
    return "season.xlsx"


def test_closing_prints_the_review_and_writes_the_history_and_the_closed_season(season):
    flags = ("--close-season", "history.xlsx", "--today", "2027-04-16")
    said = recruit("plan", season, *flags, "--export", "closed.xlsx").stdout
    for part in ("closed on 16 April 2027", "a yield of 50%", "The forecast was", "Starts in 2028", "Still unanswered"):
        assert part in said
    assert analysis.read_history("history.xlsx").accepted == (True, True, False, False)
    assert str(open_scenario("closed.xlsx").settings.closed_on) == "2027-04-16"
    closing = as_json("plan", "closed.xlsx", "--close-season", "history.xlsx")["closing"]
    assert (closing["yield"], closing["chances"]["expected"]) == pytest.approx((0.5, 2))
    assert (closing["deferred"][0]["id"], closing["unanswered"]) == ("Person 2", ["Person 4"])


def test_a_history_gives_the_counts_the_swing_and_any_missing_chances(season):
    recruit("plan", season, "--close-season", "history.xlsx")
    report = as_json("plan", "next.csv", "--history", "history.xlsx", "--must", "Ada", "--max-offers", 1)
    assert report["settings"]["past_counts"] == [[4], [2]]
    assert report["settings"]["swing"] == pytest.approx(analysis.past_yield([4], [2]).swing, abs=1e-3)
    assert (report["methods"][0]["expected_size"], "Person 2" in report["notices"][-1]) == (pytest.approx(0.5), True)
    flags = ("--swing", 0.1, "--default-chance", 0.3, "--must", "Ada", "--max-offers", 1)
    report = as_json("plan", "next.csv", "--history", "history.xlsx", *flags)
    assert (report["settings"]["swing"], report["settings"]["past_counts"]) == (0.1, [[4], [2]])
    assert report["methods"][0]["expected_size"] == pytest.approx(0.3)


def test_nothing_else_is_replaced_and_bad_input_is_named(season, tmp_path):
    assert "That is a working copy" in refusal("plan", season, "--close-season", season)
    assert "No offer is on record" in refusal("plan", "next.csv", "--default-chance", 0.5, "--close-season", "h.xlsx")
    assert not (tmp_path / "h.xlsx").exists()
    assert "next.csv cannot be read as a history" in refusal("plan", season, "--history", "next.csv")
    recruit("plan", season, "--close-season", "h.xlsx")
    assert "That is a history" in refusal("plan", season, "--export", "h.xlsx")
    assert "another name" in refusal("plan", season, "--history", "h.xlsx", "--close-season", "h.xlsx")
