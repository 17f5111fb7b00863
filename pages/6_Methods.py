"""Methods: what each does and guarantees, and the papers' experiments."""

from recruit_core.ui import folds
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.methods import catalogue, experiments

SECTIONS = {
    "Offers": [catalogue.show_offers],
    "A whole season": [catalogue.show_rounds],
    "Budget": [catalogue.show_budget, catalogue.show_sample_size],
    "Screening": [catalogue.show_screening],
    "Offers experiments": [experiments.show_offers],
    "Budget experiment": [experiments.show_budget],
}

frame("Methods", advises=False)
for section in SECTIONS[folds.choose_view(SECTIONS, "methods-view")]:
    with guard():
        section()
