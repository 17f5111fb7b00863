"""The censor changes a whole process, so it is tried in one of its own."""

import subprocess
import sys

import pytest

from recruit_core.locations import APP_ROOT

FAILS_IN_EVERY_WAY = """
import logging, sys, warnings
from streamlit import config
from streamlit.error_util import handle_uncaught_app_exception
from recruit_core.ui.hosting.redaction import redact_failures

name = sys.argv[1]
config.set_option("logger.enableRich", True)
redact_failures()
try:
    try:
        {}[name]
    except KeyError as cause:
        raise RuntimeError(name) from cause
except RuntimeError as error:
    handle_uncaught_app_exception(error)
    logging.getLogger("library").error("Failed: %s", error)
    logging.getLogger("library").error(error)
warnings.warn(name)
print("details:", config.get_option("client.showErrorDetails"))
"""


def output():
    command = [sys.executable, "-c", FAILS_IN_EVERY_WAY, "Ada Secret"]
    done = subprocess.run(command, cwd=APP_ROOT, capture_output=True, text=True, check=True)
    return done.stdout + done.stderr


def test_the_log_says_where_and_what_kind_but_quotes_nothing():
    log = output()
    assert "Secret" not in log
    for kept in ("KeyError", "RuntimeError", "UserWarning", "line 12", "details: none"):
        assert kept in log


@pytest.mark.slow
def test_a_developer_can_ask_for_the_text(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")
    assert "Failed: Ada Secret" in output()
