import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from recruit_core.ui.deployment import ConfigError
from recruit_core.ui.hosting.sign_in import read_sign_in
from tests.ui.hosting.examples import AUTH, COOKIES, PROVIDER

ALLOW = ["uni.example", "@Lab.Example", "Kim@elsewhere.example"]
THIN = {"sub": "1", "email": "a@uni.example"}


def admits(claims):
    return not read_sign_in({"auth": AUTH}, ALLOW).refusal(claims)


def test_without_a_trace_of_sign_in_there_is_none():
    assert read_sign_in({"recruit": {"database_url": "postgresql://"}}, None) is None


def test_the_provider_may_have_its_own_section_and_the_list_may_be_one_line():
    sign_in = read_sign_in({"auth": {**COOKIES, "campus": PROVIDER}}, ", ".join(ALLOW))
    assert sign_in.provider == "campus"
    assert sign_in.allowed == {"uni.example", "lab.example", "kim@elsewhere.example"}


@pytest.mark.parametrize(
    ("address", "admitted"),
    [
        ("chair@uni.example", True),
        ("Chair@LAB.example", True),
        ("kim@elsewhere.example", True),
        ("lee@elsewhere.example", False),
        ("chair@alumni.uni.example", False),
        ("chair@notuni.example", False),
        ("chair@uni.example.other.example", False),
        ("chair@uni.example@other.example", False),
        ("\N{KELVIN SIGN}im@elsewhere.example", False),
        ("uni.example", False),
        (None, False),
    ],
)
def test_addresses_and_domains_match_exactly(address, admitted):
    assert admits({"email": address, "email_verified": True}) is admitted


@pytest.mark.parametrize(
    ("claims", "admitted"),
    [
        ({"email_verified": "true"}, True),
        ({"xms_edov": True}, True),
        ({"xms_edov": "1"}, True),
        ({"xms_edov": "0"}, False),
        ({"email_verified": False, "xms_edov": True}, False),
        ({"email_verified": "false"}, False),
        ({}, False),
    ],
)
def test_the_provider_must_vouch_for_the_address(claims, admitted):
    assert admits({"email": "a@uni.example", **claims}) is admitted


@pytest.mark.parametrize("issuer", ["https://accounts.google.com", "accounts.google.com"])
@pytest.mark.parametrize(
    ("claims", "admitted"),
    [
        ({"email": "a@uni.example", "hd": "uni.example"}, True),
        ({"email": "a@lab.example", "hd": "uni.example"}, True),
        ({"email": "a@uni.example"}, False),
        ({"email": "a@uni.example", "hd": "other.example"}, False),
        ({"email": "a@other.example", "hd": "uni.example"}, False),
        ({"email": "kim@elsewhere.example"}, True),
    ],
)
def test_a_google_account_is_let_in_by_its_domain_only_if_the_domain_manages_it(issuer, claims, admitted):
    assert admits({"iss": issuer, "email_verified": True, **claims}) is admitted


@pytest.fixture(scope="module")
def asks_okta():
    """`asks_okta(userinfo)` gives the refusal of a thin ID token, by a provider that tells the rest when asked."""
    told = {}

    class Provider(BaseHTTPRequestHandler):
        def do_GET(self):
            answer = (
                told.get(self.headers["Authorization"]) if self.path == "/me" else {"userinfo_endpoint": f"{url}/me"}
            )
            self.send_response(401 if answer is None else 200)
            self.end_headers()
            self.wfile.write(json.dumps(answer).encode())

    def ask(userinfo):
        token = f"hunter{len(told)}"
        told[f"Bearer {token}"] = userinfo
        return read_sign_in({"auth": AUTH | {"server_metadata_url": url}}, ALLOW).refusal(THIN, token)

    with ThreadingHTTPServer(("127.0.0.1", 0), Provider) as server:
        url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield ask
        server.shutdown()


@pytest.mark.parametrize(
    ("userinfo", "reason"),
    [
        (THIN | {"email_verified": True}, "^$"),
        (THIN | {"email_verified": False}, "is not verified"),
        (THIN, "does not say"),
        (THIN | {"email_verified": True, "sub": "2"}, "another account"),
        (THIN | {"email_verified": True, "email": "b@uni.example"}, "another account"),
        (None, "could not be asked .* 401"),
        ([], "could not be asked"),
    ],
)
def test_what_a_thin_token_leaves_out_is_asked_of_the_provider(asks_okta, userinfo, reason):
    assert re.search(reason, said := asks_okta(userinfo))
    assert "hunter" not in said


def test_without_an_access_token_the_log_is_told_how_to_get_one():
    assert 'expose_tokens = "access"' in read_sign_in({"auth": AUTH}, ALLOW).refusal(THIN)


@pytest.mark.parametrize(
    ("secrets", "allow"),
    [
        *(({"auth": {**AUTH, key: ""}}, ALLOW) for key in AUTH),
        *(({"auth": AUTH}, allow) for allow in (None, [], "", " ", True, ["*"], ["*.uni.example"], [3], ["edu"])),
        ({}, ALLOW),
        ({"auth": {}}, None),
        ({"auth": "on"}, ALLOW),
        ({"auht": AUTH}, None),
        ({"recrut": {"allow": ALLOW}}, None),
        (AUTH, None),
        ({"auth": {**AUTH, "cookie_secret": "short"}}, ALLOW),
        ({"auth": {**AUTH, "redirect_uri": "http://127.0.0.1/"}}, ALLOW),
        ({"auth": {**COOKIES, "one": PROVIDER, "two": PROVIDER}}, ALLOW),
    ],
)
def test_half_a_set_up_is_an_error_that_quotes_no_secret(secrets, allow):
    with pytest.raises(ConfigError) as error:
        read_sign_in(secrets, allow)
    assert "hunter2" not in str(error.value)
