"""Asking the provider what its ID token left out. Okta says only here whether an address is verified."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import requests

_SECONDS = 5


class NoAnswer(Exception):
    """The provider could not be asked. The text is for the log, and quotes no token."""


@lru_cache(maxsize=1024)
def user_info(metadata_url: str, access_token: str) -> Mapping[str, Any]:
    """The claims at the provider's userinfo endpoint. Each sign-in asks once, unless it fails."""
    endpoint = _fetched(metadata_url, {}).get("userinfo_endpoint")
    if not isinstance(endpoint, str):
        raise NoAnswer("it names no userinfo endpoint")
    return _fetched(endpoint, {"Authorization": f"Bearer {access_token}"})


def _fetched(url: str, headers: dict[str, str]) -> Mapping[str, Any]:
    try:
        response = requests.get(url, headers=headers, timeout=_SECONDS)
        if not response.ok:
            raise NoAnswer(f"HTTP status {response.status_code}")
        document = response.json()
    except requests.RequestException as failure:
        raise NoAnswer(type(failure).__name__) from None
    if not isinstance(document, dict):
        raise NoAnswer("its answer is not a set of claims")
    return document
