"""Real downloads and committees' sheets. Each is read as it is meant, or ends in the right question or refusal."""

import json
from pathlib import Path

import pytest
from scipy.stats import rankdata

from recruit_core import RosterError, read_roster

DATA = Path(__file__).parents[1] / "data"
EXPECTED = {
    f"{folder}/{name}": case
    for folder in ("exports", "committee-sheets")
    for name, case in json.loads((DATA / folder / "expected.json").read_text(encoding="utf-8")).items()
}
READABLE = [name for name, case in EXPECTED.items() if "candidates" in case]


@pytest.mark.parametrize("name", READABLE)
def test_the_assumed_reading_is_what_the_file_means(name):
    case, roster = EXPECTED[name], read_roster(DATA / name)
    wanted = sorted(case["candidates"], key=lambda person: (person["name"], person["probability"]))
    found = sorted(roster.candidates, key=lambda person: (person.name, person.probability))
    assert [(p.name, p.reply.value) for p in found] == [(p["name"], p["reply"]) for p in wanted]
    assert [p.probability for p in found] == pytest.approx([p["probability"] for p in wanted])
    shape = rankdata if case.get("only_order") else list
    assert list(shape([p.value for p in found])) == pytest.approx(list(shape([p["value"] for p in wanted])))
    assert min(roster.values) > 0


@pytest.mark.parametrize("name", READABLE)
def test_no_question_is_needless(name):
    asked = [f"{question} {json.dumps(question.to_dict())}" for question in read_roster(DATA / name).questions]
    if allowed := EXPECTED[name].get("may_ask") or EXPECTED[name].get("must_ask"):
        assert not asked or any(word in text for text in asked for word in allowed)
    else:
        assert not asked


@pytest.mark.parametrize("name", [name for name in EXPECTED if "must_ask" in EXPECTED[name]])
def test_what_cannot_be_known_is_asked_or_refused(name):
    try:
        said = " ".join(question.text for question in read_roster(DATA / name).questions)
    except RosterError as error:
        said = str(error)
    assert any(word in said for word in EXPECTED[name]["must_ask"])
