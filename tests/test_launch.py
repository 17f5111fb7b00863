import os
import socket
import sys
import time
import urllib.request
from contextlib import nullcontext
from unittest.mock import Mock

import pytest
from click.testing import CliRunner

from recruit_core.cli import main
from recruit_core.locations import APP_ROOT
from tests.servers import free_port, serving


def test_a_port_in_use_is_refused_with_the_cure():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(main, ["--port", str(taken.getsockname()[1])])
    assert result.exit_code == 2
    assert "--port" in result.stderr


@pytest.fixture
def started(monkeypatch):
    """The options that Streamlit would be started with."""
    options = {}

    def record(script, is_hello, args, flags):
        options.update(flags, desktop=os.environ["RECRUIT_DESKTOP"])

    monkeypatch.setattr("streamlit.web.bootstrap.run", record)
    monkeypatch.setattr("streamlit.web.bootstrap.load_config_options", lambda flag_options: None)
    monkeypatch.setattr("streamlit.web.cli.check_credentials", lambda: None)
    monkeypatch.setattr("recruit_core.cli.launch._announce", lambda port, open_browser: None)
    monkeypatch.setenv("RECRUIT_DESKTOP", "")
    return options


def test_a_port_that_can_be_bound_over_another_apps_as_on_windows_is_passed_over(started, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ports = [taken.getsockname()[1], free_port()]
        monkeypatch.setattr("recruit_core.cli.launch._USUAL_PORTS", ports)
        monkeypatch.setattr(socket, "create_server", lambda address: nullcontext(Mock(getsockname=lambda: address)))
        assert CliRunner().invoke(main, []).exit_code == 0
    assert started["server_port"] == ports[1]


@pytest.mark.parametrize(
    ("secrets", "ours"),
    [('[auth]\nclient_id = "other"', False), ("[not toml", False), ('[recruit]\ndatabase_url = "sqlite:///a"', True)],
)
def test_another_apps_secrets_are_not_read(started, tmp_path, monkeypatch, secrets, ours):
    (file := tmp_path / ".streamlit" / "secrets.toml").parent.mkdir()
    file.write_text(secrets)
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    monkeypatch.chdir(tmp_path)
    assert CliRunner().invoke(main, []).exit_code == 0
    assert set(started["secrets_files"]) == {str(APP_ROOT / ".streamlit" / "secrets.toml"), *[str(file)] * ours}


def test_the_app_is_started_in_desktop_mode_and_private_whatever_the_user_has_set(started, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_ADDRESS", "0.0.0.0")
    monkeypatch.setenv("STREAMLIT_BROWSER_GATHER_USAGE_STATS", "true")
    result = CliRunner().invoke(main, [])
    assert result.exit_code == 0, result.output
    assert started["desktop"] == "1"
    assert started["server_address"] == "127.0.0.1"
    assert set(started["server_allowedHosts"]) == {"127.0.0.1", "localhost"}
    assert started["browser_gatherUsageStats"] is False
    assert started["server_headless"] is True


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("flags", [[], ["--no-browser"]])
def test_the_app_is_served_from_any_folder_and_shown_unless_told_not_to(tmp_path, flags):
    port, opened, log = free_port(), tmp_path / "opened", tmp_path / "server.log"
    # A module of this name in the working folder stands in for the real browser.
    (tmp_path / "webbrowser.py").write_text("from pathlib import Path\ndef open(url): Path('opened').write_text(url)")
    command = [sys.executable, "-m", "recruit_core", f"--port={port}", *flags]
    with serving(command, port, tmp_path, {"PYTHONPATH": os.pathsep.join(sys.path)}) as url:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert direct.open(f"{url}/_stcore/health").read() == b"ok"
        deadline = time.monotonic() + 10
        while url not in log.read_text() and time.monotonic() < deadline:
            time.sleep(0.1)
        while not flags and not opened.exists() and time.monotonic() < deadline:
            time.sleep(0.1)
    key = (tmp_path / "data" / "desktop-key").read_text()
    assert f"{url}/?key={key}\n" in log.read_text()
    assert opened.exists() == (not flags)
    if not flags:
        assert opened.read_text().startswith(f"{url}/?key=")
        assert key not in opened.read_text()
