import json

import pytest

from tests.cli.running import as_json, recruit, refusal
from tests.roster.files import EXAMPLES

EXPECTED = json.loads((EXAMPLES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", [name for name in EXPECTED if "candidates" in EXPECTED[name]])
def test_a_roster_as_people_save_it(name):
    read, expected = as_json("check", EXAMPLES / name), EXPECTED[name]
    assert [{key: person[key] for key in expected["candidates"][0]} for person in read["candidates"]] == expected[
        "candidates"
    ]
    assert all(word in " ".join(read["notices"]) for word in expected.get("notice_mentions", []))


@pytest.mark.parametrize("name", [name for name in EXPECTED if "refusal_mentions" in EXPECTED[name]])
def test_a_refusal_names_the_cell(name):
    message = refusal("check", EXAMPLES / name)
    assert all(word in message for word in EXPECTED[name]["refusal_mentions"])


def test_the_choices_are_options():
    assert len(as_json("check", EXAMPLES / "blank_probability.csv", "--skip-row", 4)["candidates"]) == 5
    assert "80%" in recruit("check", EXAMPLES / "yield_words.xlsx", "--chance-word", "high=0.8").stdout
    assert as_json("check", EXAMPLES / "clean.xlsx", "--column", "id=")["candidates"][0]["id"] == "Zoë Ashgrove"
