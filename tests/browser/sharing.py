"""The steps of saving and sharing, as a visitor takes them."""

from playwright.sync_api import expect


def button(page, name):
    """A button by its words, whatever icon stands before them."""
    return page.get_by_role("button").filter(has=page.get_by_text(name, exact=True)).filter(visible=True)


def save(page, name):
    page.get_by_label("Save the plan on screen as").fill(name)
    button(page, "Save").click()
    expect(page.get_by_text(f"Saved as “{name}”")).to_be_visible()


def create_link(page):
    button(page, "Share").click()
    button(page, "Create link").click()
    link = page.get_by_test_id("stCode").filter(has_text="?share=").inner_text().strip()
    page.keyboard.press("Escape")
    return link
