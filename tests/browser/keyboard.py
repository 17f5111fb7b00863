"""Using the app with keys alone: nothing here clicks, or sets the focus."""

from playwright.sync_api import expect

from tests.browser.driving import wait_until_idle

MOST_TABS = 150
"""More than it takes to go once round any page, so a control that is not reached by then cannot be."""

_HOLDS_THE_FOCUS = "element => element.contains(document.activeElement)"
_LACKS_A_RING = """() => document.activeElement.matches('a, button, summary')
    && getComputedStyle(document.activeElement).outlineStyle === 'none'"""


def tab_to(control, backwards=False, most=MOST_TABS):
    """Press Tab until the focus is on or in a control. Each link, button and fold on the way must show a ring."""
    page = control.page
    control.wait_for(state="attached")
    for _ in range(most):
        page.keyboard.press("Shift+Tab" if backwards else "Tab")
        assert not page.evaluate(_LACKS_A_RING), page.evaluate("document.activeElement.outerHTML")
        if control.evaluate(_HOLDS_THE_FOCUS):
            return
    raise AssertionError(f"{most} Tabs do not reach {control}.")


def strike(page, *keys):
    """Press these keys in turn, and wait for the page."""
    for key in keys:
        page.keyboard.press(key, delay=40)
    wait_until_idle(page, quiet_ms=300)


def use(control, *keys, **way):
    """Tab to a control, as `tab_to` does, and press these keys there, or else Enter."""
    tab_to(control, **way)
    strike(control.page, *(keys or ["Enter"]))


def change_page(page, name):
    """Go back through the page to the sidebar, and follow a link there."""
    use(page.get_by_test_id("stSidebar").get_by_role("link", name=name), backwards=True)
    expect(page.get_by_role("heading", name=name, exact=True, level=1)).to_be_visible()
    wait_until_idle(page, quiet_ms=300)
