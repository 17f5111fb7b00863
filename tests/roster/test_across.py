"""Candidates across the columns: tables that are turned, forms' grids and ballots."""

import pytest
from openpyxl.styles import Font

from recruit_core import RosterError, read_roster
from recruit_core.roster.answering import needs_the_file
from tests.roster.committee import (
    AREAS,
    CHANCES,
    FORMATS,
    MARKS,
    MEANS,
    NAMES,
    SCORES,
    SURNAMES,
    as_csv,
    order,
    read,
    scored,
    scores,
)
from tests.roster.files import asked, replies, sheets, xlsx

FIELDS = [["Score", *SCORES], ["Chance", *CHANCES], ["Area", *AREAS]]
REVIEWS = [[reviewer, *marks] for reviewer, marks in MARKS.items()]
IDS = [f"A{number}" for number in range(101, 109)]
WHEN = "2027/02/01 10:10:00"


def form(header, names=NAMES, start=("Timestamp", "Email Address"), rows=REVIEWS):
    return [[*start, *map(header.format, names)], *([WHEN, f"{row[0]}@example.edu", *row[1:]] for row in rows)]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    "rows",
    [
        [[None, *NAMES], *FIELDS],
        [["Name", *NAMES], *FIELDS],
        [["Candidate", *NAMES], *FIELDS],
        [["Criterion", *NAMES], *FIELDS],
        [["Finalists, spring"], [], [None, *NAMES], *FIELDS, [], ["Scores are out of 10"]],
        [[None, None, *NAMES], *([None, *row] for row in FIELDS)],
        [["ID", *IDS], ["Name", *NAMES], *FIELDS],
        [["Name", *NAMES], ["ID", *IDS], ["PhD from", *["Leiden"] * 8], *FIELDS],
        [
            ["First name", *(name.split()[0] for name in NAMES)],
            ["Last name", *(n.split(" ", 1)[1] for n in NAMES)],
            *FIELDS,
        ],
        [[None, *NAMES, "Average", "Notes"], [*FIELDS[0], 7.5, "out of ten"], *FIELDS[1:]],
    ],
)
def test_fields_down_the_side(write, rows):
    roster = read_roster(write(rows))
    assert (scores(roster), list(roster.probabilities)) == (scored(SCORES), CHANCES)
    assert [person.area for person in roster.candidates] == AREAS
    assert asked(roster) == ["across"]
    assert "across the columns" in roster.questions[0].text


@pytest.mark.parametrize("labels", [IDS, SURNAMES, list(range(101, 109)), [name.lower() for name in NAMES]])
def test_fields_down_the_side_whatever_the_people_are_called(labels):
    roster = read_roster(xlsx([["Applicant", *labels], *FIELDS]))
    assert scores(roster) == scored(SCORES, map(str, labels))


def test_areas_above_the_names_make_no_questions_of_them():
    assert scores(read(xlsx([[None, "Ecology", None, "Genetics"], [None, *NAMES], *FIELDS]))) == scored(SCORES)


def test_numbered_criteria_and_candidates_by_number():
    rows = [["#", "Criterion", *NAMES], [1, "Research", *MARKS["Abbot"]], [2, "Fit", *MARKS["Abbot"]]]
    assert scores(read(xlsx(rows))) == scored(MARKS["Abbot"])
    assert scores(read(xlsx([["Reviewer", *IDS], *REVIEWS]))) == scored(MEANS, IDS)


@pytest.mark.parametrize("odd", ["Promise Okoro", "Ana R. Ito*", "Grant Rankin"])
@pytest.mark.parametrize("place", [0, 3, 7])
def test_a_name_that_looks_like_none_is_not_lost(odd, place):
    names = [odd if k == place else name for k, name in enumerate(NAMES)]
    for rows in ([["Reviewer", *names], *REVIEWS], form("{}", names), form("Rate [{}]", names)):
        assert scores(read(xlsx(rows))) == scored(MEANS, names)


def test_marks_without_a_name_above_them_are_refused():
    with pytest.raises(RosterError, match=r"^D1 \(Name\) is blank"):
        read(xlsx([["Reviewer", *NAMES[:2], None, *NAMES[3:]], *REVIEWS]))


