"""Sign-in against a mock OpenID Connect provider on this computer."""

import json
import re
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.offers_page import answer, go_to
from tests.browser.sharing import button, create_link, save
from tests.servers import free_port, serving

pytestmark = pytest.mark.slow

ACCOUNTS = [
    {"sub": "chair", "email": "chair@uni.example", "email_verified": True},
    {"sub": "dean", "email": "dean@hall.example", "xms_edov": "1"},
    {"sub": "unverified", "email": "anyone@uni.example", "email_verified": False},
]
# As Okta does, the provider leaves email_verified out of the ID token, and gives it only when asked.
THIN_TOKENS = """
from oidc_provider_mock.__main__ import run
from oidc_provider_mock._app import OpenIDCode

full = OpenIDCode.generate_user_info
OpenIDCode.generate_user_info = lambda *given: {k: v for k, v in full(*given).items() if k != "email_verified"}
run()
"""
SECRETS = """
[recruit]
allow = ["uni.example", "dean@hall.example"]

[auth]
redirect_uri = "http://127.0.0.1:{port}/oauth2callback"
cookie_secret = "0123456789abcdef0123456789abcdef"
client_id = "recruit"
client_secret = "mock"
expose_tokens = "access"
server_metadata_url = "{provider}/.well-known/openid-configuration"
"""


@pytest.fixture
def provider(browser, tmp_path_factory):
    port = free_port()
    command = [sys.executable, "-c", THIN_TOKENS, "--host=127.0.0.1", f"--port={port}"]
    command += [f"--user-claims={json.dumps(account)}" for account in ACCOUNTS]
    with serving(command, port, tmp_path_factory.mktemp("provider"), {}) as url:
        yield url


def write_secrets(folder, text):
    (folder / ".streamlit").mkdir()
    (folder / ".streamlit" / "secrets.toml").write_text(text)


def sign_in(page, account):
    # The mock's form asks for a style sheet from the internet.
    page.route(re.compile("^https://"), lambda route: route.abort())
    button(page, "Sign in").click()
    page.get_by_role("button", name=account, exact=True).first.click()


def test_only_listed_and_verified_accounts_get_in(provider, start_server, new_page, tmp_path):
    port = free_port()
    write_secrets(tmp_path, SECRETS.format(port=port, provider=provider))
    url = start_server(folder=tmp_path, port=port)
    chair, other = new_page(), new_page()

    chair.goto(f"{url}/Scenarios")
    expect(button(chair, "Sign in")).to_be_visible()
    expect(chair.get_by_text("Save the plan on screen as")).to_have_count(0)
    sign_in(chair, "chair")
    go_to(chair, "Scenarios")
    save(chair, "For the dean")
    link = create_link(chair)

    other.goto(link)
    sign_in(other, "unverified")
    expect(other.get_by_text("This account may not use this app")).to_be_visible()
    expect(answer(other)).to_have_count(0)
    button(other, "Sign out").click()
    other.get_by_role("button", name="End session").click()
    sign_in(other, "dean")
    expect(other.get_by_text("For the dean ·")).to_be_visible()
    assert other.url == link
    go_to(other, "Scenarios")
    expect(answer(other)).to_contain_text("Nothing is saved yet")
    assert "refused. The provider says that the address is not verified" in (tmp_path / "server.log").read_text()

    second_tab = chair.context.new_page()
    second_tab.goto(f"{url}/Methods")
    button(second_tab, "Sign out").click()
    expect(chair.get_by_text("Your sign-in has ended")).to_be_visible()
    expect(chair.get_by_text("For the dean ·")).to_have_count(0)


def test_a_secrets_file_that_cannot_be_parsed_locks_the_app(start_server, page, tmp_path):
    write_secrets(tmp_path, '[auth\nclient_secret = "hunter2"')
    page.goto(f"{start_server(folder=tmp_path)}/Scenarios")
    expect(page.get_by_text("This app is locked")).to_be_visible()
    expect(answer(page)).to_have_count(0)
    assert "hunter2" not in (tmp_path / "server.log").read_text()
