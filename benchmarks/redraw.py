"""How long the Offers page takes to redraw after a slider moves, on the 300-candidate sample.

Every move is to a setting not seen before, so every method is solved afresh. The time runs from the moment
Chromium sends the move to the moment the run has ended and the answer has been painted. The peer is the same
move on the 25-candidate sample, which is mostly Streamlit's own cost.
"""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright
from tabulate import tabulate

from recruit_core.offers.losses import LOSSES
from recruit_core.roster.samples import SAMPLES
from tests.browser.driving import LAPTOP, launch_chromium, visit, wait_until_idle
from tests.browser.offers_page import pick
from tests.servers import streamlit_server

MOVES = 8
SLIDERS = ("Seats to fill", "Penalty per extra person")

_TIME_A_RUN = """() => {
    const send = WebSocket.prototype.send;
    const app = document.querySelector('[data-testid="stApp"]');
    let sent;
    WebSocket.prototype.send = function (data) {
        sent = performance.now();
        WebSocket.prototype.send = send;
        send.call(this, data);
    };
    window.redrawn = new Promise(done => new MutationObserver((_, observer) => {
        if (sent && app.dataset.testScriptState === 'notRunning') {
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => done((performance.now() - sent) / 1000)));
        }
    }).observe(app, {attributeFilter: ['data-test-script-state']}));
}"""


def redraw_seconds(page: Page) -> list[float]:
    """The time of each of several moves, of the two sliders in turn."""
    seconds = []
    for move in range(MOVES):
        page.evaluate(_TIME_A_RUN)
        page.get_by_role("slider", name=SLIDERS[move % 2]).press("ArrowRight")
        seconds.append(page.evaluate("window.redrawn"))
        wait_until_idle(page)
    return seconds


def measure(page: Page, sample: str, loss: str) -> list[float]:
    """Open a sample at its defaults, choose the loss, and move the sliders."""
    page.get_by_role("button", name=SAMPLES[sample].label).click()
    wait_until_idle(page)
    pick(page, "What hurts", LOSSES[loss].label)
    return redraw_seconds(page)


def main() -> None:
    """Print the table."""
    rows = []
    with (
        tempfile.TemporaryDirectory() as folder,
        streamlit_server(Path(folder), {"RECRUIT_DESKTOP": "1"}) as url,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        page = visit(browser.new_page(viewport=LAPTOP), url)
        page.get_by_text("Try a sample").click()
        peer = statistics.median(measure(page, "faculty", "L1+"))
        for loss in LOSSES:
            seconds = measure(page, "phd", loss)
            rows.append((loss, statistics.median(seconds), max(seconds), statistics.median(seconds) / peer))
    headers = ("Loss", "Median redraw (s)", "Slowest (s)", "Median ÷ faculty sample")
    print(tabulate(rows, headers, "github", floatfmt=".2f"))


if __name__ == "__main__":
    main()
