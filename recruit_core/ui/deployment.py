"""How this copy of the app is deployed, from its environment and its Streamlit secrets."""

import os
from collections.abc import Mapping
from typing import Any

import streamlit as st
from streamlit.errors import StreamlitSecretNotFoundError

from recruit_core.errors import RecruitError

SETTINGS = ("allow", "database_url", "keep_hours", "max_candidates", "max_saved", "max_store_mb")
"""Keys of the `[recruit]` secrets section. Each is also a variable, such as RECRUIT_ALLOW."""


class ConfigError(RecruitError):
    """The deployment is set up wrongly. The text is for the log, and quotes no secret."""


def is_debugging() -> bool:
    """Whether errors are shown in full, and charts are checked against their schema."""
    return os.environ.get("RECRUIT_DEBUG") == "1"


def is_desktop() -> bool:
    """Whether the launcher started the app and the visitor sits at this very computer."""
    is_remote = isinstance(st.context.ip_address, str)
    return os.environ.get("RECRUIT_DESKTOP") == "1" and not is_remote


def secrets() -> Mapping[str, Any]:
    """Every secret. A file that cannot be read is an error, since it may hold the sign-in."""
    try:
        return st.secrets.to_dict()
    except (StreamlitSecretNotFoundError, OSError, UnicodeError) as error:
        if getattr(error, "error_id", None) == "no-secrets-found":
            return {}
        raise ConfigError("The secrets file cannot be read, or is not valid TOML.") from None


def setting(name: str) -> object | None:
    """One of `SETTINGS`: the environment's value if it has one, else the secret's."""
    found = secrets()
    section = found.get("recruit", {})
    if not isinstance(section, Mapping) or not set(section) <= set(SETTINGS):
        raise ConfigError(f"The [recruit] secrets section takes only: {', '.join(SETTINGS)}.")
    variable = f"RECRUIT_{name.upper()}"
    value: object | None = os.environ.get(variable) or section.get(name, found.get(variable))
    return value


def whole_setting(name: str, default: int, least: int = 1) -> int:
    """A setting that must be a whole number."""
    value = setting(name)
    if value is None:
        return default
    if not str(value).isdecimal() or int(str(value)) < least:
        raise ConfigError(f"The setting {name} must be a whole number, {least} or more.")
    return int(str(value))
