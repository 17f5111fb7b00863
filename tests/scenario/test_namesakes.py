"""An update never takes two people of one name for one, nor guesses which of two is meant."""

import pytest

from recruit_core.roster.record.download import Known
from recruit_core.roster.updating.matching import matches
from tests.roster.files import csv
from tests.scenario.weekly import start, update


def known(*people):
    """Each person is an ID, a name and perhaps an address. Their key is their place in the list."""
    return [Known((f"key {place}",), *(*person, "")[:3]) for place, person in enumerate(people)]


def matched(old, new):
    return {now.id: was.id for now, was in matches(known(*old), known(*new)).items()}


ADA = ("a", "Ada Quill")
WEI = ("Wei Chen", "Wei Chen")
TWO_WEIS = [("x", "Wei Chen"), ("y", "Wei Chen")]


def test_a_name_that_one_person_has_on_each_side_matches():
    assert matched([WEI], TWO_WEIS[:1]) == {"x": "Wei Chen"}


@pytest.mark.parametrize(("old", "new"), [([WEI], TWO_WEIS), (TWO_WEIS, [WEI])], ids=["two arrive", "two were there"])
def test_a_name_that_two_have_on_either_side_matches_nobody(old, new):
    assert matched([ADA, *old], [ADA, *new]) == {"a": "a"}


def test_an_address_that_two_share_matches_nobody():
    one = [("1", "Bo Renner", "office@example.org")]
    two = [("x", "Cy Okoro", "office@example.org"), ("y", "Di Marsh", "office@example.org")]
    assert matched(one, two[:1]) == {"x": "1"}
    assert matched(one, two) == matched(two, one) == {}


def test_the_same_name_under_another_trusted_id_is_someone_else():
    assert matched([ADA, TWO_WEIS[0]], [ADA, TWO_WEIS[1]]) == {"a": "a"}


def test_someone_who_is_matched_by_id_is_not_matched_again_by_name():
    assert matched([("1", "Wei Chen")], [("1", "Wei Chen"), WEI]) == {"1": "1"}


def test_one_person_under_two_spellings_is_matched_once():
    spellings = [Known(("key",), "1", "Wei Chen", ""), Known(("key",), "2", "Wei Chen", "")]
    assert len(matches(spellings, known(("1", "Wei Chen"), ("2", "Wei Chen")))) == 1


@pytest.mark.parametrize("order", [1, -1])
def test_neither_of_two_namesakes_inherits_a_reply_or_a_pin(order):
    before = start(csv("Name,Score,Chance", "Ada Quill,9,50%", "Bo Renner,5,50%", "Wei Chen,8,50%"))
    before = before.with_statuses({"Wei Chen": "accepted"}).with_settings(must="Wei Chen")
    namesakes = ["x,Wei Chen,8,50%", "y,Wei Chen,7,50%"][::order]
    after = update(before, csv("ID,Name,Score,Chance", "a,Ada Quill,9,50%", "b,Bo Renner,5,50%", *namesakes))
    assert not after.indices(["x", "y"]) & (after.replied("accepted") | after.indices(after.settings.must))
    assert len(after.replied("accepted")) == 1
    assert any("Wei Chen" in question.text for question in after.roster.questions)
