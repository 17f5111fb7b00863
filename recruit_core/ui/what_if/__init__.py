"""The views of the What if page. Only the one that is shown is worked out."""

from recruit_core.ui.what_if import guesses, reasons, risk, settings_map, year

VIEWS = {
    "Why in, why out": reasons.show,
    "Limit the risk": risk.show,
    "Other seats and penalties": settings_map.show,
    "If our guesses are off": guesses.show,
    "A good or a bad year": year.show,
}
