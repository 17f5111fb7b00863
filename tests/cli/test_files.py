"""What `--export` and `--report` may replace."""

import io
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.chart import BarChart

from recruit_core.errors import InvalidInput
from recruit_core.reports.destination import WORKING_COPY, save
from recruit_core.reports.save_file.saved import SAVED_SHEET
from tests.cli.running import recruit, refusal

DATA = Path(__file__).parents[1] / "data"
ROWS = [
    ["Name", "Score", "Probability", "Cost", "Effort", "Outcomes"],
    ["Ada", 9, 0.5, 3, 1, 5],
    ["Ben", 8, 0.9, 2, 1, 4],
]
WRITERS = [("plan", "--export"), ("budget", "--export"), ("screen", "--export"), ("plan", "--report")]
each_writer = pytest.mark.parametrize(("command", "flag"), WRITERS)
needs_links = pytest.mark.skipif(os.name == "nt", reason="Windows lets only administrators make links.")


@pytest.fixture(autouse=True)
def committee(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    book = Workbook()
    for row in ROWS:
        book.active.append(row)
    book.create_sheet("Minutes")["A1"] = "Keep this"
    book.save("committee.xlsx")


def write(command="plan", flag="--export", name="out.xlsx"):
    result = recruit(command, "committee.xlsx", flag, name)
    assert result.exit_code == 0, result.stderr


def kept(command="plan", flag="--export", name="out.xlsx"):
    """The message with which the command leaves the file as it is."""
    before = Path(name).read_bytes()
    message = refusal(command, "committee.xlsx", flag, name)
    assert Path(name).read_bytes() == before
    assert "another name" in message
    return message


def edit(change):
    book = load_workbook("out.xlsx")
    change(book)
    book.save("out.xlsx")


def without_the_list_of_sheets(book):
    """As earlier releases wrote it."""
    book.custom_doc_props.props = []


@each_writer
def test_the_committees_workbook_is_refused_before_it_is_even_read(command, flag, monkeypatch):
    monkeypatch.setattr("recruit_core.reports.save_file.opening.draft_in", None)
    assert "That is not a" in kept(command, flag, "committee.xlsx")


@each_writer
def test_a_command_replaces_its_own_output_until_a_sheet_is_added(command, flag):
    Path("out.xlsx").touch()
    write(command, flag)
    write(command, flag)
    edit(without_the_list_of_sheets)
    write(command, flag)
    edit(lambda book: book.create_sheet("My notes"))
    assert "would be lost: My notes" in kept(command, flag)
    edit(without_the_list_of_sheets)
    assert "would be lost: My notes" in kept(command, flag)


def test_no_kind_replaces_another_but_the_two_working_copies_are_one_kind():
    write("screen")
    assert "That is a screening log" in kept("plan", "--report")
    write("plan", "--report", "report.xlsx")
    assert "That is a report" in kept("budget", "--export", "report.xlsx")
    write("plan", "--export", "copy.xlsx")
    assert "That is a working copy" in kept("screen", "--export", "copy.xlsx")
    write("budget", "--export", "copy.xlsx")


def test_an_added_sheet_is_noticed_under_one_of_our_names_and_as_a_chart():
    write()
    edit(lambda book: (book.create_sheet("Areas"), book.create_chartsheet("Plot").add_chart(BarChart())))
    assert "would be lost: Areas and Plot" in kept()


def test_a_sheet_called_report_does_not_make_a_report():
    book = Workbook()
    book.active.title = "Report"
    book.active["A2"] = "Minutes"
    book.save("out.xlsx")
    assert "not a report" in kept("plan", "--report")


@pytest.mark.parametrize("content", [b"Name,Score\nAda,9", b"PK\x03\x04 cut short", b"\n"])
def test_a_file_that_is_no_workbook_is_kept(content):
    Path("out.xlsx").write_bytes(content)
    kept()


@pytest.mark.parametrize(("cell", "value", "words"), [("B2", 99, "newer Recruit Planner"), ("B3", "|{", "damaged")])
def test_a_working_copy_that_cannot_be_read_is_kept(cell, value, words):
    write()
    edit(lambda book: book[SAVED_SHEET].__setitem__(cell, value))
    assert words in kept()


@pytest.mark.parametrize("version", [1, 5, 6])
def test_a_working_copy_of_an_earlier_release_is_replaced(version):
    shutil.copyfile(DATA / f"workbook-{version}.xlsx", "out.xlsx")
    write()


@needs_links
def test_a_link_is_judged_and_written_by_what_it_leads_to():
    Path("link.xlsx").symlink_to("committee.xlsx")
    kept(name="link.xlsx")
    Path("latest.xlsx").symlink_to("out.xlsx")
    assert "would both be" in refusal("plan", "committee.xlsx", "--export=latest.xlsx", "--report=out.xlsx")
    write(name="latest.xlsx")
    assert Path("latest.xlsx").is_symlink()
    assert SAVED_SHEET in load_workbook(io.BytesIO(Path("out.xlsx").read_bytes()))
    Path("loop.xlsx").symlink_to("loop.xlsx")
    assert "could not be written" in refusal("plan", "committee.xlsx", "--export=loop.xlsx")
    os.mkfifo("pipe.xlsx")
    assert "not an ordinary file" in refusal("plan", "committee.xlsx", "--export=pipe.xlsx")


def test_a_file_that_appears_during_the_search_is_kept():
    with pytest.raises(InvalidInput, match="would be lost"):
        save(Path("committee.xlsx"), WORKING_COPY, b"new")


@each_writer
def test_no_temporary_folder_is_needed(command, flag, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "absent")
    write(command, flag)


def test_a_full_disk_gives_a_message_and_keeps_the_earlier_copy(monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    write()
    before = Path("out.xlsx").read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    assert "could not be written: No space left" in refusal("plan", "committee.xlsx", "--export=out.xlsx")
    assert Path("out.xlsx").read_bytes() == before
    assert sorted(path.name for path in Path().iterdir()) == ["committee.xlsx", "out.xlsx"]
