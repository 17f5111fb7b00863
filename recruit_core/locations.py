"""Where the app's own files are, and where a user's work is kept."""

import os
from pathlib import Path

from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries the top-level app files inside the package; see the build section of pyproject.toml.
APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
"""The folder that holds ``app.py``, ``pages/``, ``sample_data/`` and ``.streamlit/``."""


def data_folder() -> Path:
    """The folder for saved work: ``RECRUIT_DATA_DIR``, else the system's usual place.

    It may not exist yet.
    """
    chosen = os.environ.get("RECRUIT_DATA_DIR")
    return Path(chosen) if chosen else user_data_path("recruit-planner", appauthor=False)
