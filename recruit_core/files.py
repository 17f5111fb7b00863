"""Putting a file on disk whole or not at all, since the file that it replaces may be the only save."""

import os
import secrets
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_PRIVATE = 0o600
_USUAL = 0o666
_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)


def write_whole(path: Path, data: bytes, *, private: bool = False) -> None:
    """Create or replace the file at `path`, or the one that it links to. After an `OSError` that file is as it was.

    The data goes into a part file beside it, which only its owner can read, and is on the disk before that is renamed.
    Unless it is to stay `private`, the result has the permissions of the file that it replaces, or else those of any
    new file. On Windows both have the permissions of their folder.
    """
    path = Path(os.path.realpath(path))
    part = path.with_name(f".recruit-{secrets.token_hex(8)}.part")
    earlier = path.stat() if path.exists() else None
    try:
        if not _write_then_name(part, data):
            with os.fdopen(os.open(part, _NEW_FILE, _PRIVATE), "wb") as file:
                _write_to_disk(file, data)
        part.replace(path)
    finally:
        with suppress(OSError):
            part.unlink()
    # The file is in place. Some drives, such as memory sticks and network shares, can do neither of these.
    if not private:
        with suppress(OSError):
            _set_permissions(path, earlier)
    with suppress(OSError):
        _sync_folder(path.parent)


def _write_then_name(part: Path, data: bytes) -> bool:
    """Write a file that has no name until it is complete, so that a kill leaves nothing behind.

    Returns False, with nothing written, where that cannot be done: it takes Linux, and a file system that allows it.
    """
    if not hasattr(os, "O_TMPFILE"):
        return False
    try:
        descriptor = os.open(part.parent, os.O_TMPFILE | os.O_WRONLY, _PRIVATE)
    except OSError:
        return False
    with os.fdopen(descriptor, "wb") as file:
        _write_to_disk(file, data)
        try:
            # The path is absolute, so `src_dir_fd` only selects the system call that follows this link.
            os.link(f"/proc/self/fd/{descriptor}", part, src_dir_fd=descriptor)
        except OSError:
            return False
    return True


def _write_to_disk(file: BinaryIO, data: bytes) -> None:
    file.write(data)
    file.flush()
    os.fsync(file.fileno())
    if sys.platform == "darwin":
        import fcntl

        # On a Mac, `fsync` leaves the data in the drive's own cache.
        with suppress(OSError):
            fcntl.fcntl(file, fcntl.F_FULLFSYNC)


def _set_permissions(path: Path, earlier: os.stat_result | None) -> None:
    """Give the file the permissions of the `earlier` one, or those of any new file if there was none."""
    if sys.platform == "win32":
        return
    if earlier is None:
        # The mask can be read only by setting it.
        mask = os.umask(0o077)
        os.umask(mask)
        path.chmod(_USUAL & ~mask)
        return
    mode = stat.S_IMODE(earlier.st_mode)
    if path.stat().st_gid != earlier.st_gid:
        try:
            os.chown(path, -1, earlier.st_gid)
        except OSError:
            # What one group was allowed must not pass to another.
            mode &= ~stat.S_IRWXG
    path.chmod(mode)


def _sync_folder(folder: Path) -> None:
    """Make the rename survive a loss of power. Windows cannot open a folder for that."""
    if sys.platform == "win32":
        return
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
