"""`recruit plan --report`, and output that goes to a pipe."""

import io
import sys

import pytest
from openpyxl import load_workbook

from recruit_core.cli import main
from tests.cli.running import recruit, refusal
from tests.scenario.rosters import roster_csv


@pytest.fixture
def roster(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "physics_2027.csv").write_bytes(roster_csv())
    return "physics_2027.csv"


def cells(path):
    (sheet,) = load_workbook(path)
    return [cell for row in sheet.values for cell in row if cell is not None]


def test_the_report_is_named_after_the_file_and_the_flags_add_to_it(roster):
    recruit("plan", roster, "--target=1", "--report=a.xlsx")
    more = ["--report-title=Physics", "--report-waitlist", "--report-column=score"]
    recruit("plan", roster, "--target=1", "--report=b.xlsx", *more)
    assert (cells("a.xlsx")[0], cells("b.xlsx")[0]) == ("Physics 2027", "Physics")
    assert {"Score", "The top of the waitlist, in the order of asking"} <= set(cells("b.xlsx")) - set(cells("a.xlsx"))


def test_a_report_never_replaces_a_working_copy(roster, tmp_path):
    recruit("plan", roster, "--export=saved.xlsx")
    before = (tmp_path / "saved.xlsx").read_bytes()
    assert "another name" in refusal("plan", "saved.xlsx", f"--report={tmp_path / 'saved.xlsx'}")
    assert "another name" in refusal("plan", roster, "--export=new.xlsx", "--report=NEW.xlsx")
    assert "working copy" in refusal("plan", roster, "--report=saved.xlsx")
    assert "need --report" in refusal("plan", roster, "--report-waitlist")
    assert (tmp_path / "saved.xlsx").read_bytes() == before


@pytest.mark.parametrize(("asked", "name"), [("", "李 Łukasz".encode()), ("cp1252", rb"\u674e \u0141ukasz")])
def test_a_pipe_with_a_windows_code_page_loses_no_name(tmp_path, monkeypatch, asked, name):
    (tmp_path / "roster.csv").write_bytes(roster_csv([("李 Łukasz", 9, 1), ("Bo", 1, 1)]))
    monkeypatch.setenv("PYTHONIOENCODING", asked)
    monkeypatch.setattr(sys, "stdout", pipe := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    main(["plan", str(tmp_path / "roster.csv")], standalone_mode=False)
    pipe.flush()
    assert name in pipe.buffer.getvalue()
