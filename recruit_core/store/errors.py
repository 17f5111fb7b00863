"""What the store refuses, in words that are safe to show: none quotes the database."""

import errno
import os

import sqlalchemy as sa

from recruit_core.errors import RecruitError

FAILURES = (sa.exc.SQLAlchemyError, OSError, UnicodeDecodeError)
"""What a database may raise. The last is SQLite's driver failing to read a message that quotes damaged bytes."""


class StoreError(RecruitError):
    """The store could not do what was asked, and nothing in it was changed."""


class NameTaken(StoreError):
    """The owner already has a scenario of that name."""

    def __init__(self) -> None:
        super().__init__("You already have a scenario with that name. Choose another name.")


class LinkUnavailable(StoreError):
    """A link is unknown, expired or revoked. Nobody is told which."""

    def __init__(self) -> None:
        super().__init__("This link is not available. Ask the person who sent it for a new one.")


class Damaged(StoreError):
    """A row is not as it was written."""

    def __init__(self) -> None:
        super().__init__("The stored copy of this plan is damaged and cannot be opened.")


_FULL = "The storage for saved work is full."
_READ_ONLY = "The storage for saved work is read-only."
_DOWN = "The storage for saved work cannot be reached just now."
_DAMAGED = "The storage for saved work is damaged."

# SQLite's primary result codes, PostgreSQL's SQLSTATEs and the system's error numbers.
_SQLITE = {8: _READ_ONLY, 11: _DAMAGED, 13: _FULL, 26: _DAMAGED}
_POSTGRESQL = {"25006": _READ_ONLY, "42501": _READ_ONLY, "53100": _FULL, "XX001": _DAMAGED, "XX002": _DAMAGED}
_SYSTEM = {errno.EACCES: _READ_ONLY, errno.EROFS: _READ_ONLY, errno.ENOSPC: _FULL}
_SIGNS_OF_DAMAGE = (0, 1, 8, 11, 18, 26)
"""Besides the two above: text that is not UTF-8, which has no code; a missing table or column; a header that forbids
writing; and an oversized value."""


def may_be_damage(failure: Exception) -> bool:
    """Whether a failure on a SQLite file may come from what it holds, and not from a lock or the disk."""
    cause = getattr(failure, "orig", failure)
    return not isinstance(cause, OSError) and getattr(cause, "sqlite_errorcode", 0) & 0xFF in _SIGNS_OF_DAMAGE


def is_read_only(failure: Exception) -> bool:
    """Whether it says that the store cannot be written to."""
    return str(explain(failure)) == _READ_ONLY


def beyond_rescue(failure: Exception) -> StoreError:
    """The error for a damaged store that this failure keeps from being rebuilt."""
    why = str(explain(failure)).removeprefix("The storage for saved work")
    return StoreError(f"{_DAMAGED} No new one can be started, as it{why}")


def explain(failure: Exception) -> StoreError:
    """Word a failure from its code alone, since a driver's text may hold a row or a password."""
    cause = getattr(failure, "orig", failure)
    return StoreError(
        _SQLITE.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF)
        or _POSTGRESQL.get(getattr(cause, "sqlstate", ""))
        or _SYSTEM.get(getattr(cause, "errno", 0))
        or _DOWN
    )


# A failure to connect has no code, so it is told by a phrase of libpq's or of a pooler's.
_PHRASES = {
    "fell silent": "the server fell silent",
    "timeout expired": "the server did not answer in time",
    "timed out": "the server did not answer in time",
    "connection refused": "nothing listens at that host and port",
    "resolve host": "the host's name is unknown",
    "translate host name": "the host's name is unknown",
    "unreachable": "the host cannot be reached from this network; it may have only an IPv6 address",
    "authentication failed": "the user or the password is wrong",
    "no password supplied": "the address has no password",
    "pg_hba.conf": "pg_hba.conf does not let this user or host in",
    "does not exist": "the database or the user does not exist",
    "no such database": "the database or the user does not exist",
    "too many": "the server has no connection to spare",
    "connection slots": "the server has no connection to spare",
    "queuepool": "all of the app's connections are busy",
    "unsupported startup parameter": "the pooler refuses an option in the address",
    "certificate": "the server's certificate is not trusted",
    "does not support ssl": "the server does not offer TLS",
    "closed the connection": "the server closed the connection",
    "no row was found": "this user cannot see the rows of recruit_format; see row-level security in docs/hosting.md",
}


def cause_of(failure: Exception) -> str:
    """For the log: the kind of failure, and its code or a cause in our own words."""
    cause = getattr(failure, "orig", failure)
    if code := getattr(cause, "sqlstate", None):
        reason = f"SQLSTATE {code}"
    elif isinstance(cause, OSError) and cause.errno:
        reason = os.strerror(cause.errno)
    else:
        known = (ours for theirs, ours in _PHRASES.items() if theirs in str(cause).lower())
        reason = getattr(cause, "sqlite_errorname", None) or next(known, "cause unknown")
    return f"{type(cause).__name__}: {reason}"
