"""The Offers page is short, and while the other methods are still being tried it neither jumps nor mixes figures."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, visit, wait_until_idle
from tests.browser.offers_page import answer, by_area, open_sample, press, set_rounds

pytestmark = pytest.mark.slow

# At every frame of a run: is the answer new, where are the parts of the page, and is the comparison old but legible?
_WATCH_A_RUN = """() => {
    const card = () => document.querySelector('[class*="st-key-answer-"]');
    const before = card().textContent;
    window.frames_seen = [];
    const note = () => {
        const figures = [...document.querySelectorAll('.st-key-comparison :is(.stMarkdown p, .stVegaLiteChart)')];
        const isOld = figure => figure.closest('[data-stale="true"]');
        const isLegible = figure => getComputedStyle(figure).visibility === 'visible';
        if (card().textContent !== before) window.frames_seen.push({
            at: performance.now(),
            old: figures.filter(isOld).length,
            oldButLegible: figures.filter(isOld).filter(isLegible).length,
            isAllLegible: figures.every(isLegible),
            tops: ['.st-key-names', '.st-key-target', '.st-key-more-settings']
                .map(part => document.querySelector(part).getBoundingClientRect().top),
        });
        requestAnimationFrame(note);
    };
    note();
}"""


def cuts_off_names(page):
    return page.locator(".st-key-names .dvn-scroller").evaluate("table => table.scrollWidth > table.clientWidth")


def test_the_page_fits_two_screens_and_the_names_fit_their_table(page, server):
    visit(page, server)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight") < 2.2 * LAPTOP["height"]
    assert not cuts_off_names(page)
    open_sample(page, "Laboratories with advisers")
    press(page, "Mark as sent")
    expect(page.locator(".st-key-names th", has_text="Status")).to_be_attached()
    expect(page.locator(".st-key-names th", has_text="Chance")).to_be_attached()
    assert not cuts_off_names(page)


def test_a_new_answer_holds_still_and_no_old_figure_can_be_read_beside_it(page, server):
    open_sample(visit(page, server), "PhD admissions")
    by_area(page)
    set_rounds(page, 3)
    slider = page.get_by_role("slider", name="Seats to fill")
    slider.focus()
    page.evaluate(_WATCH_A_RUN)
    slider.press("ArrowRight")
    expect(answer(page)).to_contain_text("for 31 seats")
    wait_until_idle(page)
    frames = page.evaluate("window.frames_seen")
    # The style sheet lets an old figure stand for 0.3 s, so that a quick run does not flicker.
    settled = [frame for frame in frames if frame["at"] > frames[0]["at"] + 400]
    assert any(frame["old"] for frame in settled), "The answer did not come before the comparison."
    assert not any(frame["oldButLegible"] for frame in settled)
    assert frames[-1]["isAllLegible"]
    assert all(frame["tops"] == frames[-1]["tops"] for frame in settled)
