"""Where a whole journey is taken, and the pictures of its screens.

Each journey runs once. With RECRUIT_TEST_SCREENS set to a folder, it runs at both widths in both themes, and leaves a
picture of every step there.
"""

import os
from itertools import count
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, PHONE, wait_until_idle

FOLDER = os.environ.get("RECRUIT_TEST_SCREENS")
WIDTHS = {"laptop": LAPTOP, "phone": PHONE}

_MAIN = "document.querySelector('[data-testid=stMain]')"


def taken_on(width, theme):
    ways = [(w, t) for w in WIDTHS for t in ("light", "dark")] if FOLDER else [(width, theme)]
    return pytest.mark.parametrize(("width", "theme"), ways)


def onlooker(page, name):
    """`look(step)` checks that the screen shows no crash and does not scroll sideways."""
    steps = count(1)

    def look(step, whole=True):
        expect(page.get_by_test_id("stException")).to_have_count(0)
        assert page.evaluate(f"{_MAIN}.scrollWidth <= {_MAIN}.clientWidth"), step
        if FOLDER:
            size = page.viewport_size
            if whole:
                page.set_viewport_size(size | {"height": page.evaluate(f"{_MAIN}.scrollHeight")})
            wait_until_idle(page)
            page.screenshot(path=Path(FOLDER) / f"{name}-{next(steps):02}-{step}.png")
            page.set_viewport_size(size)

    return look
