"""Starting the app for one person, on their own computer."""

import os
import socket
import threading
import time
import tomllib
import webbrowser
from pathlib import Path

import click

from recruit_core import desktop_key
from recruit_core.errors import InvalidInput
from recruit_core.locations import APP_ROOT

_LOOPBACK = "127.0.0.1"
_USUAL_PORTS = range(8501, 8601)
_ANSWER_SECONDS = 0.25
"""A listener on this computer answers at once, whereas Windows takes seconds to say that there is none."""

# Given as flags, which outrank any Streamlit settings the user has in files or the environment.
_PRIVATE = (
    f"--server.address={_LOOPBACK}",
    f"--server.allowedHosts={_LOOPBACK}",
    "--server.allowedHosts=localhost",
    "--server.enableCORS=true",
    "--server.enableXsrfProtection=true",
    "--server.baseUrlPath=",
    "--server.headless=true",
    "--server.fileWatcherType=none",
    "--browser.gatherUsageStats=false",
    "--logger.hideWelcomeMessage=true",
)


def start_app(port: int | None, open_browser: bool) -> None:
    """Serve the app in desktop mode until interrupted, by default on the first free usual port."""
    from streamlit.web.cli import main as streamlit

    port = _choose_port(port)
    os.environ["RECRUIT_DESKTOP"] = "1"
    # Made before the server starts, so that its first visitor cannot make another at the same moment.
    desktop_key.lasting()
    threading.Thread(target=_announce, args=(port, open_browser), daemon=True).start()
    arguments = ["run", str(APP_ROOT / "app.py"), f"--server.port={port}", *_PRIVATE]
    streamlit([*arguments, *(f"--secrets.files={file}" for file in _our_secrets())], prog_name="streamlit")


def _our_secrets() -> list[Path]:
    """Streamlit's usual files may belong to other apps. They count only if they hold a setting of ours."""
    *usual, own = (folder / ".streamlit" / "secrets.toml" for folder in (Path.home(), Path.cwd(), APP_ROOT))
    return [*filter(_has_our_settings, usual), own]


def _has_our_settings(file: Path) -> bool:
    try:
        secrets = tomllib.loads(file.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return False
    return any(key == "recruit" or key.startswith("RECRUIT_") for key in secrets)


def _choose_port(wanted: int | None) -> int:
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server((_LOOPBACK, port)) as probe:
                bound: int = probe.getsockname()[1]
        except (OSError, OverflowError):
            continue
        # Windows lets us bind over a program that listens on every address, as other Streamlit apps do.
        if not _answers(bound):
            return bound
    raise InvalidInput(f"Port {wanted or _USUAL_PORTS[0]} is in use or not allowed. Choose another with --port.")


def _answers(port: int) -> bool:
    """Whether some program takes connections at this port."""
    try:
        socket.create_connection((_LOOPBACK, port), _ANSWER_SECONDS).close()
    except OSError:
        return False
    return True


def _announce(port: int, open_browser: bool) -> None:
    """Once the server answers, say where it is and show it."""
    while not _answers(port):
        time.sleep(0.1)
    home = f"http://{_LOOPBACK}:{port}/?{desktop_key.PARAMETER}="
    click.echo(
        f"Recruit Planner is running at {home}{desktop_key.lasting()}\n"
        "That address opens your work, on this computer only, so keep it to yourself. Ctrl+C stops the app."
    )
    if open_browser:
        webbrowser.open(home + desktop_key.for_one_use())
