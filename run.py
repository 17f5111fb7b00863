#!/usr/bin/env python3
"""Start Recruit Planner with nothing installed but Python.

    python3 run.py                 start the app (also: --port N, --no-browser)
    python3 run.py test            run the quick tests, which touch every part
    python3 run.py test slow       run the rest: the long sweeps and most browser tests
    python3 run.py test PATH ...   run what is named, quick or slow (the arguments go to pytest)
    python3 run.py plan FILE ...   any other `recruit` command

The first run installs what is needed into .venv, beside this file, and nowhere else.
"""

# Keep this file readable by old Pythons, so that they reach the message about their age.
from __future__ import annotations

import hashlib
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]

# No pyarrow, which Streamlit needs, is built for these. Windows runs an x64 Python on ARM too.
NEEDS_X64 = ("win-arm64", "win32")
GET_X64 = (
    "Install the x64 build of Python, which also runs on ARM: 'Windows installer (64-bit)' at "
    "https://www.python.org/downloads/windows/. Then run this again; it finds that Python by itself."
)

# What pip says, and the cure. A network that fails also ends in "no matching distribution", so it comes first.
CAUSES = (
    (r"No space left|Errno 28|not enough space", "The disk is full. Free about 1 GB"),
    (r"Long Path|WinError 206", "This folder's path is too long for Windows. Move it nearer the top of the drive"),
    (
        r"Permission denied|Access is denied|WinError 32|Read-only file",
        "A file could not be written. Stop any running Recruit Planner, or move this folder to one of your own",
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED",
        "The package server's certificate is not trusted, which is usual behind a campus proxy. "
        "Ask your IT staff for its certificate, and name that file in the variable PIP_CERT",
    ),
    (r"ProxyError", "The proxy could not be used. Check the variable HTTPS_PROXY"),
    (
        r"connection broken|ConnectionError|timed out|Failed to connect",
        "The package server could not be reached. Check the internet connection",
    ),
)


def attempt(*command: str | Path) -> tuple[bool, str]:
    """Whether a set-up step worked, and all that it said."""
    try:
        done = subprocess.run([str(part) for part in command], capture_output=True, text=True, errors="replace")
    except OSError as error:
        return False, str(error)
    return done.returncode == 0, done.stdout + done.stderr


def is_fit(python: str | Path, module: str) -> bool:
    """Whether this Python runs, is new enough, has this module, and is of a kind that the packages are built for."""
    check = (
        "import importlib.util, sys, sysconfig; "
        f"sys.exit(sys.version_info < {OLDEST_PYTHON} or not importlib.util.find_spec({module!r}) "
        f"or sysconfig.get_platform() in {NEEDS_X64})"
    )
    return attempt(python, "-c", check)[0]


def base_python() -> str:
    """This Python or, where the packages are not built for it, another that Windows knows of."""
    if sysconfig.get_platform() not in NEEDS_X64:
        return sys.executable
    others: list[str] = re.findall(r"[A-Za-z]:\\.*\.exe", attempt("py", "-0p")[1])
    for python in others:
        if is_fit(python, "venv"):
            return python
    sys.exit(f"Streamlit needs pyarrow, which is not built for this Python ({sysconfig.get_platform()}). {GET_X64}")


def make_environment() -> None:
    """Create .venv, or replace one that is half made or whose Python has gone or will not do."""
    if is_fit(PYTHON, "pip"):
        return
    worked, said = attempt(base_python(), "-m", "venv", "--clear", VENV)
    if not worked:
        sys.exit(
            f"{said}\nCould not create {VENV}. Check that this folder can be written to. "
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
    # With wheels alone, pip takes an older release that is built for this computer, and never needs a compiler.
    pip = ["-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check", "--only-binary=:all:"]
    worked, said = attempt(PYTHON, *pip, *(f"--requirement={file}" for file in files))
    if not worked:
        sys.exit(f"{said}\nThe installation failed. {cause(said)}")
    stamp.write_text(fingerprint)


def cause(said: str) -> str:
    """Why pip failed, from what it said, and what to do."""
    for sign, cure in CAUSES:
        if re.search(sign, said):
            return f"{cure}, then run this again."
    missing = re.search(r"No matching distribution found for ([\w.-]+)", said)
    if not missing and "ResolutionImpossible" not in said:
        return "The lines above say why."
    python = "Python {}.{} on {}".format(*sys.version_info[:2], sysconfig.get_platform())
    return (
        f"The package server has no build of {missing.group(1) if missing else 'some package'} for {python}. "
        f"If this Python is very new, install the release before it, delete {VENV}, and run this with that one."
    )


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


def pytest_arguments(given: list[str]) -> list[str]:
    """One part of the tests on every core, or else just what was given."""
    part, *more = given or ["quick"]
    if part in ("quick", "slow"):
        return [f"--part={part}", *IN_PARALLEL, *more]
    return given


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
        # The workers fill the cores already. They start many Pythons, and each would compile the project again.
        os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", PYTHONDONTWRITEBYTECODE="")
        hand_over("pytest", pytest_arguments(arguments[1:]))
    else:
        install("requirements.txt")
        hand_over("recruit_core", arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
