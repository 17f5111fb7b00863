"""The secret that tells the desktop app's owner from the computer's other accounts, which can all open its port."""

import logging
import re
import secrets
from contextlib import suppress
from functools import cache
from pathlib import Path

from recruit_core.files import write_whole
from recruit_core.locations import data_folder

PARAMETER = "key"
"""Its name in the app's address."""

_BYTES = 24
_KEY = re.compile(f"[0-9a-f]{{{2 * _BYTES}}}")
_log = logging.getLogger(__name__)
_unused: set[str] = set()


def lasting() -> str:
    """The key in the data folder, which is made if there is none. The launcher prints it, and browsers remember it."""
    return _key_in(data_folder() / "desktop-key")


def for_one_use() -> str:
    """A key that admits one visitor to this process.

    It is for the browser's command line, which on Linux every account can read for as long as the browser runs.
    """
    key = secrets.token_hex(_BYTES)
    _unused.add(key)
    return key


def admits(key: str) -> bool:
    """Whether this is the owner's key. One that is for one use is spent by asking."""
    try:
        _unused.remove(key)
    except KeyError:
        return bool(_KEY.fullmatch(key)) and secrets.compare_digest(key, lasting())
    return True


@cache
def _key_in(file: Path) -> str:
    with suppress(OSError, ValueError):
        if _KEY.fullmatch(key := file.read_text(encoding="ascii").strip()):
            return key
    key = secrets.token_hex(_BYTES)
    try:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_whole(file, key.encode(), private=True)
    except OSError:
        _log.warning("%s cannot be written, so the app's address will have another key at each start.", file)
    return key
