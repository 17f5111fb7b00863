import io

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from recruit_core.sheets import Book

TRICKY = ["=1+1", "+1", "-2", "@SUM(A1)", "#N/A", "'quoted", "007", " ", " padded ", "a\x0bb", "\uffff"]
TRICKY += ["_x0041_", "_x005F_x0041_", "_x0041\x0b", "two\r\nlines", "\x00", "<b>&amp;</b>", "李 😀"]


def written(values):
    book = Book()
    book.sheet("Data").table(["Value", "Row"], [(value, row) for row, value in enumerate(values)])
    return io.BytesIO(book.to_bytes())


def read_back(values):
    book = CalamineWorkbook.from_filelike(written(values))
    rows = book.get_sheet_by_name("Data", load_merged_cells=False).to_python()
    return [row[0] for row in rows[1:]]


@settings(max_examples=15)
@given(st.lists(st.text() | st.text("_x0A\r\x0b "), min_size=1, max_size=30))
@example(TRICKY)
def test_any_text_comes_back_unchanged(texts):
    assert read_back(texts) == texts


@settings(max_examples=10)
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=30))
@example([0.1 + 0.2, 1e-7, 1e22, 3.0])
def test_any_number_comes_back_to_the_last_digit(numbers):
    assert read_back(numbers) == numbers


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "-2"])
def test_text_is_stored_as_text_with_no_quote_in_front(text):
    cell = openpyxl.load_workbook(written([text]))["Data"]["A2"]
    assert (cell.value, cell.data_type, cell.quotePrefix) == (text, "s", False)


def test_a_number_that_excel_cannot_hold_is_left_blank():
    assert read_back([float("nan"), float("inf")]) == ["", ""]
