"""Other people's readers fail in many ways on a damaged file. Users get one message."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from recruit_core.roster.errors import RosterError, damaged


@contextmanager
def guarded() -> Iterator[None]:
    """Turn any failure within the block into a `RosterError`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except RosterError:
        raise
    except BaseException as error:
        # A panic in calamine, which is written in Rust, is not an Exception.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise damaged() from None
        raise
