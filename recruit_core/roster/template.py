"""An empty roster for Excel, which checks what is typed into it."""

from openpyxl.worksheet.datavalidation import DataValidation

from recruit_core.roster.reading import ROSTER_SHEET
from recruit_core.sheets import Book

_ROWS = 2_000
_COLUMNS = {
    "ID": "Optional. Needed only if two people share a name.",
    "Name": "The candidate's name.",
    "Score": "Higher is better, on any scale. An empty seat is worth 0.",
    "Probability": "The chance that they accept an offer, such as 40%.",
    "Area": "Optional. For the Budget and Screening pages.",
    "Cost": "Optional. What an offer reserves, for the Budget page.",
    "Status": "Blank until an offer is out; then Pending, Accepted or Declined.",
}


def template() -> bytes:
    """The workbook: a sheet to fill in, and one that explains it."""
    book = Book()
    sheet = book.sheet(ROSTER_SHEET, landscape=True)
    sheet.table(list(_COLUMNS), [], main=True)
    sheet.widths |= {1: 28, 3: 14, 4: 20, 5: 14, 6: 14}
    worksheet = sheet.worksheet
    worksheet.sheet_view.showGridLines = True
    worksheet.column_dimensions["A"].number_format = "@"
    worksheet.column_dimensions["D"].number_format = "0%"
    checks = {
        "C": DataValidation("decimal", "-1000000000", "1000000000", error="Type a number."),
        "D": DataValidation("decimal", "0", "1", error="Type a chance from 0% to 100%."),
        "F": DataValidation("decimal", "0", "1000000000000", error="Type a sum of 0 or more."),
        "G": DataValidation("list", '"Pending,Accepted,Declined"', error="Choose from the list, or leave it blank."),
    }
    for column, check in checks.items():
        check.allowBlank = check.showErrorMessage = True
        check.add(f"{column}2:{column}{_ROWS}")
        worksheet.add_data_validation(check)
    book.sheet("How to fill it in").table(["Column", "What it holds"], _COLUMNS.items())
    return book.to_bytes()
