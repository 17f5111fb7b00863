"""Who may come in: the sign-in settings, checked so that a mistake locks the app."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

from recruit_core.ui.deployment import ConfigError

_PROVIDER_KEYS = ("client_id", "client_secret", "server_metadata_url")
_COOKIE_KEYS = ("redirect_uri", "cookie_secret")
_SHORTEST_COOKIE_SECRET = 16
_ENTRY = re.compile(r"([^@\s*]*@)?[a-z0-9-]+(\.[a-z0-9-]+)+")


@dataclass(frozen=True)
class SignIn:
    """A complete sign-in set-up.

    Attributes:
        provider: The name of the `[auth.NAME]` section, or None if `[auth]` holds the provider.
        allowed: Addresses and bare domains, in lower case.
    """

    provider: str | None
    allowed: frozenset[str]

    def admits(self, claims: Mapping[str, Any]) -> bool:
        """Whether the provider vouches for an address that is listed, or whose domain is.

        A domain matches exactly: listing `uni.example` does not admit `alumni.uni.example`.
        """
        address = claims.get("email")
        if not isinstance(address, str) or not address.isascii() or address.count("@") != 1:
            return False
        address = address.lower()
        listed = address in self.allowed or address.split("@")[1] in self.allowed
        # Microsoft Entra ID says so under a name of its own. Some providers send "true" as text.
        verified = claims.get("email_verified", claims.get("xms_edov"))
        return listed and str(verified).lower() == "true"


def read_sign_in(secrets: Mapping[str, Any], allow: object | None) -> SignIn | None:
    """The sign-in set-up, or None if there is no trace of one.

    Raises:
        ConfigError: Sign-in was meant, but a part is missing or malformed.
    """
    if allow is None and not _mentions_sign_in(secrets):
        return None
    auth = secrets.get("auth")
    if not isinstance(auth, Mapping):
        raise ConfigError("Sign-in needs an [auth] section in the secrets.")
    _require(auth, _COOKIE_KEYS)
    if not auth["redirect_uri"].endswith("/oauth2callback"):
        raise ConfigError("redirect_uri must end in /oauth2callback.")
    if len(auth["cookie_secret"]) < _SHORTEST_COOKIE_SECRET:
        raise ConfigError(f"cookie_secret needs {_SHORTEST_COOKIE_SECRET} characters or more.")
    if find_spec("authlib") is None:
        raise ConfigError("Sign-in needs the package streamlit[auth].")
    return SignIn(_provider(auth), _allow_list(allow))


def _mentions_sign_in(secrets: Mapping[str, Any]) -> bool:
    """Looks in every section, so that a misspelt heading still counts as a wish for sign-in."""
    telling = {"auth", "allow", "recruit_allow", "server_metadata_url", *_COOKIE_KEYS}
    return any(
        key.lower() in telling or (isinstance(value, Mapping) and _mentions_sign_in(value))
        for key, value in secrets.items()
    )


def _provider(auth: Mapping[str, Any]) -> str | None:
    if "client_id" in auth:
        _require(auth, _PROVIDER_KEYS)
        return None
    named = [name for name, section in auth.items() if isinstance(section, Mapping)]
    if len(named) != 1 or "_" in named[0]:
        raise ConfigError("[auth] needs a client_id, or one [auth.NAME] with no _ in NAME.")
    _require(auth[named[0]], _PROVIDER_KEYS)
    return named[0]


def _require(section: Mapping[str, Any], keys: tuple[str, ...]) -> None:
    for key in keys:
        if not isinstance(section.get(key), str) or not section[key].strip():
            raise ConfigError(f"The [auth] secrets lack {key}.")


def _allow_list(allow: object | None) -> frozenset[str]:
    entries = allow.replace(",", " ").split() if isinstance(allow, str) else allow
    if not isinstance(entries, list) or not entries:
        raise ConfigError("Sign-in needs the setting allow: a list of addresses or domains.")
    for position, entry in enumerate(entries, start=1):
        if not isinstance(entry, str) or not _ENTRY.fullmatch(entry.strip().lower()):
            raise ConfigError(f"Entry {position} of allow is neither an address nor a domain.")
    return frozenset(entry.strip().lower().removeprefix("@") for entry in entries)
