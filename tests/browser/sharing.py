"""The steps of saving and sharing, as a visitor takes them."""

from playwright.sync_api import expect

from tests.browser.driving import wait_until_idle


def button(page, name):
    """A button by its words, whatever icon stands before them."""
    return page.get_by_role("button").filter(has=page.get_by_text(name, exact=True)).filter(visible=True)


def go_to(page, name):
    page.get_by_test_id("stSidebar").get_by_role("link", name=name).click()
    expect(page.get_by_role("heading", name=name, exact=True)).to_be_visible()
    wait_until_idle(page, 200)


def save(page, name):
    page.get_by_label("Save the plan on screen as").fill(name)
    button(page, "Save").click()
    expect(page.get_by_text(f"Saved as “{name}”")).to_be_visible()


def create_link(page):
    button(page, "Share").click()
    button(page, "Create link").click()
    link = page.get_by_test_id("stCode").inner_text().strip()
    page.keyboard.press("Escape")
    return link


def answer(page):
    """The card at the top of the page."""
    return page.locator('[class*="st-key-answer-"]').first