def test_chances_in_words_are_no_header():
    roster = read_roster(xlsx([[None, *NAMES[:3]], ["Chance", "High", "Low", "Medium"], ["Score", 3, 2, 1]]))
    assert (roster.values, roster.probabilities) == ((3, 2, 1), (0.75, 0.25, 0.5))


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("corner", [None, "Reviewer", "Committee member", "Faculty", "Name", "Reviewer / Candidate"])
@pytest.mark.parametrize(
    "side",
    [
        list(MARKS),
        ["Prof. Abbot", "Prof. Quist", "Dr Vane"],
        ["Ann Abbot", "Carl Quist", "Di Vane"],
        ["Reviewer 1", "Reviewer 2", "Reviewer 3"],
        ["AA", "CQ", "DV"],
        ["abbot@example.edu", "quist@example.edu", "vane@example.edu"],
        ["Research", "Teaching", "Fit"],
    ],
)
def test_reviewers_or_criteria_down_the_side_are_never_the_candidates(write, corner, side):
    file = write([[corner, *NAMES], *([label, *row[1:]] for label, row in zip(side, REVIEWS, strict=True))])
    roster = read(file)
    assert asked(roster)[0] == "across"
    if (corner, side[0]) == ("Name", "Ann Abbot"):
        # Three finalists may have eight reviewers, so the header is believed until the question is answered.
        roster = read(file, **roster.questions[0].others[0].keywords)
    assert scores(roster) == scored(MEANS)


def test_a_corner_that_says_reviewer_leaves_one_question():
    roster = read(xlsx([["Reviewer", *SURNAMES], *REVIEWS]))
    assert (scores(roster), asked(roster)) == (scored(MEANS, SURNAMES), ["across"])
    assert roster.table.header == ("Name", "Reviewer Abbot", "Reviewer Quist", "Reviewer Vane")


def test_more_reviewers_than_finalists():
    rows = [[None, *NAMES[:3]], *([name, 5, 3, 4 - k % 2] for k, name in enumerate([*MARKS, "Ito", "Ames", "Orr"]))]
    assert scores(read(xlsx(rows))) == scored([5, 3, 3.5])


def test_the_committees_average_and_chances_under_the_reviewers():
    roster = read_roster(xlsx([[None, *NAMES], *REVIEWS, ["Average", *MEANS], ["Chance", *CHANCES]]))
    assert (scores(roster), list(roster.probabilities), asked(roster)) == (scored(MEANS), CHANCES, ["across"])


def test_weights_beside_the_criteria_go_into_the_headers():
    rows = [["Criterion", "Weight", *NAMES], ["Research", 0.6, *MARKS["Abbot"]], ["Teaching", 0.4, *MARKS["Quist"]]]
    roster = read(xlsx(rows))
    assert (roster.table.header, list(roster.names)) == (("Name", "Research (60%)", "Teaching (40%)"), NAMES)


def test_where_either_side_could_be_the_candidates_both_readings_are_offered():
    file = xlsx([[None, *SURNAMES[:3]], *([name, 5 - k, k + 1, k + 2] for k, name in enumerate([*MARKS, "Ito"]))])
    question = read(file).questions[0]
    assert (question.key, read(file).names[0]) == ("across", "Abbot")
    assert list(read(file, **question.others[0].keywords).names) == SURNAMES[:3]


def test_each_answer_settles_the_question_and_only_the_other_needs_the_file():
    file = xlsx([[None, *NAMES], *REVIEWS])
    question = read(file).questions[0]
    turned, plain = (read(file, **option.keywords) for option in question.options)
    assert (list(turned.names), list(plain.names)) == (NAMES, list(MARKS))
    assert "across" not in asked(turned) + asked(plain)
    assert [needs_the_file(question, option) for option in question.options] == [False, True]


def test_a_fault_names_the_cell_of_the_file():
    rows = [["Search"], [], [None, None, *NAMES[:3]], [None, "Score", 9, 8, 7], [None, "Chance", 0.5, 0.5, "140%"]]
    with pytest.raises(RosterError, match=r'^E5 \(Chance\) holds "140%"'):
        read_roster(xlsx(rows))
    with pytest.raises(RosterError, match=r'^D3 \(Score.*holds "what"'):
        read(as_csv(form("Rate [{}]", rows=[REVIEWS[0], ["Quist", 5, "what", 3, 4, 2, 3, 2, 2], REVIEWS[2]])))


def test_notices_and_questions_speak_of_the_files_rows_and_columns():
    roster = read(xlsx([[None, *NAMES, "Total"], *([*row, 27] for row in REVIEWS)]))
    assert 'Column J ("Total") was skipped as a total or an average.' in roster.notices
    assert 'row 2, "Abbot"' in roster.questions[1].text


