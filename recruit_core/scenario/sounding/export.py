"""A round of screening as an Excel workbook."""

from collections.abc import Mapping, Sequence

from recruit_core.scenario.sounding.comparison import Comparison
from recruit_core.scenario.sounding.live import Round
from recruit_core.screening import METHODS
from recruit_core.sheets import DECIMAL, Book, Sheet


def export_round(current: Round, comparison: Comparison, is_sample: bool = False) -> bytes:
    """The log with the advice as it stands, and the methods side by side."""
    book = Book()
    log = book.sheet("Screening log", landscape=True)
    log.title("Screening log (fictional sample)" if is_sample else "Screening log")
    log.text(current.headline, bold=True)
    log.text(" ".join([*current.reasons, current.standing, *current.notices]))
    log.heading(f"Conversations, following “{METHODS[current.method].title}”")
    if current.log:
        _table(log, current.log_rows)
    else:
        log.text("None yet.")

    methods = book.sheet("Methods", landscape=True)
    methods.title("The methods side by side, over a whole round")
    methods.text(" ".join([comparison.answer, *comparison.overspending]))
    _table(
        methods,
        [
            {
                "Method": METHODS[key].title,
                "Expected outcome": result.expected,
                "± (standard error)": result.error,
                "Expected effort": result.expected_effort,
                "Greatest effort": result.max_effort,
                "Budgets needed": result.budgets_needed,
            }
            for key, result in comparison.results.items()
        ],
    )
    methods.heading("Notes")
    for notice in comparison.notices:
        methods.text(notice)
    return book.to_bytes()


def _table(sheet: Sheet, rows: Sequence[Mapping[str, object]]) -> None:
    headers = list(rows[0])
    formats = {column: DECIMAL for column, header in enumerate(headers) if header != "Step"}
    sheet.table(headers, [list(row.values()) for row in rows], formats, main=True)
