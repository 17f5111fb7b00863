"""How every command prints: a readable table, or JSON."""

import io
import json
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

import click
from tabulate import tabulate

from recruit_core.phrases import count
from recruit_core.roster import Question

format_option = click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "json"]),
    default="table",
    show_default=True,
    help="A table to read, or JSON for programs.",
)

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def pipe_in_utf_8() -> None:
    """Windows gives a pipe or a file its old code page, which lacks most names. A chosen encoding stays."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=stream.encoding if keep else "utf-8", errors="backslashreplace")


def printable(text: str) -> str:
    """The text without what could drive a terminal. What its encoding lacks is spelt by its code, as in \\u674e."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return _CONTROL.sub(" ", text).encode(encoding, "backslashreplace").decode(encoding)


def print_json(document: Mapping[str, object]) -> None:
    """Strict JSON in ASCII, which reads the same in any terminal."""
    click.echo(json.dumps(document, indent=2, allow_nan=False))


def print_text(text: str = "") -> None:
    """One paragraph, which may hold users' text."""
    click.echo(printable(text))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns. Cells are shown as they are given, so the ID 007 stays 007."""
    cells = [[printable("" if cell is None else str(cell)) for cell in row] for row in rows]
    print_text(tabulate(cells, headers, disable_numparse=True))


def print_notices(notices: Iterable[str]) -> None:
    """What was assumed, skipped, capped or estimated, under the result."""
    if lines := [f"Note: {notice}" for notice in notices]:
        print_text("\n" + "\n".join(lines))


def print_questions(questions: Sequence[Question], output_format: str) -> None:
    """Open questions: last on the screen, where the eye ends up, and on standard error beside JSON."""
    if not questions:
        return
    rule = "=" * 80
    heading = f"{count(len(questions), 'OPEN QUESTION', 'OPEN QUESTIONS')} could change who gets an offer."
    numbered = [f"{number}. {question}\n" for number, question in enumerate(questions, 1)]
    closing = "To answer, run the command again with the flags in brackets."
    text = "\n".join(["", rule, heading, rule, *numbered, closing])
    click.echo(printable(text), err=output_format == "json")


@contextmanager
def resting_on(questions: Sequence[Question], output_format: str) -> Iterator[None]:
    """Around an answer: a line before it, for a reader who stops there, and the questions after it."""
    if questions and output_format != "json":
        print_text(f"CHECK FIRST: this rests on {count(len(questions), 'open question')}, listed at the end.\n")
    yield
    print_questions(questions, output_format)
