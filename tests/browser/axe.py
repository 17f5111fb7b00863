"""Checking what is on the screen with axe-core, in the light theme and in the dark."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

_CALENDAR_HEADER = "[data-testid=stDateInputCalendar] header"
_PAGE_HEADER_WITH_CALENDAR = "body:has([data-testid=stDateInputCalendar]) [data-testid=stHeader]"

# Faults in Streamlit's own markup, which no argument, theme or style sheet can reach: axe's rule, and the element.
STREAMLITS = [
    # The drop zone is marked as decoration, and yet has a label. The button inside it works, and has a name.
    ("presentation-role-conflict", "[data-testid=stFileUploaderDropzone]"),
    # An open list of options, and a tooltip, are put at the end of the document, outside the main part.
    ("region", "[data-testid=stSelectboxVirtualDropdown] [role=listbox]"),
    ("region", "#stFloatingOverlayPortal:has([role=tooltip])"),
    # An open calendar has a <header>, which counts as a second banner of the page.
    ("landmark-banner-is-top-level", _CALENDAR_HEADER),
    ("landmark-no-duplicate-banner", _PAGE_HEADER_WITH_CALENDAR),
    ("landmark-unique", _PAGE_HEADER_WITH_CALENDAR),
]

_RULES_OF_COLOUR = ["color-contrast", "link-in-text-block"]

# Colours fade from one theme to the other, and one that is caught halfway would be a false alarm.
_NO_FADING = "* { transition: none !important; }"

_OUR_FAULTS = """async ([options, excused]) => {
    const {violations} = await axe.run({...options, resultTypes: ['violations'], elementRef: true});
    return violations.flatMap(({id, nodes}) => nodes
        .filter(node => !excused.some(([rule, selector]) => rule === id && node.element.matches(selector)))
        .map(node => `${id}: ${node.html} ${node.failureSummary}`));
}"""

# Axe asks for no name on a grid. Without one, a screen reader gives every table's tools the same names.
_NAMELESS_TABLES = """() => [...document.querySelectorAll('[data-testid=stDataFrame]:has([aria-label=Fullscreen])')]
    .map(table => `a table without alt: ${table.querySelector('thead')?.textContent}`)"""


def find_faults(page):
    """A line for each fault that is not Streamlit's. The page is left in the light theme."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
        page.add_style_tag(content=_NO_FADING)
    faults = page.evaluate(_NAMELESS_TABLES)
    # The markup is the same in both themes, so only the colours are checked twice.
    for theme, options in (("dark", {"runOnly": _RULES_OF_COLOUR}), ("light", {})):
        page.emulate_media(color_scheme=theme)
        expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", theme)
        faults += [f"{theme}, {fault}" for fault in page.evaluate(_OUR_FAULTS, [options, STREAMLITS])]
    return faults
