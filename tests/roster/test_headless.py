"""Lists that have no header."""

import pytest

from recruit_core import RosterError, read_roster
from tests.roster.committee import (
    AREAS,
    CHANCES,
    FORMATS,
    MARKS,
    MEANS,
    NAMES,
    SCORES,
    SURNAMES,
    order,
    read,
    scored,
    scores,
)
from tests.roster.files import asked, csv, replies, sheets, xlsx

PLACES = range(1, 9)


def table(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("title", [[], [["Final ranking"]], [["Ecology search, as agreed on 3 March"], []]])
@pytest.mark.parametrize(
    "rows",
    [
        table(NAMES),
        table(NAMES, AREAS),
        table([f"{place}. {name}" for place, name in zip(PLACES, NAMES, strict=True)]),
        table([f"{place}) {name}" for place, name in zip(PLACES, NAMES, strict=True)]),
        table([f"#{place} {name}" for place, name in zip(PLACES, NAMES, strict=True)]),
        table([f"• {name}" for name in NAMES]),
        table(PLACES, NAMES),
        [*table(PLACES, NAMES)[:2], ["Waitlist"], *table(PLACES, NAMES)[2:]],
        table([f"{place}." for place in PLACES], NAMES, AREAS),
        table(NAMES, PLACES),
        table(NAMES, PLACES)[3:] + table(NAMES, PLACES)[:3],
        table(PLACES, range(15520410, 15520418), NAMES),
        table([f"A{place}07" for place in PLACES], NAMES),
        table(PLACES, *zip(*(name.split(" ", 1) for name in NAMES), strict=True)),
    ],
)
def test_a_ranking_keeps_its_first_person(write, title, rows):
    roster = read(write([*title, *rows]))
    assert (order(roster), asked(roster)) == (NAMES, ["header"])
    assert all(words in roster.questions[0].text for words in ("header", "column names"))


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("names", [NAMES, SURNAMES, ["Mark", *SURNAMES[1:]], ["Promise Okoro", *NAMES[1:]]])
@pytest.mark.parametrize(
    "chances", [CHANCES, [f"{100 * chance:.0f}%" for chance in CHANCES], [round(100 * chance) for chance in CHANCES]]
)
def test_names_scores_and_chances(write, names, chances):
    roster = read_roster(write(table(names, SCORES, chances)))
    assert (scores(roster), list(roster.probabilities)) == (scored(SCORES, names), CHANCES)
    assert asked(roster) == ["header"]


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        (table(NAMES, SCORES), SCORES),
        (table(SCORES, NAMES), SCORES),
        (table(PLACES, NAMES, SCORES), SCORES),
        (table(NAMES, AREAS, SCORES), SCORES),
        (table(NAMES, MARKS["Abbot"]), MARKS["Abbot"]),
        (table(NAMES, [1, 1, 2, 3, 3, 4, 5, 5][::-1]), [5, 5, 4, 3, 3, 2, 1, 1]),
        (table(NAMES, *MARKS.values()), MEANS),
        (table(NAMES, *MARKS.values(), MEANS), MEANS),
        (table(NAMES, [f"{10 * score:.0f}%" for score in SCORES]), [10 * score for score in SCORES]),
        (table([f"{name} - {score}" for name, score in zip(NAMES, SCORES, strict=True)]), SCORES),
        (table([f"{k}. {name} ({score})" for k, name, score in zip(PLACES, NAMES, SCORES, strict=True)]), SCORES),
    ],
)
def test_scores_are_preferred_to_the_order(rows, values):
    assert scores(read(xlsx(rows))) == scored(values)


def test_words_for_chances_and_statuses():
    roster = read_roster(csv("Ada Quill,9,High,Declined", "Bo Renner,8,Low,", "Cy Okoro,7,Medium,Offer sent"))
    assert (roster.probabilities, replies(roster)) == ((0.75, 0.25, 0.5), "dop")


def test_ties_and_a_first_person_without_a_score():
    assert read(csv("1,Ada Quill", "2,Bo Renner", "2,Cy Okoro", "4,Di Marsh")).values[1:3] == pytest.approx(
        [25 / 3] * 2
    )
    roster = read(csv("Ada Quill,", "Bo Renner,8", "Cy Okoro,7", "Di Marsh,6"))
    assert (len(roster), roster.unscored[0].name) == (3, "Ada Quill")


def test_a_list_in_the_order_of_the_alphabet_is_no_ranking():
    for rows in (table(sorted(NAMES)), table(PLACES, sorted(NAMES))):
        with pytest.raises(RosterError, match=r"(?s)no Score column.*no header"):
            read(xlsx(rows))


def test_semicolons_between_names_and_decimals_with_commas():
    roster = read(csv("1;Quill, Ada;9,2", "2;Renner, Bo;8,8", "3;Okoro, Cy;8,1"))
    assert scores(roster) == {"Quill, Ada": 9.2, "Renner, Bo": 8.8, "Okoro, Cy": 8.1}


def test_the_question_quotes_what_was_taken_for_a_title():
    assert 'taken for a title: "Final list"' in read(csv("Final list", *NAMES)).questions[0].text


def test_ids_in_place_of_names():
    assert order(read(csv("1,15520447", "2,15520410", "3,15520484"))) == ["15520447", "15520410", "15520484"]


@pytest.mark.parametrize("lines", [["Ada Quill,Declined", "Bo Renner,Accepted"], ["Ada Quill,9,40%"]])
def test_a_list_that_gives_no_scores_is_refused_with_its_cause(lines):
    with pytest.raises(RosterError, match="no header"):
        read(csv(*lines))


def test_the_first_row_may_be_the_header_after_all():
    file = xlsx(table(NAMES, SCORES))
    [question] = read(file).questions
    assert asked(read(file, **question.assumed.keywords)) == []
    assert len(read(file, columns={"score": "B"}, **question.others[0].keywords)) == 7
    assert len(read(file, columns={"score": "B"}, header_row=1)) == 7


def test_a_fault_names_its_cell():
    with pytest.raises(RosterError, match=r'^B3 \(Score\) holds "what"'):
        read(xlsx(table(NAMES, [9, 8, "what", 6, 5, 4, 3, 2])))


@pytest.mark.parametrize(
    "top",
    [
        [["Bewerber", "Punkte", "Lehre"]],
        [["Bewerber", 1, 2]],
        [["Name", 2026, 2027]],
        [[None, "Abbot", "Quist"]],
        [["Chair", "Ann Abbot"], ["Seats", 5], ["Name", "Abbot", "Quist"]],
        [["Ann Abbot", None, "2027-03-02"], ["Bewerber", "Abbot", "Quist"]],
    ],
)
def test_an_unusual_header_is_still_one(top):
    roster = read(xlsx([*top, *table(NAMES, MARKS["Abbot"], MARKS["Quist"])]), columns={"score": "B"})
    assert (scores(roster), asked(roster)) == (scored(MARKS["Abbot"]), [])


def test_a_bare_list_beside_a_roster_adds_nobody():
    book = sheets(
        Committee=[["Ann Abbot"], ["Di Vane"], ["Carl Quist"]], Scores=[["Name", "Score"], *table(NAMES, SCORES)]
    )
    assert (list(read(book).names), asked(read(book))) == (NAMES, [])
