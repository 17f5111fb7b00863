"""How long the Offers page takes to redraw after a slider moves, on the 300-candidate sample.

Every move is to a setting not seen before, so every method is solved afresh. The time runs from the moment Chromium
sends the move to the moment the run has ended and the page has been painted. The peer is the same move on
`bare_page.py`, in turns with ours.
"""

import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright
from tabulate import tabulate

from recruit_core.offers.losses import LOSSES
from recruit_core.roster.samples import SAMPLES
from tests.browser.driving import LAPTOP, launch_chromium, visit, wait_until_idle
from tests.browser.offers_page import by_area, pick, press, set_rounds
from tests.servers import desktop_server, streamlit_server

MOVES, SLOW_MOVES = 12, 4
SLIDERS = ("Seats to fill", "Penalty per extra person")
ASSUMPTIONS = "What hurts, and good and bad years"

_TIME_A_RUN = """() => {
    const send = WebSocket.prototype.send;
    const app = document.querySelector('[data-testid="stApp"]');
    const card = () => document.querySelector('[class*="st-key-answer-"]')?.textContent;
    const before = card(), since = () => (performance.now() - sent) / 1000;
    let sent, answered;
    WebSocket.prototype.send = function (data) {
        sent = performance.now();
        WebSocket.prototype.send = send;
        send.call(this, data);
    };
    const watch = setInterval(() => { if (sent && card() && card() !== before) answered ??= since(); }, 10);
    window.redrawn = null;
    const done = times => window.redrawn = times;
    new MutationObserver((_, observer) => {
        if (sent && app.dataset.testScriptState === 'notRunning') {
            observer.disconnect();
            clearInterval(watch);
            requestAnimationFrame(() => setTimeout(() => done([answered, since()])));
        }
    }).observe(app, {attributeFilter: ['data-test-script-state']});
}"""


def timed_move(page: Page, move: int) -> tuple[float | None, float]:
    """The seconds until the answer changes, if it does, and until the whole page is there."""
    # Now and then the browser never shows that a short run is under way. The slider is then moved once more.
    for _ in range(3):
        page.evaluate(_TIME_A_RUN)
        page.get_by_role("slider", name=SLIDERS[move % 2]).press("ArrowRight")
        wait_until_idle(page, quiet_ms=700)
        if times := page.evaluate("window.redrawn"):
            return tuple(times)
    raise TimeoutError("The page does not run.")


def row(label: str, page: Page, bare: Page, moves: int = MOVES) -> tuple[object, ...]:
    """Move the two sliders in turn."""
    times = [(*timed_move(page, move), timed_move(bare, move)[1]) for move in range(moves)]
    answers, wholes, peers = zip(*times, strict=True)
    answer = median(seconds for seconds in answers if seconds)
    return label, answer, median(wholes), max(wholes), median(peers), median(wholes) / median(peers)


def open_afresh(page: Page, sample: str, loss: str = "L1+") -> Page:
    """A sample at its defaults, but for the loss."""
    page.get_by_role("button", name=SAMPLES[sample].label).click()
    wait_until_idle(page)
    if loss != "L1+":
        press(page, ASSUMPTIONS)
        pick(page, "What hurts", LOSSES[loss].label)
        press(page, ASSUMPTIONS)
    return page


def main() -> None:
    """Print the table."""
    with (
        tempfile.TemporaryDirectory() as folder,
        desktop_server(Path(folder)) as url,
        streamlit_server(Path(folder), script=Path(__file__).with_name("bare_page.py")) as bare_url,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        page, bare = (visit(browser.new_page(viewport=LAPTOP), address) for address in (url, bare_url))
        page.get_by_text("Try a sample").click()
        rows = [row("25 candidates", open_afresh(page, "faculty"), bare)]
        rows += [row(f"300, {loss}", open_afresh(page, "phd", loss), bare) for loss in LOSSES]
        set_rounds(open_afresh(page, "phd"), 2)
        rows.append(row("300, two rounds", page, bare, SLOW_MOVES))
        by_area(open_afresh(page, "phd"))
        rows.append(row("300, six areas", page, bare, SLOW_MOVES))
        set_rounds(page, 2)
        rows.append(row("300, both", page, bare, SLOW_MOVES))
    headers = ("Plan", "Answer (s)", "Whole page (s)", "Slowest (s)", "Bare page (s)", "Whole ÷ bare")
    print(tabulate(rows, headers, "github", floatfmt=".2f"))


if __name__ == "__main__":
    main()
