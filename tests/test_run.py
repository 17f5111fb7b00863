"""run.py, with the commands it would run recorded instead. `.ci/run` runs it for real."""

import os
import sys

import pytest

import run
from tests.servers import free_port


@pytest.fixture
def commands(tmp_path, monkeypatch):
    recorded = []
    (tmp_path / ".venv").mkdir()
    (tmp_path / "requirements.txt").write_text("first\n")
    (tmp_path / "requirements-dev.txt").write_text("second\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(run, "attempt", lambda *command: (not recorded.append([*map(str, command[1:])]), ""))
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


@pytest.mark.parametrize(("given", "part"), [([], "quick"), (["slow"], "slow")])
def test_each_part_of_the_tests_runs_on_every_core(commands, given, part):
    run.main(["test", *given])
    assert commands[-1] == ["pytest", f"--part={part}", *run.IN_PARALLEL]


SWEEPS = """
import pytest

def test_plain(): pass

@pytest.mark.slow
def test_long(): pass

@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("seed", range(5))
def test_sweep(seed): pass
"""


def test_every_test_is_in_one_part_and_a_sweep_keeps_a_few_cases(pytester):
    pytester.makepyfile(SWEEPS)
    pytester.makeini("[pytest]\nmarkers = slow")
    pytester.makeconftest("from tests.conftest import pytest_addoption, pytest_collection_modifyitems")

    def collected(*options):
        finished = pytester.inline_run("--collect-only", *options).getcall("pytest_collection_finish")
        return {item.name for item in finished.session.items}

    assert collected("--part=quick") == {"test_plain", "test_sweep[0]", "test_sweep[2]", "test_sweep[4]"}
    assert collected("--part=slow") == {"test_long", "test_sweep[1]", "test_sweep[3]"}
    assert len(collected()) == 7


def test_an_installation_that_failed_is_tried_again(commands, monkeypatch):
    with monkeypatch.context() as offline, pytest.raises(SystemExit, match=r"(?s)Odd trouble.*The lines above say why"):
        offline.setattr(run, "attempt", lambda *command: ("install" not in command, "Odd trouble"))
        run.main([])
    run.main([])
    assert installs(commands) == 1


def test_an_old_python_is_told_which_one_to_get(commands, monkeypatch):
    with monkeypatch.context() as old, pytest.raises(SystemExit, match=r"3\.11 or newer, and this is 3\.9"):
        old.setattr(sys, "version_info", (3, 9, 6))
        run.main([])
    assert commands == []


@pytest.mark.slow
@pytest.mark.parametrize("reachable", [True, False])
def test_real_pip_is_not_blamed_on_the_network_when_a_build_is_missing(tmp_path, monkeypatch, reachable):
    (tmp_path / "index" / "odd").mkdir(parents=True)
    (tmp_path / "index" / "odd" / "index.html").write_text('<a href="odd-1.0.tar.gz">odd-1.0.tar.gz</a>')
    (tmp_path / "requirements.txt").write_text("odd\n")
    index = (tmp_path / "index").as_uri() if reachable else f"http://127.0.0.1:{free_port()}"
    for name in [name for name in os.environ if name.startswith("PIP_") or name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    for name, value in {"CONFIG_FILE": os.devnull, "INDEX_URL": index, "RETRIES": "1"}.items():
        monkeypatch.setenv(f"PIP_{name}", value)
    for name, value in {"ROOT": tmp_path, "VENV": tmp_path, "PYTHON": sys.executable}.items():
        monkeypatch.setattr(run, name, value)
    with pytest.raises(SystemExit, match="has no build of odd for Python 3" if reachable else "internet connection"):
        run.install("requirements.txt")


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("connection broken by 'SSLError(SSLCertVerificationError(1, '[SSL: CERTIFICATE_VERIFY_FAILED]", "PIP_CERT"),
        ("connection broken by 'ProxyError('Cannot connect to proxy.'", "HTTPS_PROXY"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 5] Access is denied", "could not be written"),
        ("this system does not have Windows Long Path support enabled", "too long"),
    ],
)
def test_each_failure_gets_its_own_cure(said, cause):
    assert cause in run.cause(f"{said}\nERROR: No matching distribution found for streamlit")


def test_on_windows_for_arm_an_x64_python_is_found_or_asked_for(monkeypatch):
    arm, x64 = r"C:\Python313-arm64\python.exe", r"C:\Program Files\Python313\python.exe"
    listing = [f" -V:3.13-arm64 *   {arm}"]
    monkeypatch.setattr(run.sysconfig, "get_platform", lambda: "win-arm64")
    monkeypatch.setattr(run, "attempt", lambda python, *rest: (python in ("py", x64), "\n".join(listing)))
    with pytest.raises(SystemExit, match=r"pyarrow.*win-arm64.*x64 build of Python"):
        run.base_python()
    listing.append(f" -V:3.13           {x64}")
    assert run.base_python() == x64


def test_a_python_of_a_kind_without_wheels_is_not_fit(monkeypatch):
    assert run.is_fit(sys.executable, "venv")
    monkeypatch.setattr(run, "NEEDS_X64", (run.sysconfig.get_platform(), "win32"))
    assert not run.is_fit(sys.executable, "venv")
