"""A guess that could change who gets an offer, put to the user with the other ways to read the file."""

import re
import shlex
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

FLAGS = {
    "sheet": "--sheet",
    "columns": "--column",
    "chance_words": "--chance-word",
    "status_words": "--status-word",
    "score_words": "--score-word",
    "encoding": "--encoding",
    "answers": "--answer",
}


@dataclass(frozen=True)
class Option:
    """One way to read the file. Passing its `keywords` to `read_roster`, or its `flag` to a command, chooses it."""

    label: str
    keywords: dict[str, Any]

    @property
    def flag(self) -> str:
        """The keywords as they are typed on the command line."""
        given = self.keywords.items()
        return " ".join(f"{FLAGS[name]} {_shell(text)}" for name, value in given for text in _arguments(value))


@dataclass(frozen=True)
class Question:
    """What is in doubt, where it is and what it holds; the reading that was assumed, and the others."""

    key: str
    text: str
    where: str
    samples: tuple[str, ...]
    assumed: Option
    others: tuple[Option, ...]

    @classmethod
    def of(
        cls, key: str, text: str, where: str, samples: tuple[str, ...], choices: Mapping[str, str], assumed: str
    ) -> "Question":
        """A question that `answers={key: choice}` settles. `choices` gives each one's label."""
        options = {choice: Option(label, {"answers": {key: choice}}) for choice, label in choices.items()}
        return cls(key, text, where, samples, options.pop(assumed), tuple(options.values()))

    @property
    def options(self) -> tuple[Option, ...]:
        """Every reading, the assumed one first."""
        return (self.assumed, *self.others)

    @property
    def summary(self) -> str:
        """The question and what was assumed, as a note in a report."""
        return f"{self.text} Assumed: {self.assumed.label}."

    def to_dict(self) -> dict[str, Any]:
        """The question as JSON data."""
        assumed, *others = ({"label": option.label, "flag": option.flag} for option in self.options)
        shown = {"key": self.key, "text": self.text, "where": self.where, "samples": list(self.samples)}
        return {**shown, "assumed": assumed, "others": others}

    def __str__(self) -> str:
        lines = [self.text, *([f"For example: {'; '.join(self.samples)}"] if self.samples else [])]
        lines += [f"{'Or' if k else 'Assumed'}: {o.label}  [{o.flag}]" for k, o in enumerate(self.options)]
        return "\n   ".join(lines)


def _arguments(value: Any) -> Iterator[str]:
    if isinstance(value, Mapping):
        for name, entry in value.items():
            yield from (f"{name}={text}" for text in list(_arguments(entry)) or [""])
    elif isinstance(value, float):
        yield f"{value:.12g}"
    else:
        yield from [value] if isinstance(value, str) else value


def _shell(text: str) -> str:
    """Double quotes work in every shell, Windows' too, unless the text holds what a shell expands in them."""
    if shlex.quote(text) == text or re.search(r'["$`\\!]', text):
        return shlex.quote(text)
    return f'"{text}"'
