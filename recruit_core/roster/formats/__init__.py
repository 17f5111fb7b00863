"""Bytes to grids of cells. The kind of file is judged by its content, never by its name."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from recruit_core.roster import limits
from recruit_core.roster.errors import RosterError
from recruit_core.roster.formats import delimited, markup, package, xls, xml2003
from recruit_core.roster.formats.decoding import decoded
from recruit_core.roster.grid import Page
from recruit_core.roster.questions import Question

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | os.PathLike[str] | bytes | IO[bytes] | pd.DataFrame"


@dataclass(frozen=True)
class File:
    """A file's name, without its folder, its sheets, and any doubt about its encoding."""

    name: str
    pages: tuple[Page, ...]
    questions: tuple[Question, ...] = ()
    encoding: str = ""
    text_bytes: bytes = field(default=b"", repr=False)

    def in_encoding(self, encoding: str | None) -> "File":
        """A text file decoded anew. Any other stays as it is."""
        return _text_file(self.name, self.text_bytes, encoding) if encoding and self.text_bytes else self


def open_file(source: Source, encoding: str | None = None) -> File:
    """Open a path, bytes, a binary file or a pandas DataFrame."""
    is_open_file = callable(getattr(source, "read", None))
    if not is_open_file and not isinstance(source, str | os.PathLike | bytes):
        return _frame_file(source)
    name, data = _load(source)
    if data.startswith(b"PK\x03\x04"):
        return File(name, package.pages(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return File(name, xls.pages(data))
    return _text_file(name, data, encoding)


def _frame_file(source: object) -> File:
    # pandas is slow to import, and no command needs it.
    import pandas as pd

    from recruit_core.roster.formats import frames

    if not isinstance(source, pd.DataFrame):
        raise RosterError(
            f"Give the roster as a path, bytes, an open file or a pandas DataFrame, not as {type(source).__name__}. "
            "pandas.DataFrame(rows) takes a list or a dictionary, and Scenario.for_roster takes a Roster."
        )
    return File("", frames.pages(source))


def _text_file(name: str, data: bytes, encoding: str | None) -> File:
    text, notices, questions = decoded(data, encoding)
    if not text.strip():
        raise RosterError("This file is empty. Save the roster again, with a row of column names at the top.")
    kind = xml2003 if xml2003.is_workbook(text) else markup if markup.is_markup(text) else delimited
    return File(name, kind.pages(text, notices), questions, encoding or "", data)


def _load(source: Any) -> tuple[str, bytes]:
    if isinstance(source, bytes):
        name, data = "", source
    elif isinstance(source, str | os.PathLike):
        try:
            with Path(source).open("rb") as file:
                _check_size(os.fstat(file.fileno()).st_size)
                return _load(file)
        except OSError as error:
            raise RosterError(f"{source} cannot be opened: {error.strerror}. Check its name and folder.") from None
    else:
        name, data = Path(str(getattr(source, "name", ""))).name, source.read(limits.MOST_BYTES + 1)
    _check_size(len(data))
    return name, data.encode() if isinstance(data, str) else data


def _check_size(size: int) -> None:
    if size > limits.MOST_BYTES:
        raise limits.too_large(f"This file is too large: the limit is {limits.MOST_BYTES // 10**6} MB")