def test_skipped_rows_are_those_of_the_file():
    for rows in ([["Reviewer", *NAMES], *REVIEWS], form("Rate [{}]")):
        assert scores(read(xlsx(rows), skip_rows=[3, 4])) == scored(MARKS["Abbot"])


def test_a_name_that_is_struck_through_along_the_top():
    def strike(sheet):
        sheet["C1"].font = Font(strike=True)

    assert replies(read(xlsx([[None, *NAMES], *FIELDS], strike))) == "odoooooo"


def test_turned_sheets_are_read_together():
    book = sheets(
        Ecology=[[None, *NAMES[:2]], ["Score", 9, 8], ["Chance", 0.5, 0.5]],
        Genetics=[[None, *NAMES[2:4]], ["Score", 7, 6], ["Chance", 0.5, "140%"]],
    )
    with pytest.raises(RosterError, match=r"^Genetics!C3 "):
        read_roster(book)


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    "header",
    [
        "Rate each finalist [{}]",
        " [{}]",
        "Overall rating (1-5) [{}]",
        "Please score the following candidates on a scale of 1 to 5, thinking of research, teaching and what they "
        "would add to the life of the department [{}]",
        "Valoración [{}]",
        "Your rating - {}",
        "{} - Overall",
        "{}: score",
        "Score ({})",
        "How would you rate {}?",
        "{}",
    ],
)
def test_a_forms_grid(write, header):
    roster = read(write(form(header)))
    assert (scores(roster), asked(roster)) == (scored(MEANS), ["across"])
    reviewers = roster.table.column(roster.columns["reviewed by"][0])
    assert reviewers[:3] == [f"{name}@example.edu" for name in MARKS]


@pytest.mark.parametrize("names", [SURNAMES, IDS, [f"{n.split()[-1]}, {n.split()[0]} (Leiden)" for n in NAMES]])
def test_a_forms_grid_whatever_the_people_are_called(names):
    assert scores(read(as_csv(form("Rate each finalist [{}]", names)))) == scored(MEANS, names)


def microsoft(headers, rows):
    start = ["ID", "Start time", "Completion time", "Email", "Name"]
    return [[*start, *headers], *([k, WHEN, WHEN, "anonymous", None, *row] for k, row in enumerate(rows, 1))]


QUALTRICS = [
    ["StartDate", "Status", "IPAddress", "Progress", "ResponseId", "RecipientLastName", *(f"Q1_{k}" for k in range(8))],
    ["Start Date", "Response Type", "IP Address", "Progress", "Response ID", "Recipient Last Name"]
    + [f"Rate the finalists. - {name}" for name in NAMES],
    [f'{{"ImportId":"{k}"}}' for k in range(14)],
    *([WHEN, "IP Address", None, 100, f"R_{k}", *row] for k, row in enumerate(REVIEWS)),
]
SURVEY_MONKEY = [
    ["Respondent ID", "Collector ID", "Start Date", "Email Address", "Rate each finalist"],
    [None, None, None, None, *NAMES],
    *([1100 + k, 77, WHEN, None, *row[1:]] for k, row in enumerate(REVIEWS)),
]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    "rows",
    [
        microsoft(NAMES, MARKS.values()),
        microsoft([f"Rate the finalists.{name}" for name in NAMES], MARKS.values()),
        microsoft([*NAMES, *(f"Feedback - {name}" for name in NAMES)], MARKS.values()),
        [NAMES, *MARKS.values()],
        [
            [
                "Timestamp",
                "Name",
                "Department",
                "Which candidate is your top choice?",
                *(f"Rate each finalist [{n}]" for n in NAMES),
            ],
            *([WHEN, who, "Biology", NAMES[0], *marks] for who, marks in MARKS.items()),
        ],
        QUALTRICS,
        QUALTRICS[:2] + QUALTRICS[3:],
        SURVEY_MONKEY,
        [["Timestamp", *(f"Rate [{name}]" for name in NAMES)], *([WHEN, *marks] for marks in MARKS.values())],
        [
            ["Timestamp", "Name", *(f"Rate [{n}]" for n in NAMES), "Comments"],
            *([WHEN, *row, "Fine"] for row in REVIEWS),
        ],
        [["Reviewer", *(f"{name} - Score" for name in NAMES)], *REVIEWS, ["Average", *MEANS]],
    ],
)
def test_the_grids_of_other_forms(write, rows):
    roster = read(write(rows))
    assert (scores(roster), asked(roster)) == (scored(MEANS), ["across"])


