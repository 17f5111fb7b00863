"""A fictional download of 450 applicants who name 20 advisers untidily, their openings, and the truth behind both."""

import random
from dataclasses import dataclass

from tests.roster.files import xlsx

SEATS_BY = "Faculty of Interest"
HEADER = ["Ref", "Last", "First", "Research Area", SEATS_BY, "Committee Score", "Likelihood", "Status"]
OPENINGS = {
    "Lin Kwan": 2, "Ana Mora": 0, "Sean Egan": 1, "Jan van der Berg": 2, "Maeve O'Neil": 1, "José Núñez": 2,
    "Wei Chen": 1, "Mei Chen": 2, "Priya Raman": 1, "Tom Baxter-Hale": 0, "Olu Adeyemi": 2, "Rita Falk": 1,
    "Hiro Tanabe": 1, "Noor Haddad": 2, "Ivan Petrov": 0, "Greta Lindqvist": 1, "Sam Whitlock": 2, "Dev Joshi": 1,
    "Carla Russo": 1, "Ben Okoro": 1,
}  # fmt: skip
OUTSIDERS = ("Zed Quarrie", "Una Voss")
"""They are named now and then, and are not in the table of openings."""
NOBODY = (None, "Undecided", "n/a", "TBD")
AREAS = ("Genomics", "Immunology", "Neuroscience", "Cell biology")
FIRST = """Abel Bina Cato Dara Edda Fitz Gita Hugo Ines Joss Kira Lars Mina Nils Orla Pavo Quin Rhea Sven Tova Ugo Vera
Wren"""
LAST = """Abara Brandt Costa Dahl Eze Fujii Gómez Haas Iyer Jansen Kaya Lund Moss Nagy Ortiz Pohl Reyes Sato Toth Ulm
Vidal Wolff"""


@dataclass(frozen=True)
class Applicant:
    """`advisers` are those whom they mean, as the table spells them, and `cell` is what they wrote."""

    id: str
    name: str
    area: str
    advisers: tuple
    cell: str | None
    score: float
    chance: float
    status: str | None = None

    def row(self):
        first, last = self.name.split()
        return [self.id, last, first, self.area, self.cell, self.score, f"{self.chance:.0%}", self.status]


def spell(adviser, rng):
    """One of the ways in which applicants write a name. The two Chens are never given by surname alone."""
    first, last = adviser.split(" ", 1)
    forms = [adviser, adviser, adviser.upper(), f"{last}, {first[0]}.", f"Dr {first[0]} {last}", f"Prof. {adviser}"]
    return rng.choice(forms if last == "Chen" else [*forms, f"Prof. {last}", last])


def write_cell(advisers, rng):
    names = [spell(adviser, rng) for adviser in advisers]
    between = rng.choice(["; ", "; ", ", ", " / ", " and ", "\n", "numbers"])
    if between == "numbers":
        return " ".join(f"{place}. {name}" for place, name in enumerate(names, 1))
    return between.join(names)


def applicants(size=450, seed=3):
    """Every 50th names nobody, every 75th only an outsider, and every 40th an outsider among others."""
    rng = random.Random(seed)
    firsts, lasts = FIRST.split(), LAST.split()
    people = []
    for number in range(1, size + 1):
        advisers = tuple(rng.sample(list(OPENINGS), rng.choice([1, 2, 2, 3, 3])))
        if number % 50 == 0:
            advisers = ()
        elif number % 75 == 0:
            advisers = OUTSIDERS[:1]
        elif number % 40 == 0:
            advisers = (*advisers[:2], OUTSIDERS[1])
        cell = write_cell(advisers, rng) if advisers else rng.choice(NOBODY)
        strength = rng.betavariate(2, 2)
        chance = round(min(0.9, max(0.15, rng.gauss(0.9 - 0.6 * strength, 0.1))), 2)
        name = f"{firsts[number % len(firsts)]} {lasts[number % len(lasts)]}"
        score = round(1 + 4 * strength, 2)
        people.append(Applicant(f"R{7000 + 3 * number}", name, rng.choice(AREAS), advisers, cell, score, chance))
    return people


def download(people=None):
    """The admissions system's workbook."""
    return xlsx([HEADER, *(person.row() for person in people or applicants())])


def openings_workbook(openings=OPENINGS):
    """The department's own sheet: under a title, with a column that does not matter and a total."""
    rows = [[adviser, AREAS[place % 4], seats] for place, (adviser, seats) in enumerate(openings.items())]
    total = ["Total", None, sum(openings.values())]
    return xlsx([["Openings for next autumn (fictional)"], [], ["Faculty", "Division", "Slots"], *rows, total])
