import pytest
from openpyxl import load_workbook

from tests.cli.running import as_json, recruit, refusal


@pytest.fixture
def roster(tmp_path):
    lines = ["Name,Area,Effort,Outcomes", "A,X,1,0: 0.5; 100: 0.5", "B,X,1,40: 1", "C,Y,2,10: 0.5; 30: 0.5"]
    (tmp_path / "roster.csv").write_text("\n".join(lines))
    return tmp_path / "roster.csv"


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (("--budget", 3), 10),
        (("--budget", 3, "--keep", 2), 60),
        (("--per-area", 1), 10),
        (("--one-per-area", "--conversations", 3), 40),
    ],
)
def test_all_four_questions_are_reached(roster, flags, expected):
    methods = {entry["method"]: entry for entry in as_json("screen", roster, *flags)["methods"]}
    assert set(methods) == {"meta-min", "optimal-adaptive", "fixed-list", "within-budget"}
    assert methods["optimal-adaptive"]["expected"] == pytest.approx(expected)


def test_the_table_and_the_export(roster, tmp_path):
    assert "Sound out" in recruit("screen", roster, "--budget", 3, "--export", tmp_path / "log.xlsx").stdout
    assert load_workbook(tmp_path / "log.xlsx").sheetnames == ["Screening log", "Methods"]


def test_two_limits_are_refused(roster):
    assert "one limit" in refusal("screen", roster, "--budget", 3, "--per-area", 1)
