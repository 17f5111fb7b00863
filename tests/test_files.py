"""A file is written whole, in private, and onto the disk."""

import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from recruit_core import files

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows has no modes, and cannot sync a folder.")


@pytest.fixture(params=["nameless part", "named part"])
def folder(request, tmp_path, monkeypatch):
    """Under the usual mask. The named part is what macOS and Windows use."""
    if request.param == "named part":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    mask = os.umask(0o022)
    yield tmp_path
    os.umask(mask)


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_the_part_is_private_and_synced_before_the_rename_and_the_folder_after(folder, monkeypatch):
    path = folder / "plan.xlsx"
    synced = []

    def note(descriptor):
        found = os.fstat(descriptor)
        what = "folder" if stat.S_ISDIR(found.st_mode) else (stat.S_IMODE(found.st_mode), found.st_size)
        synced.append((what, path.exists()))

    monkeypatch.setattr(os, "fsync", note)
    files.write_whole(path, b"new")
    assert synced == [((0o600, 3), False), ("folder", True)]
    assert (path.read_bytes(), mode(path), list(folder.iterdir())) == (b"new", 0o644, [path])


def test_a_replaced_file_keeps_its_permissions(folder):
    path = folder / "plan.xlsx"
    path.touch(0o640)
    files.write_whole(path, b"new")
    assert (path.read_bytes(), mode(path)) == (b"new", 0o640)


@pytest.mark.parametrize("failure", [PermissionError, KeyboardInterrupt])
def test_a_rename_that_fails_leaves_only_the_earlier_file(folder, monkeypatch, failure):
    def fail(*_):
        raise failure

    path = folder / "plan.xlsx"
    path.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(failure):
        files.write_whole(path, b"new")
    assert (path.read_bytes(), list(folder.iterdir())) == (b"old", [path])


def can_hold_nameless_files(folder):
    try:
        os.close(os.open(folder, os.O_TMPFILE | os.O_WRONLY))
    except (AttributeError, OSError):
        return False
    return True


def test_a_kill_during_the_write_leaves_nothing_that_others_can_read(tmp_path):
    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    script = (
        "import os, runpy, sys\n"
        "os.fsync = lambda descriptor: os.kill(os.getpid(), 9)\n"
        "runpy.run_path(sys.argv[1])['write_whole'](sys.argv[2], b'new')"
    )
    assert subprocess.run([sys.executable, "-c", script, files.__file__, path], check=False).returncode == -9
    left = [mode(other) for other in tmp_path.iterdir() if other != path]
    assert left == ([] if can_hold_nameless_files(tmp_path) else [0o600])
    assert path.read_bytes() == b"old"
