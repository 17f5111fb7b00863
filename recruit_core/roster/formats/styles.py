"""The colours and indents of a workbook's styles."""

import colorsys
import re
from xml.etree.ElementTree import Element, fromstring

import xlrd

from recruit_core.roster.grid import PLAIN, Look

_WHITE = "FFFFFF"
_BLACK = "000000"
_THEME_SLOTS = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
"""The theme's colours, in the order in which a style counts them."""
_OFFICE_THEME = (_WHITE, _BLACK, "E7E6E6", "44546A", "4472C4", "ED7D31", "A5A5A5", "FFC000", "5B9BD5", "70AD47")
"""What Excel shows for a workbook that has no theme of its own."""


def look_of(fill: str, font: str, indent: int) -> Look:
    """A look, from colours as a file gives them. What is no colour, such as "transparent", is left out."""

    def checked(colour: str, usual: str) -> str:
        digits = colour.upper()[-6:]
        return digits if re.fullmatch("[0-9A-F]{6}", digits) and digits != usual else ""

    return Look(checked(fill, _WHITE), checked(font, _BLACK), indent)


def looks_by_style(styles_xml: bytes, theme_xml: bytes) -> dict[int, Look]:
    """The look of each style of an .xlsx workbook that is not plain, by its number."""
    if not styles_xml:
        return {}
    styles = fromstring(styles_xml)
    theme = _theme(theme_xml)
    palette = [entry.get("rgb", "") for entry in styles.iterfind("{*}colors/{*}indexedColors/*")] or _old_palette()
    fills = [_colour(_fill_colour(fill), theme, palette) for fill in styles.iterfind("{*}fills/*")]
    fonts = [_colour(font.find("{*}color"), theme, palette) for font in styles.iterfind("{*}fonts/*")]
    looks = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/*")):
        alignment = style.find("{*}alignment")
        indent = 0 if alignment is None else int(float(alignment.get("indent", 0)))
        looks[number] = look_of(_at(fills, style.get("fillId")), _at(fonts, style.get("fontId")), indent)
    return {number: look for number, look in looks.items() if look != PLAIN}


def _fill_colour(fill: Element) -> Element | None:
    pattern = fill.find("{*}patternFill")
    return None if pattern is None or pattern.get("patternType", "none") == "none" else pattern.find("{*}fgColor")


def _theme(xml: bytes) -> list[str]:
    scheme = fromstring(xml).find(".//{*}clrScheme") if xml else None
    if scheme is None:
        return list(_OFFICE_THEME)
    entries = (scheme.find(f"{{*}}{slot}/*") for slot in _THEME_SLOTS)
    return ["" if entry is None else entry.get("lastClr") or entry.get("val", "") for entry in entries]


def _old_palette() -> list[str]:
    """The numbered colours of Excel 97, which later files may still use."""
    palette = xlrd.formatting.excel_default_palette_b8
    return [bytes(colour).hex() for colour in (*palette[:8], *palette)]


def _at(colours: list[str], index: str | None) -> str:
    return colours[int(index)] if index and index.isdigit() and int(index) < len(colours) else ""


def _colour(element: Element | None, theme: list[str], palette: list[str]) -> str:
    if element is None:
        return ""
    colour = (element.get("rgb") or _at(theme, element.get("theme")) or _at(palette, element.get("indexed")))[-6:]
    tint = float(element.get("tint", 0))
    return _tinted(colour, tint) if tint and re.fullmatch("[0-9A-Fa-f]{6}", colour) else colour


def _tinted(colour: str, tint: float) -> str:
    """A tint from -1 to 1 takes the lightness that share of the way to black or to white."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(colour)))
    lightness += tint * (1 - lightness if tint > 0 else lightness)
    return "".join(f"{round(255 * part):02X}" for part in colorsys.hls_to_rgb(hue, lightness, saturation))
