"""A faculty search and a PhD season in Chromium, from the first offers to the last reply, on the desktop app.

The peer is the same server after it has drawn its first page. Exits with status 1 if a season takes too much memory.
"""

import sys
import tempfile
from pathlib import Path

import psutil
from playwright.sync_api import Browser, expect, sync_playwright
from tabulate import tabulate

from tests.browser.driving import LAPTOP, PATIENCE_MS, launch_chromium, visit
from tests.browser.whole_season import play
from tests.servers import desktop_server

MEMORY_MB = 500


def peak_of_the_server() -> float:
    """The most resident memory that the running server has had, in MB, as Linux counts it."""
    [server] = (child for child in psutil.Process().children() if "streamlit" in child.cmdline())
    status = dict(line.split(":", 1) for line in Path(f"/proc/{server.pid}/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) * 1024 / 1e6


def first_page(browser: Browser) -> float:
    with tempfile.TemporaryDirectory() as folder, desktop_server(Path(folder)) as url:
        with browser.new_page(viewport=LAPTOP) as page:
            visit(page, url)
        return peak_of_the_server()


def season(browser: Browser, sample: str) -> float:
    peaks = []
    with tempfile.TemporaryDirectory() as folder, browser.new_page(viewport=LAPTOP) as page:
        page.set_default_timeout(PATIENCE_MS)
        play(page, Path(folder), sample, lambda: peaks.append(peak_of_the_server()))
    return max(peaks)


def main() -> int:
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright, launch_chromium(playwright) as browser:
        peer = first_page(browser)
        peaks = {sample: season(browser, sample) for sample in ("faculty", "phd")}
    rows = [("The first page", peer, 1.0), *((sample, peak, peak / peer) for sample, peak in peaks.items())]
    print(tabulate(rows, ["Season", "Peak MB", "Times the first page"], floatfmt=("", ".0f", ".2f")))
    return int(max(peaks.values()) >= MEMORY_MB)


if __name__ == "__main__":
    sys.exit(main())
