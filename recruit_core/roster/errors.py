"""Why a roster was refused."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from recruit_core.errors import RecruitError


@dataclass(frozen=True, slots=True)
class Fault:
    """A cell that cannot be read. `row` and `column` index the table; `message` starts with the address."""

    field: str
    row: int
    column: int
    address: str
    message: str


class RosterError(RecruitError):
    """A file that cannot be read as a roster. `faults` holds every cell to blame, if cells are."""

    def __init__(self, message: str, faults: Iterable[Fault] = ()) -> None:
        super().__init__(message)
        self.faults = tuple(faults)


def refusal(faults: Iterable[Fault]) -> RosterError:
    """One error for all these cells."""
    ordered = sorted(faults, key=lambda fault: (fault.row, fault.column))
    return RosterError("\n".join(fault.message for fault in ordered), ordered)


def damaged() -> RosterError:
    """The error for a workbook that no reader can open."""
    return RosterError(
        "This workbook is damaged or incomplete. Open it in Excel, save a copy as .xlsx or CSV, and try that."
    )


@contextmanager
def guarded() -> Iterator[None]:
    """Give one message for any failure within the block. Other people's readers fail in many ways."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except RosterError:
        raise
    except BaseException as error:
        # A panic in calamine, which is written in Rust, is not an Exception.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise damaged() from None
        raise
