"""Bytes to grids of cells. The kind of file is judged by its content, never by its name."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TypeAlias

from recruit_core.roster import limits
from recruit_core.roster.errors import RosterError
from recruit_core.roster.formats import delimited, markup, package, xls
from recruit_core.roster.formats.decoding import decoded
from recruit_core.roster.grid import Page

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes]


@dataclass(frozen=True)
class File:
    """A file's name, without its folder, and its sheets."""

    name: str
    pages: tuple[Page, ...]


def open_file(source: Source, encoding: str | None = None) -> File:
    """Open a path, bytes or a binary file."""
    name, data = _load(source)
    if data.startswith(b"PK\x03\x04"):
        return File(name, package.pages(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return File(name, xls.pages(data))
    text, notices = decoded(data, encoding)
    if not text.strip():
        raise RosterError("This file is empty. Save the roster again, with a row of column names at the top.")
    return File(name, markup.pages(text, notices) if markup.is_markup(text) else delimited.pages(text, notices))


def _load(source: Source) -> tuple[str, bytes]:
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
