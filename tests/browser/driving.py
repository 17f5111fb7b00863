"""Driving the app in the system's Chromium."""

import os
import shutil

PATIENCE_MS = 60_000
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_OFFLINE = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
)

# A widget's change is sent after a short delay, so one idle moment proves nothing. The page then calls itself idle
# until the server answers, however long that takes, so requests for a run are watched too.
_IDLE_FOR_A_WHILE = """([quiet, patience]) => new Promise(done => {
    const start = window.busyAt = performance.now();
    if (!('unanswered' in window)) {
        const send = WebSocket.prototype.send, RERUN = 0x5a;
        const answered = () => { window.unanswered = null; window.busyAt = performance.now(); };
        window.unanswered = null;
        WebSocket.prototype.send = function (data) {
            if (data[0] === RERUN) (window.unanswered = this).addEventListener('message', answered, {once: true});
            send.call(this, data);
        };
    }
    const unfolding = animation => animation.playState === 'running' && animation.effect?.target?.tagName === 'DETAILS';
    const timer = setInterval(() => {
        const app = document.querySelector('[data-testid="stApp"]'), now = performance.now();
        const idle = app?.dataset.testScriptState === 'notRunning'
            && window.unanswered?.readyState !== WebSocket.OPEN
            && document.querySelector('[data-testid="stElementContainer"]')
            && !document.querySelector('[data-testid="stSkeleton"], [data-stale="true"], .st-key-opening')
            && !document.getAnimations().some(unfolding);
        if (!idle) window.busyAt = now;
        const settled = now - window.busyAt > quiet;
        if (settled || now - start > patience) { clearInterval(timer); done(settled); }
    }, 50);
})"""


def find_chromium():
    """The path in RECRUIT_TEST_CHROMIUM, else the first browser on PATH, else None."""
    chosen = os.environ.get("RECRUIT_TEST_CHROMIUM")
    return chosen or next(filter(None, map(shutil.which, _NAMES)), None)


def launch_chromium(playwright):
    """A headless browser that can reach only this computer."""
    return playwright.chromium.launch(executable_path=find_chromium(), args=_OFFLINE)


def wait_until_idle(page, quiet_ms=500):
    """Wait until the page has finished running and has stayed so for a moment."""
    if not page.evaluate(_IDLE_FOR_A_WHILE, [quiet_ms, 3 * PATIENCE_MS]):
        raise TimeoutError("The page is still running.")


def visit(page, url):
    """Open an address and wait for the app."""
    page.goto(url)
    wait_until_idle(page)
    return page
