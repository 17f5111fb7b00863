"""Remake the pictures in docs/pictures from the running app. Run with `python -m scripts.make_pictures`."""

import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import PRESETS, as_new_plan
from recruit_core.scenario.workbook import export_workbook
from tests.browser.driving import launch_chromium, visit
from tests.browser.offers_page import by_area, go_to, open_sample, press, upload
from tests.servers import desktop_server

PICTURES = Path(__file__).parents[1] / "docs" / "pictures"
FACULTY = PRESETS["Faculty search: we set the deadlines"]


def season(browser: Browser) -> None:
    """The faculty sample by date, in its second week."""
    first = as_new_plan(Scenario.for_sample()).with_settings(today="2027-02-01", closes="2027-03-31", **FACULTY)
    plan = make_plan(first)
    asked = plan.ids(plan.new_offers)
    later = first.with_offers_sent(asked).with_settings(today="2027-02-12")
    later = later.with_reply(asked[0], "declined", on="2027-02-05").with_reply(asked[1], "accepted", on="2027-02-09")
    later = later.with_reply(asked[2], "declined").with_reply(asked[3], "leaning yes", note="Second visit on Friday")
    later = later.with_reply(plan.ids(plan.chosen.waitlist)[3], "open", available_until="2027-02-13")
    with tempfile.TemporaryDirectory() as folder, desktop_server(Path(folder), later.settings.today) as url:
        copy = Path(folder) / "Faculty search.xlsx"
        copy.write_bytes(export_workbook(later))
        page = visit(browser.new_page(viewport={"width": 1366, "height": 1090}), url)
        upload(page, copy)
        go_to(page, "Season")
        page.screenshot(path=PICTURES / "season.png")


def main() -> None:
    """The Offers page, the limit on risk and a season, on the faculty sample; and the PhD sample's areas."""
    with (
        tempfile.TemporaryDirectory() as folder,
        desktop_server(Path(folder)) as url,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        page = visit(browser.new_page(viewport={"width": 1366, "height": 730}), url)
        page.screenshot(path=PICTURES / "offers.png")
        page.set_viewport_size({"width": 1366, "height": 1020})
        go_to(page, "What if")
        press(page, "Limit the risk")
        page.screenshot(path=PICTURES / "risk.png")
        page = visit(browser.new_page(viewport={"width": 1366, "height": 2200}), url)
        open_sample(page, "PhD admissions")
        by_area(page)
        press(page, "By area: the offers and the risk of each")
        page.locator(".st-key-by-area-box").screenshot(path=PICTURES / "areas.png")
        season(browser)


if __name__ == "__main__":
    main()
