#!/usr/bin/env python3
"""Start Recruit Planner with nothing installed but Python.

    python3 run.py                 start the app (also: --port N, --no-browser)
    python3 run.py test            run the tests (further arguments go to pytest)
    python3 run.py plan FILE ...   any other `recruit` command

The first run installs what is needed into .venv, beside this file, and nowhere else.
"""

# Keep this file readable by old Pythons, so that they reach the message about their age.
from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]


def succeeds(*command: str | Path) -> bool:
    """Run a set-up step, keeping standard output free for the command's own result."""
    try:
        return subprocess.call([str(part) for part in command], stdout=sys.stderr) == 0
    except OSError:
        return False


def make_environment() -> None:
    """Create .venv, or replace one that is half made or whose Python has gone or is too old."""
    check = (
        "import importlib.util, sys; "
        f"sys.exit(sys.version_info < {OLDEST_PYTHON} or not importlib.util.find_spec('pip'))"
    )
    if succeeds(PYTHON, "-c", check):
        return
    if not succeeds(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit(
            f"Could not create {VENV}. Check that this folder can be written to. "
            "On Debian or Ubuntu, first run: sudo apt install python3-venv"
        )


def install(*names: str) -> None:
    """Install these requirements files, unless they are installed and have not changed since."""
    files = [ROOT / name for name in names]
    stamp = VENV / f"{names[-1]}.installed"
    fingerprint = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
    if stamp.exists() and stamp.read_text() == fingerprint:
        return
    print("Installing what Recruit Planner needs. This takes a few minutes, once.", file=sys.stderr)
    pip = ["-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check"]
    if not succeeds(PYTHON, *pip, *(f"--requirement={file}" for file in files)):
        sys.exit("The installation failed. Check the internet connection, then run this again.")
    stamp.write_text(fingerprint)


def hand_over(module: str, arguments: list[str]) -> None:
    """Run a module in the environment, in place of this process where the system allows."""
    command = [str(PYTHON), "-m", module, *arguments]
    os.environ["PYTHONPATH"] = str(ROOT)
    if os.name != "nt":
        os.execv(command[0], command)
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(130)


def main(arguments: list[str]) -> None:
    """Prepare the environment, then run the tests or the `recruit` command."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            "Recruit Planner needs Python {}.{} or newer, and this is {}.{}. ".format(
                *OLDEST_PYTHON, *sys.version_info[:2]
            )
            + "Get it from https://www.python.org/downloads/"
        )
    make_environment()
    if arguments[:1] == ["test"]:
        install("requirements.txt", "requirements-dev.txt")
        os.chdir(ROOT)
        hand_over("pytest", arguments[1:] or IN_PARALLEL)
    else:
        install("requirements.txt")
        hand_over("recruit_core", arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
