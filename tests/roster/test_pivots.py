"""Pivot tables in each of their forms, and lists that only look like them."""

import random

import pytest
from openpyxl.styles import Alignment

from recruit_core import RosterError, read_roster
from tests.roster.committee import AREAS, CHANCES, FORMATS, MARKS, MEANS, NAMES, SCORES, SURNAMES, read, scored, scores
from tests.roster.files import asked, replies, sheets, xlsx

PIVOT = ["Row Labels", "Average of Score", "Average of Chance"]
TOTAL = ["Grand Total", 7.5, 0.60625]
PEOPLE = [list(row) for row in zip(NAMES, SCORES, CHANCES, strict=True)]


def mean(numbers):
    return sum(numbers) / len(numbers)


def groups(areas=AREAS, people=PEOPLE, function=mean):
    """Each area's subtotal, with its people's rows."""
    for area in sorted(set(areas)):
        rows = [row for row, own in zip(people, areas, strict=True) if own == area]
        yield [area, *map(function, list(zip(*rows, strict=True))[1:])], rows


def above(**options):
    return [row for subtotal, rows in groups(**options) for row in (subtotal, *rows)]


def below(**options):
    return [row for subtotal, rows in groups(**options) for row in (*rows, subtotal)]


def rounded(rows, decimals):
    return [[row[0], *(round(number, decimals) for number in row[1:])] for row in rows]


def areas(roster):
    return {person.name: person.area for person in roster.candidates}


def indented(depths):
    def indent(sheet):
        for [cell] in sheet.iter_rows(max_col=1):
            cell.alignment = Alignment(indent=depths.get(cell.value, 0))

    return indent


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    "top",
    [
        [PIVOT],
        [["Status", "(All)"], [], PIVOT],
        [[None, "Values"], PIVOT],
        [["Row Labels", "Sum of Score", "Sum of Chance"]],
        [["Row Labels", "Max of Overall", "Min of Likelihood"]],
        [["Candidate", "AVERAGE of Score", "AVERAGE of Chance"]],
        [["Name", "Average - Score", "Average - Chance"]],
        [["Zeilenbeschriftungen", "Mittelwert von Score", "Mittelwert von Chance"]],
    ],
)
def test_a_flat_pivot_table(write, top):
    roster = read_roster(write([*top, *PEOPLE, ["(blank)"], TOTAL]))
    assert (scores(roster), list(roster.probabilities)) == (scored(SCORES), CHANCES)
    assert (asked(roster), roster.unscored) == ([], ())


def test_a_count_is_never_the_score():
    rows = [["Row Labels", "Count of Score", "Average of Score"], *([n, 3, s] for n, s, _ in PEOPLE)]
    roster = read(xlsx(rows))
    assert (scores(roster), asked(roster)) == (scored(SCORES), [])


def test_an_average_of_ranks_is_a_rank():
    roster = read(xlsx([["Row Labels", "Average of Rank"], [NAMES[1], 2.5], [NAMES[0], 1.2], [NAMES[2], 2.8]]))
    assert max(roster.candidates, key=lambda person: person.value).name == NAMES[0]


CROSSED = [[name, *marks, mean(marks)] for name, *marks in zip(NAMES, *MARKS.values(), strict=True)]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    "rows",
    [
        [["Average of Score", "Column Labels"], ["Row Labels", *MARKS, "Grand Total"], *CROSSED],
        [["Average of Score", "Reviewer"], ["Candidate", *MARKS, "Grand Total"], *CROSSED],
        [["Average of Score"], ["Candidate", "Total"], *([row[0], row[-1]] for row in CROSSED)],
        [
            ["Average of Score", "Column Labels"],
            ["Row Labels", *MARKS, "(blank)", "Grand Total"],
            *([*row[:-1], None, row[-1]] for row in CROSSED),
        ],
        [
            [None, "Column Labels"],
            [None, "Abbot", None, "Quist", None, "Total Average of Score", "Total Average of Chance"],
            ["Row Labels", *PIVOT[1:], *PIVOT[1:]],
            *([row[0], row[1], 0.5, row[2], 0.5, row[-1], 0.5] for row in CROSSED),
        ],
    ],
)
def test_reviewers_as_column_labels(write, rows):
    roster = read(write([*rows, ["Grand Total", *[3.4] * (len(rows[-1]) - 1)]]))
    assert (scores(roster), asked(roster)) == (scored(MEANS), [])


def test_candidates_as_column_labels():
    rows = [
        ["Average of Score", "Column Labels"],
        ["Row Labels", *NAMES, "Grand Total"],
        *([name, *marks, mean(marks)] for name, marks in MARKS.items()),
        ["Grand Total", *MEANS, mean(MEANS)],
    ]
    roster = read(xlsx(rows))
    assert (scores(roster), asked(roster)) == (scored(MEANS), ["across"])