def two_questions(first, second, header="{} [{}]"):
    names = [header.format(question, name) for question in (first, second) for name in NAMES]
    return [["Timestamp", "Your name", *names], *([WHEN, *row, *[3] * 8] for row in REVIEWS)]


@pytest.mark.parametrize(
    "rows",
    [
        two_questions("Research", "Teaching"),
        two_questions("Research", "Teaching", "{1} [{0}]"),
        two_questions("Research", "Teaching", "{1} - {0}"),
        two_questions("Research", "Teaching", "{1} {0}"),
        two_questions("Research", "Teaching", "Rate the finalists - {1} - {0}"),
        microsoft([*NAMES, *(f"{name}2" for name in NAMES)], [[*marks, *[3] * 8] for marks in MARKS.values()]),
        [
            [None, *(cell for name in NAMES for cell in (name, None))],
            ["Reviewer", *["Research", "Teaching"] * 8],
            *([name, *(cell for mark in marks for cell in (mark, 3))] for name, marks in MARKS.items()),
        ],
    ],
)
def test_several_questions_about_each_candidate_are_averaged(rows):
    roster = read(xlsx(rows))
    assert (scores(roster), asked(roster)[0]) == (scored([(mean + 3) / 2 for mean in MEANS]), "across")


def test_an_overall_question_is_the_score():
    assert scores(read(xlsx(two_questions("Overall", "Teaching")))) == scored(MEANS)


def test_questions_about_chances_and_comments_are_no_marks():
    questions = ("Rate", "How likely are they to accept?", "Comments", "Anything else")
    header = ["Timestamp", "Email", *(f"{question} [{name}]" for question in questions for name in NAMES)]
    roster = read_roster(xlsx([header, *([WHEN, *row, *CHANCES, *["Fine"] * 8, "Nice talk"] for row in REVIEWS)]))
    assert (scores(roster), list(roster.probabilities)) == (scored(MEANS), pytest.approx(CHANCES))
    assert asked(roster) == ["across"]


def test_blanks_and_a_scale_in_the_question():
    rows = [["Abbot", 1, None, 3, None], ["Quist", 1, 2, "n/a", None], ["Vane", 2, 2, 4, None]]
    roster = read(as_csv(form("Rate each finalist (1 = best, 5 = worst) [{}]", NAMES[:4], rows=rows)))
    assert (order(roster), [person.name for person in roster.unscored]) == (NAMES[:3], NAMES[3:4])


PLACES = [[1, 2, 3, 4], [2, 1, 3, 4], [1, 2, 4, 3]]
ORDINALS = ["1st", "2nd", "3rd", "4th"]
BALLOTS = [[NAMES[places.index(place)] for place in (1, 2, 3, 4)] for places in PLACES]


def ranked(header, label):
    return form(header, NAMES[:4], rows=[[who, *map(label, places)] for who, places in zip(MARKS, PLACES, strict=True)])


@pytest.mark.parametrize(
    "rows",
    [
        ranked("Rank the finalists [{}]", int),
        ranked("Your view [{}]", int),
        ranked("Your view [{}]", lambda place: f"{ORDINALS[place - 1]} choice"),
        ranked("{}", lambda place: ["First", "Second", "Third", "Fourth"][place - 1]),
        [["Timestamp", *(f"{place} choice" for place in ORDINALS)], *([WHEN, *ballot] for ballot in BALLOTS)],
        [["Timestamp", *(f"Rank them [{place} choice]" for place in ORDINALS)], *([WHEN, *b] for b in BALLOTS)],
        [
            ["Voter", "Choice 1", "Choice 2", "Choice 3", "Choice 4"],
            *([w, *b] for w, b in zip(MARKS, BALLOTS, strict=True)),
        ],
        microsoft(["Rank the finalists"], [[";".join(ballot) + ";"] for ballot in BALLOTS]),
        [["Rank", *MARKS], *([place, *names] for place, names in enumerate(zip(*BALLOTS, strict=True), 1))],
        [[None, *MARKS], *([f"{place} choice", *n] for place, *n in zip(ORDINALS, *BALLOTS, strict=True))],
    ],
)
@pytest.mark.parametrize("write", FORMATS)
def test_ballots_put_the_first_choice_first(write, rows):
    roster = read(write(rows))
    assert (order(roster), asked(roster)[0]) == (NAMES[:4], "across")


