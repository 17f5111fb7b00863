"""run.py, with the commands it would run recorded instead. `.ci/run` runs it for real."""

import sys

import pytest

import run


@pytest.fixture
def commands(tmp_path, monkeypatch):
    recorded = []
    (tmp_path / ".venv").mkdir()
    (tmp_path / "requirements.txt").write_text("first\n")
    (tmp_path / "requirements-dev.txt").write_text("second\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(run, "succeeds", lambda *command: not recorded.append([*map(str, command[1:])]))
    monkeypatch.setattr(run, "hand_over", lambda module, arguments: recorded.append([module, *arguments]))
    return recorded


def installs(commands):
    return sum("install" in command for command in commands)


def test_packages_are_installed_once_and_again_when_the_list_changes(commands, tmp_path):
    run.main([])
    run.main(["plan", "roster.xlsx"])
    assert installs(commands) == 1
    assert commands[-1] == ["recruit_core", "plan", "roster.xlsx"]
    (tmp_path / "requirements.txt").write_text("first>=2\n")
    run.main([])
    assert installs(commands) == 2


def test_the_test_tools_are_installed_only_for_the_tests(commands):
    run.main([])
    assert "requirements-dev.txt" not in str(commands)
    run.main(["test", "-k", "waitlist"])
    assert "requirements-dev.txt" in str(commands)
    assert commands[-1] == ["pytest", "-k", "waitlist"]


def test_an_installation_that_failed_is_tried_again(commands, monkeypatch):
    with monkeypatch.context() as offline, pytest.raises(SystemExit, match="internet connection"):
        offline.setattr(run, "succeeds", lambda *command: "install" not in command)
        run.main([])
    run.main([])
    assert installs(commands) == 1


def test_an_old_python_is_told_which_one_to_get(commands, monkeypatch):
    with monkeypatch.context() as old, pytest.raises(SystemExit, match=r"3\.11 or newer, and this is 3\.9"):
        old.setattr(sys, "version_info", (3, 9, 6))
        run.main([])
    assert commands == []
