"""Leanings, deferrals, new chances and chances of not arriving."""

import json

import pytest
from click.testing import CliRunner

from recruit_core import Reply, Roster, RosterError
from recruit_core.cli.check import check
from recruit_core.roster import Detail
from recruit_core.roster.editing import not_arriving_key, with_fields, with_replies, with_rules
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.requiring import require_dates, require_details
from tests.roster.files import asked, replies, with_cells
from tests.roster.test_dates import reopened, updated, values

ABROAD = {"Citizenship: International": 0.15}


@pytest.mark.parametrize(
    ("word", "reply", "detail"),
    [
        ("Leaning yes", "p", Detail.LEANING_YES),
        ("Offer sent, likely to accept", "p", Detail.LEANING_YES),
        ("leaning no", "p", Detail.LEANING_NO),
        ("Offer sent, unlikely to accept", "p", Detail.LEANING_NO),
        ("Offer sent; likely to decline", "p", Detail.LEANING_NO),
        ("Deferred", "d", Detail.DEFERRED),
        ("Deferred to 2028", "d", Detail.DEFERRED),
        ("Deferred until Fall 2028", "d", Detail.DEFERRED),
        ("Left the waitlist", "d", Detail.LEFT),
        ("Waitlist/Decline", "d", Detail.LEFT),
        ("Offer sent", "p", None),
        ("Declined", "d", None),
    ],
)
def test_a_status_gives_its_detail_without_a_question(word, reply, detail):
    roster = with_cells("Status", word, "")
    assert (replies(roster), values(roster, "detail"), asked(roster)) == (reply + "o", [detail, None], [])


def test_a_committees_leaning_is_no_offer():
    roster = with_cells("Decision", "Leaning yes", "Admit")
    assert (replies(roster)[0], values(roster, "detail")[0]) == ("o", None)
    assert "status: leaning yes" in asked(roster)
    assert asked(with_cells("Decision", "Deferred", "")) == ["status: deferred"]


def test_what_does_not_fit_the_reply_is_ignored():
    rows = [f"{status}|Leaning yes|70%|0.2" for status in ("Pending", "Accepted", "Declined", "")]
    roster = with_cells("Status|Reply detail|Chance now|Chance of not arriving", *rows)
    assert (replies(roster), asked(roster), roster.probabilities) == ("pado", [], (0.5,) * 4)
    assert values(roster, "detail") == [Detail.LEANING_YES, None, None, None]
    assert values(roster, "chance_now") == [0.7, None, None, None]
    assert values(roster, "not_arriving") == [None, 0.2, None, None]


def test_the_column_of_details_comes_before_the_status():
    roster = with_cells("Status|Reply detail", "Leaning yes|Leaning no", "Leaning yes|none", "Leaning yes|")
    assert values(roster, "detail") == [Detail.LEANING_NO, None, Detail.LEANING_YES]


@pytest.mark.parametrize(
    ("header", "cell"), [("Reply detail", "Zebra"), ("Chance now", "140%"), ("Not arriving", "high")]
)
def test_a_bad_cell_matters_only_where_it_is_needed(header, cell):
    roster = with_cells(f"Status|{header}", f"Pending|{cell}", "Pending|n/a")
    require_dates(roster)
    with pytest.raises(RosterError, match=f"E2 .*{cell}.*Person A") as error:
        require_details(roster)
    assert len(error.value.faults) == 1


@pytest.mark.parametrize(
    "word",
    [
        "Accepted (visa pending)",
        "Accepted - visa pending",
        "Accepted, awaiting funding",
        "Accepted; conditions pending",
    ],
)
def test_an_acceptance_with_a_condition_raises_one_question(word):
    cells = ("Status", word, "Accepted pending visa", "Accepted", "Offer sent, visa pending")
    roster = with_cells(*cells)
    assert (replies(roster), values(roster, "not_arriving")) == ("aaap", [0.1, 0.1, None, None])
    [question] = roster.questions
    answered = [with_cells(*cells, **option.keywords) for option in question.options]
    assert [(values(one, "not_arriving")[0], asked(one)) for one in answered] == [
        (chance, []) for chance in (0.1, None, 0.25, 0.5)
    ]


