"""Starting a server on this computer for the length of a test."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from datetime import date

from recruit_core.locations import APP_ROOT

STARTUP_SECONDS = 90
TODAY = date(2027, 2, 1)
"""The day of the app's clock, in a test that sets no other."""


def find_program(name):
    """Debian puts servers where a user's PATH does not look."""
    return shutil.which(name) or shutil.which(name, path="/usr/sbin")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command, port, folder, env, *, killed=False):
    """Run a command in a folder until it listens, and yield its address; it logs to server.log.

    If `killed`, it gets no chance to tidy up at the end.
    """
    log = folder / "server.log"
    with log.open("ab") as output:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, "RECRUIT_DATA_DIR": str(folder / "data"), **env},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        deadline = time.monotonic() + STARTUP_SECONDS
        while not _listens(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"The server did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill() if killed else process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def streamlit_server(folder, env=None, *, port=None, options=(), killed=False, script=APP_ROOT / "app.py"):
    """The app as a host starts it. Secrets go in `folder/.streamlit/secrets.toml`."""
    port = port or free_port()
    command = [sys.executable, "-m", "streamlit", "run", str(script)]
    command += ["--server.address=127.0.0.1", f"--server.port={port}", "--server.headless=true"]
    command += ["--browser.gatherUsageStats=false", "--server.fileWatcherType=none"]
    command += [f"--secrets.files={folder / '.streamlit/secrets.toml'}", *options]
    return serving(command, port, folder, env or {}, killed=killed)


@contextmanager
def desktop_server(folder, today=TODAY, **how):
    """The app in desktop mode. It yields the owner's address; cut at the `?`, that is a guest's.

    Its clock is set to `today`; with None it is the real one.
    """
    key = folder / "data" / "desktop-key"
    if not key.exists():
        key.parent.mkdir(exist_ok=True)
        key.write_text(secrets.token_hex(24))
    with streamlit_server(folder, {"RECRUIT_DESKTOP": "1", "RECRUIT_TODAY": str(today or "")}, **how) as url:
        yield f"{url}/?key={key.read_text()}"


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
