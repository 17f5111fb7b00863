import os

import pytest

from recruit_core import desktop_key
from recruit_core.locations import data_folder


def after_a_restart():
    desktop_key._key_in.cache_clear()
    return desktop_key.lasting()


def test_the_key_lasts_and_only_its_owner_can_read_it(tmp_path, monkeypatch):
    monkeypatch.setenv("RECRUIT_DATA_DIR", str(tmp_path / "new"))
    assert desktop_key.lasting() == after_a_restart()
    if os.name == "posix":
        assert [path.stat().st_mode & 0o077 for path in (data_folder(), *data_folder().iterdir())] == [0, 0]


@pytest.mark.parametrize("content", [b"", b"0", b"\xff" * 48])
def test_a_damaged_key_admits_nobody_and_is_replaced(content):
    (data_folder() / "desktop-key").write_bytes(content)
    assert not desktop_key.admits(content.decode("latin-1"))
    assert desktop_key.admits(key := desktop_key.lasting())
    assert after_a_restart() == key


def test_a_folder_that_cannot_be_written_gives_a_key_for_this_run(tmp_path, monkeypatch, caplog):
    (tmp_path / "a file").touch()
    monkeypatch.setenv("RECRUIT_DATA_DIR", str(tmp_path / "a file" / "data"))
    assert desktop_key.admits(key := desktop_key.lasting())
    assert after_a_restart() != key
    assert "another key at each start" in caplog.text


def test_a_key_for_one_use_admits_once():
    key = desktop_key.for_one_use()
    assert [desktop_key.admits(key), desktop_key.admits(key)] == [True, False]
