"""What if: why is this person in or out, and what changes with the settings or a bad guess?"""

import streamlit as st

from recruit_core.ui import folds, settings
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.what_if import VIEWS, show
from recruit_core.wording.search import name_main_settings

now = frame("What if").settings
with st.expander(f"Your settings: {name_main_settings(now)}", key="what-if-settings"):
    settings.show_all()
view = folds.choose_view(VIEWS, "what-if-view")
with guard():
    show(view)
