"""The one sentence about the proof claims no more than its data."""

import pytest

from recruit_core.wording.proof import IS_WORTH, Proof, state_proof

BUDGET = {"within": "within the budget", "verbs": IS_WORTH}


@pytest.mark.parametrize(
    ("facts", "sentence"),
    [
        ({"proven": True, "given": "given the pins"}, "No other list scores higher, given the pins."),
        ({"proven": True, "behind": 2, **BUDGET}, "The best list within the budget is worth 2 points more."),
        ({"behind": 1, "gap": 3}, "The best list found scores 1 point more."),
        ({"gap": 0.241, "value": 10}, "No other list can beat it by more than 0.25 points (2.5% of its value)."),
        ({"gap": 0.241, "value": 10, "in_points": False}, "No other list can beat it by more than 2.5%."),
        ({"gap": 0.241, "in_points": False}, "Another list may score higher."),
        (BUDGET, "Another list within the budget may be worth more."),
        ({"proven": True, "noun": ""}, "No other scores higher."),
    ],
)
def test_each_standing_has_its_sentence(facts, sentence):
    assert state_proof(Proof(**{"noun": "list", "proven": False} | facts)) == sentence
