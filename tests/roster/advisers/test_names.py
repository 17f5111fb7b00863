"""Where one name in a cell ends and the next begins, and which spellings are one adviser."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import read_roster
from recruit_core.roster.advisers.listing import listing_of
from recruit_core.roster.advisers.splitting import split_cells
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.area_seats import named_advisers, open_questions
from tests import adviser_downloads as downloads
from tests.roster.advisers.rosters import SEATS_BY, file_naming, naming


def read(*cells, header=SEATS_BY):
    return [list(person.advisers) for person in naming(*cells, header=header).roster.candidates]


def keys(scenario):
    return [question.key for question in open_questions(scenario)]


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        *(
            (f"Kwan{mark}Mora", ["Kwan", "Mora"])
            for mark in ("; ", "|", " / ", "/", " & ", " and ", "\n", ", ", " or ")
        ),
        ("Kwan, L.", ["Kwan, L."]),
        ("Kwan, Lin; Mora, Ana", ["Kwan, Lin", "Mora, Ana"]),
        ("Kwan, Lin and Mora, Ana", ["Kwan, Lin", "Mora, Ana"]),
        ("Kwan, L., Mora, A.", ["Kwan, L.", "Mora, A."]),
        ("Kwan, L.M., Ana Mora, Egan", ["Kwan, L.M.", "Ana Mora", "Egan"]),
        ("Lin Kwan, Ana Mora", ["Lin Kwan", "Ana Mora"]),
        ("Kwan, Mora, and Egan", ["Kwan", "Mora", "Egan"]),
        ("Kwan, Mora and Egan", ["Kwan", "Mora", "Egan"]),
        ("1. Kwan 2. Mora", ["Kwan", "Mora"]),
        ("1) Kwan, L. 2) Mora, A.", ["Kwan, L.", "Mora, A."]),
        ("Kwan (Robotics)", ["Kwan"]),
        ("Kwan (Robotics, Vision; and more), Mora [AI/ML]", ["Kwan", "Mora"]),
        ("van der Berg; O'Neil; Núñez", ["van der Berg", "O'Neil", "Núñez"]),
        ("van der Berg, O'Neil", ["van der Berg", "O'Neil"]),
        ("Berg, J. van der", ["Berg, J. van der"]),
        ("Sean Egan, Jr., Ana Mora, PhD", ["Sean Egan, Jr.", "Ana Mora, PhD"]),
        ("NSF 2041; Teaching assistantship", ["NSF 2041", "Teaching assistantship"]),
        ("NSF 2041, Teaching assistantship", ["NSF 2041", "Teaching assistantship"]),
        ("Security and Privacy", ["Security and Privacy"]),
        ("Robotics, Security and Privacy", ["Robotics", "Security and Privacy"]),
        ("Kwan; kwan ;  KWAN", ["Kwan"]),
        ("Kwan; n/a; TBD", ["Kwan"]),
        ("Kwan, undecided", ["Kwan"]),
        *((word, []) for word in ("None", "n/a", "N/A", "undecided", "TBD", "any", "-", "No preference", "")),
    ],
)
def test_a_cell_is_read_on_its_own(cell, names):
    assert read(cell) == [names]


def test_the_rest_of_the_column_settles_a_doubtful_mark():
    assert read("Kwan, Lin", "Egan, Sean; Mora, Ana")[0] == ["Kwan, Lin"]
    assert read("Kwan, Lin", "Lin Kwan")[0] == ["Kwan, Lin"]
    assert read("Kwan, Lin", "Lin", "Egan")[0] == ["Kwan", "Lin"]
    assert read("Kwan, Lin, Mora, Ana", "Egan, Sean; Falk, Rita")[0] == ["Kwan, Lin", "Mora, Ana"]
    assert read("Kwan, Lin; Lin, Wei")[0] == ["Kwan, Lin", "Lin, Wei"]
    assert read("Theory and Systems", "Theory", "Systems")[0] == ["Theory", "Systems"]
    assert read("Security and Privacy", "Security")[0] == ["Security and Privacy"]


@pytest.mark.parametrize(
    ("cell", "table", "names"),
    [
        ("Kwan, Lin", ["Lin Kwan", "Wei Lin"], ["Lin Kwan"]),
        ("Kwan, Lin", ["Kwan", "Lin"], ["Kwan", "Lin"]),
        ("Kwan, Lin", ["Kwan", "Mora"], ["Kwan"]),
        ("Kwan, Lopez", ["Kwan, L.", "Lopez, R."], ["Kwan, L.", "Lopez, R."]),
        ("García Ruiz, Ana María", ["Ana García Ruiz"], ["Ana García Ruiz"]),
        ("Bread and Roses; Kwan", ["Bread and Roses", "Kwan"], ["Bread and Roses", "Kwan"]),
        ("Security and Privacy", ["Security", "Privacy"], ["Security", "Privacy"]),
        ("Kwan (Biology)", ["Kwan (Robotics)", "Kwan (Biology)"], ["Kwan (Biology)"]),
        ("Kwan, Mora; Egan, Falk", ["Kwan", "Mora", "Egan", "Falk"], ["Kwan", "Mora", "Egan", "Falk"]),
        ("Kwan, Lin; Lin, Wei", ["Kwan", "Lin"], ["Kwan", "Lin"]),
        ("Professors Kwan <k@example.org> and Mora - robotics", ["Kwan", "Mora"], ["Kwan", "Mora"]),
        ("Petrovics, Prof. Radics", ["Ana Petrovics", "Radics"], ["Ana Petrovics", "Radics"]),
        ("A, B", ["A", "B"], ["A", "B"]),
        ("Na; Any", ["Na"], ["Na"]),
        ("Egan Jr.", ["Sean Egan, Sr.", "Sean Egan, Jr."], ["Sean Egan, Jr."]),
    ],
)
def test_the_table_of_openings_settles_one_too(cell, table, names):
    assert named_advisers(naming(cell, openings=dict.fromkeys(table, 1))) == (tuple(names),)


def test_several_columns_and_several_rows_give_one_list():
    header = ["Faculty 1", "Faculty 2", "Faculty 3"]
    roster = read_roster(file_naming(("Kwan, Lin", "", "Mora, Ana"), ("None", "Egan", "egan"), header=header))
    people = Scenario(roster).with_seats_by(header).roster.candidates
    assert [person.advisers for person in people] == [("Kwan, Lin", "Mora, Ana"), ("Egan",)]
    reviews = b"Name,Reviewer,Score,Chance,PI\nAda,X,9,0.5,Kwan\nAda,Y,8,0.5,Mora\nBo,X,7,0.5,Egan\nBo,Y,7,0.5,Egan"
    people = read_roster(reviews, columns={"advisers": "PI"}).candidates
    assert [person.advisers for person in people] == [("Kwan", "Mora"), ("Egan",)]


@pytest.mark.parametrize(
    "spellings",
    [
        [
            "Lin Kwan",
            "Prof. Kwan",
            "Kwan, L.",
            "Dr L Kwan",
            "Kwan L",
            "Kwan Lin",
            "Dr.L.Kwan",
            "Kwan lab",
            "Lin M. Kwan",
        ],
        ["Jan van der Berg", "van der Berg", "Berg, J. van der", "Van der Berg, Jan", "Prof. Vanderberg"],
        ["José Núñez", "Jose Nunez", "NUNEZ, J"],
        ["Maeve O'Neil", "O’Neil", "M. ONeil"],
        ["Jean-Pierre Baxter-Hale", "J.-P. Baxter Hale", "Baxter-Hale, JP"],
    ],
)
def test_spellings_of_one_adviser_raise_one_question(spellings):
    scenario = naming(*spellings, "Mora", "Prof. Mora", openings={spellings[0]: 1, "Mora": 1})
    assert set(named_advisers(scenario)[:-2]) == {(spellings[0],)}
    [question] = open_questions(scenario)
    assert {frozenset(group.split(" = ")) for group in question.samples} == {
        frozenset(spellings),
        frozenset(["Mora", "Prof. Mora"]),
    }
    apart = naming(*spellings, openings={spellings[0]: 1}, **question.others[0].keywords)
    assert (len(set(named_advisers(apart))), keys(apart)) == (len(spellings), ["other advisers"])


def test_case_spacing_and_remarks_raise_none():
    scenario = naming("lin  KWAN; Mora", "Lin Kwan (first choice)", openings={"Lin Kwan": 1, "MORA": 0})
    assert (named_advisers(scenario), keys(scenario)) == ((("Lin Kwan", "MORA"), ("Lin Kwan",)), [])


def test_two_with_one_surname_stay_apart_and_the_bare_surname_is_asked_about():
    cells = ("Wei Chen", "Chen, M.", "Mei Chen", "Prof. Chen", "Chen")
    table = {"Wei Chen": 1, "Mei Chen": 1}
    scenario = naming(*cells, openings=table)
    assert [own[0] for own in named_advisers(scenario)] == ["Wei Chen", *["Mei Chen"] * 4]
    question, _ = open_questions(scenario)
    assert (question.text, question.where) == ("“Chen” could be Mei Chen or Wei Chen. Who is meant?", "E5")
    assert named_advisers(naming(*cells, openings=table, **question.others[0].keywords))[3:] == (("Wei Chen",),) * 2


def test_a_bare_surname_in_the_table_goes_to_one_of_two_with_a_question():
    scenario = naming("Wei Chen", "Mei Chen", "Mei Chen", openings={"Chen": 2})
    assert named_advisers(scenario) == (("Wei Chen",), ("Chen",), ("Chen",))
    assert "“Chen” in the table of openings could be Mei Chen or Wei Chen" in open_questions(scenario)[0].text


@pytest.mark.parametrize("slip", ["Kwna", "Lin Kwann", "Prof. Kwam", "Kwa, L."])
def test_a_likely_slip_is_asked_about(slip):
    scenario = naming("Lin Kwan", slip, openings={"Lin Kwan": 1})
    [question] = open_questions(scenario)
    assert (named_advisers(scenario)[1], "a slip for Lin Kwan" in question.text) == (("Lin Kwan",), True)
    other = naming("Lin Kwan", slip, openings={"Lin Kwan": 1}, **question.others[0].keywords)
    assert (named_advisers(other)[1], keys(other)) == ((slip,), ["other advisers"])


def test_a_commoner_name_is_not_assumed_to_be_the_slip():
    assert named_advisers(naming("Chen", "Chan", "Chan", openings={"Chen": 1}))[1] == ("Chan",)


@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        (SEATS_BY, "Wei Chen", "Mei Chen"),
        (SEATS_BY, "Van Nguyen", "Tam Nguyen"),
        (SEATS_BY, "Teaching assistantship", "Research assistantship"),
        (SEATS_BY, "Security and Privacy", "Privacy"),
        ("Funding", "NSF 2041", "NSF 2042"),
        ("Funding", "NSF (2041)", "NSF (2042)"),
        ("Funding", "Dean", "Graduate Dean"),
        ("Lab", "Lab A", "Lab B"),
    ],
)
def test_different_names_are_not_taken_for_one(header, one, other):
    scenario = naming(one, other, openings={one: 1, other: 1}, header=header)
    assert (named_advisers(scenario), keys(scenario)) == (((one,), (other,)), [])


@pytest.mark.parametrize(("size", "seed"), [(450, 3), (60, 5), pytest.param(2000, 4, marks=pytest.mark.slow)])
def test_an_untidy_download_gives_what_the_applicants_meant(size, seed):
    people = downloads.applicants(size, seed)
    scenario = Scenario.for_roster(read_roster(downloads.download(people))).with_seats_by(downloads.SEATS_BY)
    scenario = scenario.with_openings(downloads.openings_workbook())

    def known(names):
        return [name if name in downloads.OPENINGS else "an outsider" for name in names]

    assert list(map(known, named_advisers(scenario))) == [known(person.advisers) for person in people]
    assert keys(scenario) == ["adviser spellings", "other advisers", "no adviser"]
    assert listing_of(scenario.roster, downloads.OPENINGS) is listing_of(scenario.roster, list(downloads.OPENINGS))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from([*"Kk,;/&().1 \n-'é", "and ", "Dr", "van ", "Jr", "Mora"])).map("".join)))
def test_any_text_gives_names_that_can_be_listed(cells):
    assert all(name.strip() for names in split_cells(cells).values() for name in names)
    scenario = naming("Mora", *cells[:20], openings={"Mora": 1})
    assert named_advisers(scenario)[0] == ("Mora",)
