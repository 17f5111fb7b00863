"""The options that say how to read the file of `--history`. Each is a roster's option under another flag."""

import functools
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from recruit_core.analysis.history import PastSeason
from recruit_core.cli.options import READING, Command
from recruit_core.reports.last_year import open_history
from recruit_core.roster import Question
from recruit_core.roster.questions import Option

_PREFIX = "--history-"
_KEYWORDS = ("columns", "status_words", "answers")


class _HistoryOption(Option):
    """An option whose flags go to the history, and not to the roster."""

    @property
    def flag(self) -> str:
        """The keywords as they are typed on the command line."""
        flags = "|".join(READING[name][0] for name in _KEYWORDS)
        return re.sub(rf"(?<!\S)({flags})(?= )", lambda found: _for_history(found[0]), super().flag)


def history_options(command: Command) -> Command:
    """Add the options, and pass those given as `history_reading`, a dict of keywords for `read_history`."""

    @functools.wraps(command)
    def gathered(*arguments: Any, **options: Any) -> Any:
        given = {name: options.pop(f"history_{name}") for name in _KEYWORDS}
        return command(*arguments, history_reading={name: own for name, own in given.items() if own}, **options)

    for name in reversed(_KEYWORDS):
        flag, settings = READING[name]
        own: dict[str, Any] = settings | {"help": f"As {flag}, for the file of --history."}
        click.option(_for_history(flag), f"history_{name}", **own)(gathered)
    return gathered


def open_given_history(file: Path | None, reading: dict[str, Any]) -> PastSeason | None:
    """The history, if one was given."""
    if reading and file is None:
        raise click.UsageError(f"{_for_history(READING[next(iter(reading))][0])} needs --history FILE.")
    return open_history(file, file.name, **reading) if file else None


def list_history_questions(past: PastSeason | None) -> list[Question]:
    """The questions about the history, each with the flags that answer it."""
    questions = []
    for question in past.questions if past else ():
        assumed, *others = (_HistoryOption(option.label, option.keywords) for option in question.options)
        text = f"In the history: {question.text}"
        questions.append(replace(question, text=text, assumed=assumed, others=tuple(others)))
    return questions


def _for_history(flag: str) -> str:
    return _PREFIX + flag.removeprefix("--")
