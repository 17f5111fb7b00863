"""Remake the pictures in docs/pictures from the running app. Run with `python -m scripts.make_pictures`."""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driving import launch_chromium, visit
from tests.browser.offers_page import by_area, go_to, open_sample, press, set_slider
from tests.servers import desktop_server

PICTURES = Path(__file__).parents[1] / "docs" / "pictures"


def main() -> None:
    """The Offers page, the limit on risk and a season, on the faculty sample; and the PhD sample's areas."""
    with (
        tempfile.TemporaryDirectory() as folder,
        desktop_server(Path(folder)) as url,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        page = visit(browser.new_page(viewport={"width": 1366, "height": 750}), url)
        page.screenshot(path=PICTURES / "offers.png")
        page.set_viewport_size({"width": 1366, "height": 950})
        go_to(page, "What if")
        press(page, "Limit the risk")
        page.screenshot(path=PICTURES / "risk.png")
        page.set_viewport_size({"width": 1366, "height": 1750})
        go_to(page, "Offers")
        set_slider(page, "Rounds of offers", 3)
        press(page, "Faculty search: we set the deadlines")
        press(page, "Timing")
        page.screenshot(path=PICTURES / "season.png")
        page = visit(browser.new_page(viewport={"width": 1366, "height": 2200}), url)
        open_sample(page, "PhD admissions")
        by_area(page)
        top, end = (
            page.get_by_role("heading", name=name, exact=True).bounding_box() for name in ("By area", "Who is next")
        )
        assert top and end
        clip = {"x": top["x"] - 20, "y": top["y"], "width": top["width"] + 40, "height": end["y"] - top["y"]}
        page.screenshot(path=PICTURES / "areas.png", clip=clip)


if __name__ == "__main__":
    main()
