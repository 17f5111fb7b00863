"""Write docs/reference.md from the public interface's docstrings. Run with `python -m scripts.make_reference`."""

import dataclasses
import enum
import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from recruit_core.methods import MethodTable
from scripts.interface import PACKAGES, exported, members, parameters

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"
_OPENING = """# Reference

Every public name, with its docstring. `python -m scripts.make_reference` writes this page, and a test keeps it
current and runs its examples. [Library and command line](library.md) is the introduction."""
_ENTRY = re.compile(r"^    (\w[\w, ]*): ", flags=re.MULTILINE)


def reference() -> str:
    """The whole page. What several packages export is described under the first."""
    blocks = [_OPENING]
    described = set()
    for package in PACKAGES:
        things = dict(exported(package))
        again = [name for name, thing in things.items() if (name, id(thing)) in described]
        described |= {(name, id(thing)) for name, thing in things.items()}
        blocks += [f"## `{package}`", _markdown(inspect.getdoc(__import__(package, fromlist=["_"])) or "")]
        if again:
            blocks.append(f"As above: {_listed(again)}.")
        for name in (name for name in things if name not in again):
            blocks += _entry(name, things[name])
    return "\n\n".join(blocks) + "\n"


def own_docstring(thing: Any) -> str:
    """What the project wrote about a class, a function or a property; empty if it wrote nothing.

    `inspect.getdoc` will not do: it gives a constant its type's docstring, and a method the one that it overrides.
    """
    written = getattr(thing, "fget", None) or getattr(thing, "func", None) or thing
    is_described = inspect.isclass(written) or inspect.isroutine(written)
    if is_described and (getattr(written, "__module__", None) or "").startswith("recruit_core"):
        return inspect.cleandoc(written.__doc__ or "")
    return ""


def is_constant(member: Any) -> bool:
    """Whether a class's member is a plain value, which can have no docstring."""
    return not callable(member) and not hasattr(member, "__get__")


def _entry(name: str, thing: Any) -> Iterator[str]:
    yield f"### `{name}`"
    if isinstance(thing, MethodTable):
        yield _markdown(own_docstring(MethodTable))
        rows = (f"| `{key}` | {row.title} | {_listed(row.options)} |" for key, row in thing.items())
        yield "\n".join(["| Key | Method | Options |", "| --- | --- | --- |", *rows])
        yield from describe_members(MethodTable, [])
    elif isinstance(thing, dict):
        yield "\n".join(f"- `{key}`: {value.label}." for key, value in thing.items())
    elif not callable(thing):
        yield f"`{thing!r}`"
    else:
        if written := parameters(thing):
            yield f"`{name}({', '.join(written)})`"
        yield _markdown(own_docstring(thing))
        if inspect.isclass(thing):
            yield from describe_members(thing, [text.partition("=")[0] for text in written])


def describe_members(kind: type, arguments: list[str]) -> Iterator[str]:
    if issubclass(kind, enum.Enum):
        yield f"One of {_listed(list(kind.__members__))}."
    found = {name: member for name, member in members(kind).items() if not isinstance(member, enum.Enum)}
    # A field that is kept out of the repr is the methods' own business.
    inner = {f.name for f in dataclasses.fields(kind) if not f.repr} if dataclasses.is_dataclass(kind) else set()
    if values := [name for name, member in found.items() if is_constant(member) and name not in {*arguments, *inner}]:
        yield f"It also has {_listed(values)}."
    lines = [
        f"- `{name}{f'({_arguments(member)})' if callable(member) else ''}`: {_summary(member)}"
        for name, member in found.items()
        if not is_constant(member)
    ]
    if lines:
        yield "\n".join(lines)


def _arguments(member: Any) -> str:
    return ", ".join(parameters(member))


def _summary(member: Any) -> str:
    return " ".join(own_docstring(member).split())


def _markdown(docstring: str) -> str:
    """Examples become `pycon` blocks, and sections of arguments become lists."""

    def paragraph(text: str) -> str:
        if text.startswith(">>>"):
            return f"```pycon\n{text}\n```"
        if text.startswith(("Args:\n", "Attributes:\n")):
            return _ENTRY.sub(r"- `\1`: ", text.partition("\n")[2]).replace("\n        ", "\n  ")
        return text

    return "\n\n".join(map(paragraph, docstring.split("\n\n")))


def _listed(names: list[str] | tuple[str, ...]) -> str:
    return ", ".join(f"`{name}`" for name in names)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
