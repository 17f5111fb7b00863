"""Keeps roster content out of the log and off the screen when something fails unexpectedly.

An exception's text may quote a cell: `KeyError: 'Ada Lovelace'`. So the log gets the kind of
exception and the lines it passed through, and never its text.
"""

import logging
import sys
import traceback
import warnings
from contextlib import suppress
from functools import cache
from typing import Any, TextIO

import streamlit as st
from streamlit.errors import StreamlitAPIException

from recruit_core.ui.deployment import is_debugging


def redact_failures() -> None:
    """Withhold the text of failures, whatever config.toml says, unless RECRUIT_DEBUG is 1."""
    debugging = is_debugging()
    st.set_option("client.showErrorDetails", "full" if debugging else "none")
    if not debugging:
        # Rich would print the exception itself, past the logging module. A later Streamlit may drop the option.
        with suppress(StreamlitAPIException):
            st.set_option("logger.enableRich", False)
        _censor_logging()


def without_text(error: BaseException) -> str:
    """The traceback of an exception and of its causes, with each message left out."""
    chain: list[BaseException] = []
    link: BaseException | None = error
    while link is not None and link not in chain:
        chain.append(link)
        link = link.__cause__ or link.__context__
    return "\n".join("".join(traceback.format_tb(link.__traceback__)) + _kind(link) for link in reversed(chain))


def _kind(error: BaseException) -> str:
    return f"{type(error).__name__} (text withheld)"


@cache
def _censor_logging() -> None:
    make_record = logging.getLogRecordFactory()

    def make_censored_record(*args: Any, **kwargs: Any) -> logging.LogRecord:
        record = make_record(*args, **kwargs)
        if record.exc_info and record.exc_info[1] is not None:
            record.exc_text = without_text(record.exc_info[1])
            record.exc_info = None
        if isinstance(record.msg, BaseException):
            record.msg = _kind(record.msg)
        if isinstance(record.args, tuple):
            record.args = tuple(_kind(arg) if isinstance(arg, BaseException) else arg for arg in record.args)
        return record

    logging.setLogRecordFactory(make_censored_record)
    warnings.showwarning = _show_warning


def _show_warning(
    message: Warning | str,
    category: type[Warning],
    filename: str,
    lineno: int,
    file: TextIO | None = None,
    line: str | None = None,
) -> None:
    """Spreadsheet readers quote cells and sheet names in their warnings."""
    (file or sys.stderr).write(f"{filename}:{lineno}: {category.__name__} (text withheld)\n")
