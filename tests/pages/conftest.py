"""What AppTest does not give: the files behind download buttons."""

from dataclasses import dataclass
from functools import cached_property

import pytest
import streamlit as st


@dataclass
class Download:
    build: object
    name: str

    @cached_property
    def workbook(self):
        return self.build()


@pytest.fixture
def downloads(monkeypatch):
    """By its key, the file of each download button that was drawn."""
    found, draw = {}, st.download_button

    def record(label, build, name, *arguments, key, **options):
        found[key] = Download(build, name)
        return draw(label, build, name, *arguments, key=key, **options)

    monkeypatch.setattr(st, "download_button", record)
    return found
