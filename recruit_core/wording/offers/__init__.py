"""Every sentence about a plan of offers. `Plan` offers those that are named here as its own members."""

from recruit_core.wording.offers.answer import HEADLINE, OUTLOOK, PROOF, name_standing, say
from recruit_core.wording.offers.cautions import CAUTIONS, NOTICES, explain_skipped
from recruit_core.wording.offers.limits import mark_label

__all__ = [
    "CAUTIONS",
    "HEADLINE",
    "NOTICES",
    "OUTLOOK",
    "PROOF",
    "explain_skipped",
    "mark_label",
    "name_standing",
    "say",
]
