"""How this copy of the app is deployed, from its environment and its secrets, and how much work a visitor may start."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st
from streamlit.errors import StreamlitSecretNotFoundError

from recruit_core.errors import RecruitError
from recruit_core.scenario import Scenario

SETTINGS = ("allow", "database_url", "keep_hours", "max_candidates", "max_saved", "max_store_mb")
"""Keys of the `[recruit]` secrets section. Each is also a variable, such as RECRUIT_ALLOW."""
_NO_LIMIT_AT_HOME = "Recruit Planner on your own computer has no such limit."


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


class TooMuchWork(RecruitError):
    """A request is larger than this server takes on."""


@dataclass(frozen=True)
class Limits:
    """The most that one request may ask for. On the desktop nothing is limited.

    Attributes:
        candidates: Rows in a roster.
        effort: The solver's effort, where 1 is its default.
        solves: Slates worked out for one sweep, robustness check or experiment.
    """

    candidates: float = math.inf
    effort: float = math.inf
    solves: float = math.inf

    def check(self, scenario: Scenario) -> None:
        """Refuse a scenario that is too large, before any work on it starts."""
        if len(scenario.roster) > self.candidates:
            raise TooMuchWork(
                f"This roster has {len(scenario.roster):,} candidates, and this server takes "
                f"at most {self.candidates:,.0f}. {_NO_LIMIT_AT_HOME}"
            )

    def check_solves(self, solves: int) -> None:
        """Refuse a sweep or an experiment that would work out this many slates."""
        if solves > self.solves:
            raise TooMuchWork(
                f"That would work out {solves:,} slates, and this server allows "
                f"{self.solves:,.0f} at a time. Ask for fewer. {_NO_LIMIT_AT_HOME}"
            )


def limits() -> Limits:
    """The limits in force for this visitor."""
    if is_desktop():
        return Limits()
    return Limits(candidates=whole_setting("max_candidates", 5000), effort=1.0, solves=5000)