@pytest.mark.parametrize(
    "rows",
    [
        [["Row Labels", "Sum of Score", "Count of Score"], [NAMES[0], 10, 2], [NAMES[1], 12, 3], [NAMES[2], 9, 3]],
        [
            ["Sum of Score", "Column Labels"],
            ["Row Labels", *MARKS, "Grand Total"],
            [NAMES[0], 5, None, 5, 10],
            [NAMES[1], 4, 4, 4, 12],
            [NAMES[2], 3, 4, 2, 9],
        ],
    ],
)
def test_a_sum_does_not_favour_whoever_had_more_reviewers(rows):
    roster = read(xlsx(rows))
    assert (roster.values, asked(roster)) == ((5, 4, 3), ["column: score"])


COMPACT = [
    above(),
    below(),
    above(function=sum),
    rounded(above(), 2),
    rounded(below(), 2),
    [row for subtotal, rows in groups() for row in (subtotal[:1], *rows, [f"{subtotal[0]} Total", *subtotal[1:]])],
    [row for subtotal, rows in groups() for row in (*rows, [f"{subtotal[0]} Total", *subtotal[1:]])],
]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("header", [PIVOT, ["Name", "Score", "Chance"]])
@pytest.mark.parametrize("rows", COMPACT)
@pytest.mark.parametrize("end", [[], [TOTAL]])
def test_a_subtotal_is_no_candidate_and_gives_the_area(write, header, rows, end):
    roster = read_roster(write([header, *rows, *end]))
    assert (scores(roster), areas(roster)) == (scored(SCORES), dict(zip(NAMES, AREAS, strict=True)))
    assert set(asked(roster)) <= {"subtotals"}


@pytest.mark.parametrize(
    "own",
    [
        ["Condensed Matter", "Dark Skies"] * 4,
        ["Ecology", *["Genetics"] * 4, *["Plant Biology"] * 3],
        ["AI", "AI", "HCI", "HCI", "PL", "PL", "DB", "DB"],
    ],
)
@pytest.mark.parametrize("names", [NAMES, SURNAMES, [f"A{number}" for number in range(8)]])
def test_subtotals_whatever_the_people_and_the_areas_are_called(own, names):
    people = [[name, *row[1:]] for name, row in zip(names, PEOPLE, strict=True)]
    roster = read_roster(xlsx([PIVOT, *above(areas=own, people=people), TOTAL]))
    assert areas(roster) == dict(zip(names, own, strict=True))


def test_subtotals_of_a_single_column_with_ties():
    people = [[name, mark] for name, mark in zip(NAMES, [4, 4, 4, 4, 3, 4, 5, 4], strict=True)]
    roster = read(xlsx([PIVOT[:2], *above(people=people)]))
    assert areas(roster) == dict(zip(NAMES, AREAS, strict=True))


def uneven():
    """Subtotals of all the reviews, of which some people had more."""
    return [row for subtotal, rows in groups() for row in ([subtotal[0], subtotal[1] + 0.21, 0.6], *rows)]


def test_indents_settle_it_without_a_question():
    roster = read_roster(xlsx([PIVOT, *uneven(), TOTAL], indented(dict.fromkeys(NAMES, 1))))
    assert (areas(roster), asked(roster)) == (dict(zip(NAMES, AREAS, strict=True)), [])


@pytest.mark.parametrize("header", [PIVOT, ["Name", "Score", "Chance"]])
def test_without_indents_a_doubt_is_asked_and_can_be_refused(header):
    file = xlsx([header, *uneven(), TOTAL])
    [question] = read_roster(file).questions
    assert '"Ecology" and "Genetics"' in question.text
    readings = [read_roster(file, **option.keywords) for option in question.options]
    assert [(len(roster), asked(roster)) for roster in readings] == [(8, []), (10, [])]


def test_groups_without_subtotals_and_a_blank_group():
    rows = [PIVOT, ["Ecology"], *PEOPLE[:3], ["Genetics"], *PEOPLE[3:6], ["(blank)"], *PEOPLE[6:], TOTAL]
    for file in (xlsx(rows), xlsx(rows, indented(dict.fromkeys(NAMES, 1)))):
        roster = read_roster(file)
        assert list(areas(roster).values()) == ["Ecology"] * 3 + ["Genetics"] * 3 + [None] * 2
        assert roster.unscored == ()


def test_three_levels():
    rows = [PIVOT, ["Biology", *TOTAL[1:]], *above(), TOTAL]
    for file in (xlsx(rows), xlsx(rows, indented(dict.fromkeys(NAMES, 2) | dict.fromkeys(AREAS, 1)))):
        assert areas(read_roster(file)) == dict(zip(NAMES, AREAS, strict=True))


def test_groups_by_status():
    roster = read_roster(xlsx([PIVOT, *above(areas=["Declined"] * 3 + ["Shortlisted"] * 5), TOTAL]))
    assert replies(roster) == "dddooooo"


