"""Keeping a SQLite file from being replaced while anyone is connected to it.

SQLite finds a journal by its name. A connection to the replaced file would take the new file's journal for one that a
crash left, and delete it in the middle of someone's save. The lock is on the folder, since the file itself changes.
"""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from recruit_core.store.engines import WAIT_SECONDS

_PAUSE_SECONDS = 0.005


@contextmanager
def hold_folder(file: Path | None, *, alone: bool = False) -> Iterator[None]:
    """Share the lock while connected to the `file`, or hold it `alone` to replace the file.

    Where the lock cannot be had, as on some network drives, the work goes on with SQLite's own locks. Windows needs
    none, as it replaces no file that is open.
    """
    with ExitStack() as held:
        if file is not None and sys.platform != "win32":
            with suppress(OSError):
                folder = os.open(Path(os.path.realpath(file)).parent, os.O_RDONLY)
                held.callback(os.close, folder)
                _wait_for_lock(folder, alone)
        yield


def _wait_for_lock(folder: int, alone: bool) -> None:
    import fcntl

    deadline = time.monotonic() + WAIT_SECONDS
    while time.monotonic() < deadline:
        with suppress(BlockingIOError):
            fcntl.flock(folder, (fcntl.LOCK_EX if alone else fcntl.LOCK_SH) | fcntl.LOCK_NB)
            return
        time.sleep(_PAUSE_SECONDS)
