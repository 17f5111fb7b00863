"""What if: why is this person in or out, and what changes with the settings or a bad guess?"""

import streamlit as st

from recruit_core.phrases import count, points, share
from recruit_core.ui import folds, settings
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.what_if import VIEWS, show

now = frame("What if").settings
rounds = f"{now.rounds} rounds, " if now.rounds > 1 else ""
caution = f"a penalty of {points(now.penalty)}" if now.max_risk is None else f"a limit on risk of {share(now.max_risk)}"
chosen = f"{count(now.target, 'seat')}, {rounds}{caution}"
with st.expander(f"Your settings: {chosen}", key="what-if-settings"):
    settings.show_all()
view = folds.choose_view(VIEWS, "what-if-view")
with guard():
    show(view)