BY_CANDIDATE = [r for name, *marks, own in CROSSED for r in ([name, own], *map(list, zip(MARKS, marks, strict=True)))]
BY_REVIEWER = [r for who, own in MARKS.items() for r in ([who, mean(own)], *map(list, zip(NAMES, own, strict=True)))]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("rows", [BY_CANDIDATE, BY_REVIEWER])
def test_reviewers_as_a_level_are_not_the_candidates(write, rows):
    roster = read(write([PIVOT[:2], *rows, ["Grand Total", mean(MEANS)]]))
    assert scores(roster) == scored(MEANS)
    assert set(roster.table.column(roster.columns["reviewed by"][0])) == set(MARKS)
    assert "pivot" in asked(roster)


def tabular(total, repeats=False):
    return [
        row
        for subtotal, rows in groups()
        for row in (
            *([subtotal[0] if repeats or not k else None, *own] for k, own in enumerate(rows)),
            *([[total.format(subtotal[0]), None, *subtotal[1:]]] if total else []),
        )
    ]


OUTLINE = [row for sub, rows in groups() for row in ([sub[0], None, *sub[1:]], *([None, *own] for own in rows))]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    ("figures", "rows"),
    [
        *((PIVOT[1:], rows) for rows in (tabular("{} Total"), tabular(""), tabular("{} Total", True), OUTLINE)),
        *((["Score", "Chance"], rows) for rows in (tabular("{} Total"), tabular("{} Average", True), OUTLINE)),
    ],
)
@pytest.mark.parametrize("outer", ["Area", "Programme"])
def test_outline_and_tabular_forms(write, figures, rows, outer):
    roster = read_roster(write([[outer, "Candidate", *figures], *rows, ["Grand Total", None, *TOTAL[1:]]]))
    assert (scores(roster), areas(roster)) == (scored(SCORES), dict(zip(NAMES, AREAS, strict=True)))
    assert asked(roster) == []


def test_a_blank_inner_label_loses_nobody():
    rows = [["Candidate", "Status", *PIVOT[1:]], *([n, "Declined" if n == NAMES[1] else None, *r] for n, *r in PEOPLE)]
    assert replies(read_roster(xlsx(rows))) == "odoooooo"


def test_a_summary_by_area_on_another_sheet_adds_no_candidates():
    summary = [PIVOT, *(subtotal for subtotal, _ in groups()), TOTAL]
    roster = read_roster(sheets(Summary=summary, Data=[["Name", "Score", "Chance"], *PEOPLE]))
    assert (list(roster.names), asked(roster)) == (NAMES, [])


SUMMARY = [PIVOT[:2], ["Ecology", 7], ["Genetics", 8], ["Grand Total", 7.5]]
DATA = [["Name", "Score", "Chance"], *PEOPLE]


@pytest.mark.parametrize(
    "rows",
    [
        [*SUMMARY, [], *DATA],
        [*DATA, [], *SUMMARY],
        [[*row, None, *more] for row, more in zip(DATA, [*SUMMARY, *[[]] * 5], strict=True)],
    ],
)
def test_a_summary_on_the_same_sheet_adds_no_candidates(rows):
    roster = read_roster(xlsx(rows))
    assert (scores(roster), asked(roster)) == (scored(SCORES), [])


def test_ranks_under_reviewers_without_a_grand_total():
    rows = [["Average of Rank", "Column Labels"], ["Row Labels", *MARKS], [NAMES[1], 2, 1, 2], [NAMES[0], 1, 2, 1]]
    assert max(read(xlsx(rows)).candidates, key=lambda person: person.value).name == NAMES[0]


def test_counts_of_votes_are_not_averaged():
    rows = [["Count of Vote", "Column Labels"], ["Row Labels", "No", "Yes"], [NAMES[0], 1, 4], [NAMES[1], 3, 2]]
    with pytest.raises(RosterError, match="Count of Yes"):
        read(xlsx(rows))
    assert read(xlsx(rows), columns={"score": "Count of Yes"}).values == (4, 2)


def test_indents_under_plain_headers():
    roster = read_roster(xlsx([DATA[0], *uneven()], indented(dict.fromkeys(NAMES, 1))))
    assert (areas(roster), asked(roster)) == (dict(zip(NAMES, AREAS, strict=True)), ["subtotals"])


def test_one_header_such_as_average_of_reviews_makes_no_pivot_table():
    roster = read(xlsx([["Name", "Average of reviews", "Chance"], *PEOPLE]))
    assert (scores(roster), roster.table.header[1]) == (scored(SCORES), "Average of reviews")


@pytest.mark.parametrize("header", [PIVOT, ["Name", "Score", "Chance"]])
@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("surname", ["", " Ito"])
def test_people_who_happen_to_hold_a_mean_stay_people(header, width, surname):
    rng = random.Random(0)
    for _ in range(40):
        size = rng.choice([4, 6, 9, 30, 90])
        steps = rng.choice([1, 2, 3, 10])
        rows = [
            [
                f"{chr(65 + k // 26)}{chr(97 + k % 26)}ka{surname}",
                rng.randint(steps, 5 * steps) / steps,
                rng.choice([0.25, 0.5, 0.75]),
            ]
            for k in range(size)
        ]
        roster = read(FORMATS[1]([row[:width] for row in (header, *rows)]))
        assert (len(roster), asked(roster)) == (size, []), rows