def test_ordinals_in_a_turned_table_are_ranks():
    rows = [[who, *(f"{ORDINALS[place - 1]} choice" for place in own)] for who, own in zip(MARKS, PLACES, strict=True)]
    assert order(read(xlsx([["Reviewer", *NAMES[:4]], *rows]))) == NAMES[:4]


def test_one_first_place_does_not_beat_a_second_on_every_ballot():
    rows = [["Timestamp", "1st choice", "2nd choice"], *([WHEN, first, NAMES[0]] for first in NAMES[1:5])]
    roster = read(as_csv(rows))
    assert order(roster)[0] == NAMES[0]
    assert "Those whom a reviewer did not rank share the last places on that ballot." in roster.notices


def test_a_refusal_says_that_the_table_was_turned():
    with pytest.raises(RosterError, match=r"(?s)no Probability column.*across the columns"):
        read_roster(as_csv(form("Rate [{}]")))


def test_a_sheet_for_each_candidate_does_not_make_the_reviewers_the_candidates():
    cards = {
        name.replace(" ", "_"): [["Reviewer", "Score"], *([who, marks[k]] for who, marks in MARKS.items())]
        for k, name in enumerate(NAMES[:3])
    }
    assert scores(read(sheets(**cards))) == scored(MEANS[:3])


DOWN = [[name, *marks] for name, *marks in zip(NAMES, *MARKS.values(), strict=True)]
FULL = ["Ann Abbot", "Carl Quist", "Di Vane"]


@pytest.mark.parametrize(
    "rows",
    [
        [["Name", *MARKS], *DOWN],
        [["Name", *FULL], *DOWN[::6]],
        [["Candidate", *FULL], *([surname, *row[1:]] for surname, row in zip(SURNAMES, DOWN[::6], strict=False))],
        [[None, *MARKS], *DOWN],
        [[None, *FULL], *DOWN],
        [["Bewerber", "Forschung", "Lehre", "Passung"], *DOWN[::6]],
        [["Faculty", "Research", "Teaching", "Job Talk"], *DOWN[::6]],
        [["ID", *FULL], *([number, *row[1:]] for number, row in zip(IDS, DOWN[::6], strict=False))],
        [["Committee:", *FULL], [], ["Name", *MARKS], *DOWN],
        [["Committee", *FULL], ["Applicant", "Score"], *(row[:2] for row in DOWN)],
        [["Name", *(f"Score ({name})" for name in FULL)], *DOWN[::6]],
        [["Name", *(f"Reviewer: {name}" for name in FULL)], *DOWN],
        [["Timestamp", "Candidate", *(f"Rate [{name}]" for name in FULL)], *([WHEN, *row] for row in DOWN)],
        [["Timestamp", "Name", "Rate [Research]", "Rate [Teaching]", "Rate [Fit]"], *([WHEN, *r] for r in DOWN)],
        [["Timestamp", "Name", "Research Experience", "Personal Statement", "Job Talk"], *([WHEN, *r] for r in DOWN)],
        [["Timestamp", "Name", *MARKS], *([WHEN, *row] for row in DOWN)],
        [["Timestamp", "Name", "Score", *FULL], *([WHEN, row[0], 4, *row[1:]] for row in DOWN)],
        [["Name", "Score", "1st choice", "2nd choice"], *([*row[:2], *FULL[:2]] for row in DOWN)],
        [["Timestamp", "Name", *(f"Score ({name})" for name in FULL)], *([WHEN, *row] for row in DOWN)],
        [["Timestamp", "Nominee", *FULL], *([WHEN, *row] for row in DOWN)],
        [["Search"], ["Candidate", *FULL, "Ed Zorn"], *([*row, 3] for row in DOWN[::6])],
        [["Committee", *FULL], [], ["Bewerber", "Score"], *(row[:2] for row in DOWN)],
        [["Name", *MARKS], *DOWN, ["Field", 1, 2, 3], ["Price", 2, 3, 4], ["Low", 1, 1, 1]],
        [["Name", *MARKS], *DOWN, ["Average", 3, 3, 3], ["Min", 1, 2, 2], ["Max", 5, 5, 4]],
        [["Rank", "Name", "Adviser"], *([k, name, FULL[k % 3]] for k, name in enumerate(NAMES, 1))],
    ],
)
@pytest.mark.parametrize("write", FORMATS)
def test_candidates_down_the_side_raise_no_such_question(write, rows):
    roster = read(write(rows))
    assert "across" not in asked(roster)
    assert roster.names[0] in (NAMES[0], SURNAMES[0], IDS[0])
