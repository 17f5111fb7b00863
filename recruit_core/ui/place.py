"""A place on a page that is kept for something which takes a while to work out."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


class Place:
    """What it held stays in view until it is drawn again. `st.empty` would clear it at every move of a slider."""

    def __init__(self) -> None:
        self._next = st.container()

    def clear(self) -> None:
        """Take away what it holds."""
        self._next = self._next.empty()

    def for_now(self) -> DeltaGenerator:
        """For something that will be drawn over, with at least as many elements."""
        self.clear()
        return self.last()

    def last(self) -> DeltaGenerator:
        """For what stays."""
        return self._next.container(gap="xsmall")
