import pytest

from recruit_core.ui.deployment import ConfigError
from recruit_core.ui.hosting.sign_in import read_sign_in
from tests.ui.hosting.examples import AUTH, COOKIES, PROVIDER

ALLOW = ["uni.example", "@Lab.Example", "Kim@elsewhere.example"]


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
    assert read_sign_in({"auth": AUTH}, ALLOW).admits({"email": address, "email_verified": True}) is admitted


@pytest.mark.parametrize(
    ("claims", "admitted"),
    [
        ({"email_verified": "true"}, True),
        ({"xms_edov": True}, True),
        ({"email_verified": False, "xms_edov": True}, False),
        ({"email_verified": "false"}, False),
        ({}, False),
    ],
)
def test_the_provider_must_vouch_for_the_address(claims, admitted):
    assert read_sign_in({"auth": AUTH}, ALLOW).admits({"email": "a@uni.example", **claims}) is admitted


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
