"""Who may come in: the sign-in settings, checked so that a mistake locks the app."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import find_spec
from typing import Any

import requests

from recruit_core.ui.deployment import ConfigError

_PROVIDER_KEYS = ("client_id", "client_secret", "server_metadata_url")
_COOKIE_KEYS = ("redirect_uri", "cookie_secret")
_SHORTEST_COOKIE_SECRET = 16
_GOOGLE = ("https://accounts.google.com", "accounts.google.com")
_ENTRY = re.compile(r"([^@\s*]*@)?[a-z0-9-]+(\.[a-z0-9-]+)+")
_ANSWER_SECONDS = 5


@dataclass(frozen=True)
class SignIn:
    """A complete sign-in set-up.

    Attributes:
        provider: The name of the `[auth.NAME]` section, or None if `[auth]` holds the provider.
        allowed: Addresses and bare domains, in lower case.
        metadata_url: Where the provider describes itself.
    """

    provider: str | None
    allowed: frozenset[str]
    metadata_url: str

    def refusal(self, claims: Mapping[str, Any], access_token: str | None = None) -> str:
        """Why these claims do not get in, for the log; empty if the provider vouches for a listed address or domain.

        A domain matches exactly: listing `uni.example` does not admit `alumni.uni.example`.
        """
        address = claims.get("email")
        if not isinstance(address, str) or not address.isascii() or address.count("@") != 1:
            return "The ID token has no usable email claim. For Entra ID, add the optional claim email."
        domain = address.lower().split("@")[1]
        if address.lower() not in self.allowed:
            if domain not in self.allowed:
                return f"Neither the address nor its domain, {domain!r}, is in allow."
            # Anyone who once could read mail at a domain can have a Google account with that address.
            managed = domain == "gmail.com" or str(claims.get("hd")).lower() in self.allowed
            if claims.get("iss") in _GOOGLE and not managed:
                return f"The Google account has an address at {domain!r}, but its hd claim names no listed domain."
        return self._unverified(claims, access_token)

    def _unverified(self, claims: Mapping[str, Any], access_token: str | None) -> str:
        # Entra ID says so under a name of its own.
        verified = claims.get("email_verified", claims.get("xms_edov"))
        if verified is None and access_token:
            try:
                told = user_info(self.metadata_url, access_token)
            except NoAnswer as failure:
                return f"The provider could not be asked whether the address is verified: {failure}."
            if any(told.get(claim) != claims.get(claim) for claim in ("sub", "email")):
                return "The provider's userinfo is about another account or address than its ID token."
            verified = told.get("email_verified")
        if verified is None:
            return (
                'The provider does not say whether the address is verified. For Okta, add expose_tokens = "access" '
                "to [auth]. For Entra ID, add the optional claim xms_edov."
            )
        return "" if str(verified).lower() in ("true", "1") else "The provider says that the address is not verified."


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
    provider = _provider(auth)
    return SignIn(provider, _allow_list(allow), (auth if provider is None else auth[provider])["server_metadata_url"])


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


class NoAnswer(Exception):
    """The provider could not be asked. The text is for the log, and quotes no token."""


@lru_cache(maxsize=1024)
def user_info(metadata_url: str, access_token: str) -> Mapping[str, Any]:
    """The claims at the provider's userinfo endpoint, the only place where Okta says if an address is verified.

    Each sign-in asks once, unless it fails.
    """
    endpoint = _fetched(metadata_url, {}).get("userinfo_endpoint")
    if not isinstance(endpoint, str):
        raise NoAnswer("it names no userinfo endpoint")
    return _fetched(endpoint, {"Authorization": f"Bearer {access_token}"})


def _fetched(url: str, headers: dict[str, str]) -> Mapping[str, Any]:
    try:
        response = requests.get(url, headers=headers, timeout=_ANSWER_SECONDS)
        if not response.ok:
            raise NoAnswer(f"HTTP status {response.status_code}")
        document = response.json()
    except requests.RequestException as failure:
        raise NoAnswer(type(failure).__name__) from None
    if not isinstance(document, dict):
        raise NoAnswer("its answer is not a set of claims")
    return document
