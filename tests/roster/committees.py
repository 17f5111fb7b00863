"""Small sheets of a committee, and what is read from them."""

import json

from scipy.stats import rankdata

from recruit_core import Roster, read_roster
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import stored
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.workbook import export_workbook, open_scenario
from tests.roster.files import asked, xlsx

NAMES = [
    f"{first} {last}" for last in ("Quill", "Renner") for first in ("Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal")
]


def rows(*columns):
    """A row for each person, from a list of cells for each column."""
    return [[name, *cells] for name, cells in zip(NAMES, zip(*columns, strict=True), strict=False)]


def sheet(headers, *columns, above=()):
    """A workbook with a Name column and these, whose headers are separated by bars."""
    return xlsx([*above, ["Name", *headers.split("|")], *rows(*columns)])


def text_file(headers, *columns):
    lines = [["Name", *headers.split("|")], *rows(*columns)]
    return "\n".join("\t".join("" if cell is None else str(cell) for cell in line) for line in lines).encode()


def reviews(header, **members):
    """A row for each review, from each member's list of cells. None means no row."""
    given = ([name, who, cell] for who, cells in members.items() for name, cell in rows(cells) if cell is not None)
    return xlsx([["Name", "Reviewer", header], *given])


def read(file, **choices):
    return read_roster(file, default_chance=0.5, **choices)


def places(roster):
    """Each person's place by score, in the order of the names. Ties share the first of their places."""
    people = sorted(roster.candidates, key=lambda person: NAMES.index(person.name))
    return rankdata([-round(person.value, 9) for person in people], "min").tolist()


def as_stored_formerly(roster):
    """The roster as it opens if an earlier release stored this table, these columns and these rules."""
    bare = Roster(roster.table, roster.columns, rules=roster.rules, memory=Memory(chosen=roster.memory.chosen))
    return Roster.from_dict(bare.to_dict() | {"format": 4})


def assert_survives(roster):
    """The store, a working copy and a link all give the same people, and none raises a new question."""
    copies = [
        Roster.from_dict(json.loads(json.dumps(roster.to_dict()))),
        open_scenario(export_workbook(Scenario.for_roster(roster, 2))).roster,
        Roster.from_dict(stored(excerpt(roster, (), ""))),
    ]
    for copy in copies:
        assert (copy.candidates, is_ranked(copy)) == (roster.candidates, is_ranked(roster))
        assert set(asked(copy)) <= set(asked(roster))
