"""Parts of a page that cost nothing while they are out of sight."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

T = TypeVar("T")


def fold(label: str, draw: Callable[[], T], *, key: str, icon: str = "", is_open: bool = False) -> T | None:
    """An expander whose content is drawn only while it is open. Returns what `draw` does, if it is.

    Streamlit closes it again when its label changes, so a label must not hold a count or a setting.
    """
    kind: Literal["default", "compact"] = "default" if icon else "compact"
    box = st.expander(
        label, is_open, key=key, icon=f":material/{icon}:" if icon else None, type=kind, on_change="rerun"
    )
    if not box.open:
        return None
    with box:
        return draw()


def choose_view(views: Iterable[str], key: str) -> str:
    """A row of buttons, and the view that is chosen, which outlasts a page switch. Unlike tabs, no other is run."""
    names = list(views)
    chosen = st.pills(
        "View", names, default=names[0], required=True, key=key, label_visibility="collapsed", persist_state="session"
    )
    return chosen or names[0]


def in_columns(items: Sequence[T], abreast: int) -> Iterator[tuple[DeltaGenerator, T]]:
    """Each item with a column of its own, in rows of so many `abreast`."""
    for first in range(0, len(items), abreast):
        yield from zip(st.columns(abreast), items[first:], strict=False)
