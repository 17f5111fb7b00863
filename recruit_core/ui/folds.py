"""Parts of a page that cost nothing while they are folded away."""

from collections.abc import Callable
from typing import Literal

import streamlit as st


def fold(label: str, draw: Callable[[], None], *, key: str, icon: str = "", is_open: bool = False) -> None:
    """An expander whose content is drawn only while it is open.

    Streamlit closes it again when its label changes, so a label must not hold a count or a setting.
    """
    kind: Literal["default", "compact"] = "default" if icon else "compact"
    box = st.expander(
        label, is_open, key=key, icon=f":material/{icon}:" if icon else None, type=kind, on_change="rerun"
    )
    if box.open:
        with box:
            draw()
