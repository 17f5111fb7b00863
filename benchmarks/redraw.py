"""How long a page takes to follow a slider or a reply, beside `bare_page.py`, which is moved in turns with ours.

Every move is to a setting not seen before, so every method is solved afresh. A time runs from the moment that Chromium
sends the move until it has painted the part in question. The words given on the command line pick some of the rows.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright
from tabulate import tabulate

from recruit_core.offers.losses import LOSSES
from recruit_core.roster.samples import SAMPLES
from tests.browser.driving import LAPTOP, launch_chromium, visit, wait_until_idle
from tests.browser.offers_page import by_area, go_to, open_settings, pick, press, set_rounds, upload_with_advisers
from tests.servers import desktop_server, streamlit_server

MOVES = 12
SLOW_MOVES = 6
SLIDERS = ("Seats to fill", "Penalty")
ANSWER = '[class*="st-key-answer-"]'
FIRST_SCREEN = f"{ANSWER}, .st-key-names, .st-key-sliders-and-risk"
TALLY = ".st-key-tally"

# Streamlit marks all that is on the page as stale when a run starts, and each element as fresh when it comes again.
_TIME_A_RUN = """parts => {
    const send = WebSocket.prototype.send;
    const app = document.querySelector('[data-testid="stApp"]');
    const isStale = part => document.querySelector(`:is(${part}) [data-stale="true"], :is(${part})[data-stale="true"]`);
    const times = parts.map(() => null), states = parts.map(() => 'old');
    let sent;
    WebSocket.prototype.send = function (data) {
        sent = performance.now();
        WebSocket.prototype.send = send;
        send.call(this, data);
    };
    const oncePainted = note => requestAnimationFrame(() => setTimeout(() => note((performance.now() - sent) / 1000)));
    window.redrawn = null;
    new MutationObserver((changes, observer) => {
        if (!sent) return;
        const hasEnded = app.dataset.testScriptState === 'notRunning'
            && changes.some(change => change.attributeName === 'data-test-script-state');
        parts.forEach((part, k) => {
            if (states[k] === 'old' && isStale(part)) states[k] = 'stale';
            if (states[k] === 'stale' && !isStale(part) || hasEnded && states[k] !== 'new') {
                states[k] = 'new';
                oncePainted(seconds => times[k] = seconds);
            }
        });
        if (hasEnded) {
            observer.disconnect();
            oncePainted(seconds => window.redrawn = [...times, seconds]);
        }
    }).observe(app, {subtree: true, childList: true, attributeFilter: ['data-test-script-state', 'data-stale']});
}"""

Move = Callable[[Page, int], None]
Row = tuple[object, ...]


def slide(page: Page, move: int) -> None:
    """Move the two sliders in turn."""
    page.get_by_role("slider", name=SLIDERS[move % 2]).press("ArrowRight")


def reply(page: Page, move: int) -> None:
    """Of every three people, one accepts."""
    row = page.locator(".st-key-reply-rows").get_by_role("radiogroup").nth(move)
    row.get_by_text("Declined" if move % 3 else "Accepted").click()


def time_move(page: Page, make: Move, move: int, parts: tuple[str, ...] = ()) -> list[float]:
    """The seconds until each of the `parts`, given as selectors, is new, and until the whole page is."""
    page.evaluate(_TIME_A_RUN, parts)
    make(page, move)
    wait_until_idle(page, quiet_ms=700)
    # Now and then the browser never shows that a short run is under way.
    return page.evaluate("window.redrawn") or time_move(page, make, move + MOVES, parts)


def measure(label: str, page: Page, bare: Page, moves: int = MOVES, make: Move = slide) -> Row:
    """The medians for the first part and the second, and their ratios to the bare page."""
    parts = (FIRST_SCREEN,) if make is slide else (TALLY, ANSWER)
    times = [(*time_move(page, make, move, parts)[:2], *time_move(bare, slide, move)) for move in range(moves)]
    first, second, peer = map(median, zip(*times, strict=True))
    return label, first, second, peer, first / peer, second / peer


def open_afresh(page: Page, sample: str, loss: str = "L1+") -> Page:
    """A sample at its defaults, but for the loss."""
    page.get_by_role("button", name=SAMPLES[sample].label).click()
    wait_until_idle(page)
    if loss != "L1+":
        open_settings(page, "What hurts, and good and bad years")
        pick(page, "What hurts", LOSSES[loss].label)
        press(page, "More settings")
    return page


def in_one_batch(page: Page, bare: Page, _: Path) -> Iterator[Row]:
    yield measure("The faculty sample", open_afresh(page, "faculty"), bare)
    for loss in LOSSES:
        yield measure(f"300 people, {loss}", open_afresh(page, "phd", loss), bare)


def in_rounds(page: Page, bare: Page, _: Path) -> Iterator[Row]:
    set_rounds(open_afresh(page, "phd"), 2)
    press(page, "More settings")
    yield measure("300 people, two rounds", page, bare, SLOW_MOVES)
    by_area(page)
    press(page, "More settings")
    yield measure("The same with six areas", page, bare, SLOW_MOVES)


def with_advisers(page: Page, bare: Page, folder: Path) -> Iterator[Row]:
    upload_with_advisers(page, folder)
    press(page, "Show the plan")
    yield measure("450 people, a calendar and 20 advisers", page, bare, SLOW_MOVES)
    go_to(page, "Season")
    press(page, "Mark as sent")
    yield measure("A reply in that season: recorded, new advice", page, bare, make=reply)


CASES = {"batch": in_one_batch, "rounds": in_rounds, "advisers": with_advisers}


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
        rows = [row for name in sys.argv[1:] or CASES for row in CASES[name](page, bare, Path(folder))]
    headers = ("Plan", "Answer (s)", "Whole page (s)", "Bare page (s)", "Answer ÷ bare", "Whole ÷ bare")
    print(tabulate(rows, headers, "github", floatfmt=("", ".3f", ".3f", ".3f", ".1f", ".1f")))


if __name__ == "__main__":
    main()