def test_an_own_cell_comes_first_and_then_the_highest_rule():
    rows = ("Accepted|international|No|0%", "Accepted|International|No|", "Accepted - visa pending|International|Yes|")
    rules = ABROAD | {"funded :NO": "30%"}
    roster = with_cells(
        "Status|Citizenship|Funded|Not arriving", *rows, "Pending|International|No|", not_arriving=rules
    )
    assert (values(roster, "not_arriving"), asked(roster)) == ([0, 0.3, 0.15, None], [])
    assert roster.rules.not_arriving[not_arriving_key("Funded", "No")] == 0.3


def test_a_rule_that_makes_no_sense_is_refused_or_noted():
    roster = with_cells("Status", "Accepted")
    for rule in ({"International": 0.1}, {"Citizenship: International": 15}):
        with pytest.raises(RosterError, match="International"):
            with_rules(roster, not_arriving=rule)
    assert any("nobody's cells" in notice for notice in with_rules(roster, not_arriving=ABROAD).notices)


def test_a_link_has_only_the_rules_in_use_and_their_columns():
    rules = ABROAD | {"Funded: No": 0.3, "Notes: Secret": 0.5}
    rows = ("Accepted|International|Yes|", "Accepted|Home|No|", "Pending|Home|Yes|Secret")
    roster = with_cells("Status|Citizenship|Funded|Notes", *rows, not_arriving=rules)
    shared = excerpt(roster, [], "")
    assert values(shared, "not_arriving") == [0.15, 0.3, None]
    assert "secret" not in json.dumps(shared.to_dict()).lower()
    assert "international" not in json.dumps(roster.anonymised().to_dict()).lower()


@pytest.mark.parametrize("header", ["Status", "Notes"])
def test_written_details_change_no_reply_and_are_kept(header):
    sheet = (f"{header}|Citizenship", "|", "|", "|", "|International", "|")
    roster = with_rules(with_cells(*sheet), not_arriving=ABROAD)
    told = (Reply.PENDING, Reply.DECLINED, Reply.ACCEPTED, Reply.ACCEPTED)
    cells = {
        "reply detail": {"Person A": "Leaning no", "Person B": Detail.DEFERRED, "Person E": "Left the waitlist"},
        "chance now": {"Person A": "20%"},
        "not arriving": {"Person C": "12.5%"},
    }
    roster = with_fields(with_replies(roster, dict(zip(roster.ids, told, strict=False))), cells)
    stored = Roster.from_dict(json.loads(json.dumps(roster.to_dict())))
    for copy in (
        roster,
        stored,
        reopened(roster),
        updated(roster, *sheet),
        excerpt(roster, [], ""),
        roster.anonymised(),
    ):
        assert (replies(copy), asked(copy)) == ("pdaao", [])
        assert values(copy, "detail") == [Detail.LEANING_NO, Detail.DEFERRED, None, None, None]
        assert values(copy, "chance_now") == [0.2, None, None, None, None]
        assert values(copy, "not_arriving") == [None, None, 0.125, 0.15, None]


def test_what_an_earlier_release_stored_keeps_its_reading_and_asks():
    document = with_cells("Status", "Accepted - visa pending", "Leaning yes", "Left the waitlist").to_dict()
    roster = Roster.from_dict(document | {"format": 3})
    assert (replies(roster), values(roster, "not_arriving")) == ("aoo", [None] * 3)
    assert len(roster.questions) == 3
    assert replies(Roster.from_dict(roster.to_dict())) == "aoo"


def test_check_shows_the_fields(tmp_path):
    file = tmp_path / "roster.csv"
    lines = ("Ada,9,0.5,Accepted,International,15 Apr 2027", "Bo,8,0.5,Leaning yes,Home,")
    file.write_text("\n".join(["Name,Score,Chance,Status,Citizenship,Reply by", *lines]))
    arguments = [str(file), "--not-arriving", "Citizenship: International=0.15"]
    table = CliRunner().invoke(check, arguments).output
    assert all(text in table for text in ("2027-04-15", "Leaning yes", "Chance of not arriving", "15%"))
    ada, bo = json.loads(CliRunner().invoke(check, [*arguments, "--format", "json"]).stdout)["candidates"]
    assert (ada["reply_by"], ada["not_arriving"], bo["detail"]) == ("2027-04-15", 0.15, "Leaning yes")
