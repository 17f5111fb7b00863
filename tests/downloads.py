"""Fictional downloads, from an admissions system and from a committee, and the truth that they were written from."""

from dataclasses import dataclass, replace

import numpy as np

from tests.roster.files import xlsx

HEADER = ["Ref", "Last", "First", "Area", "GRE Quant", "Reader", "Reader Rating", "Confidence", "Decision", "Response"]
STATES = {
    "open": [("Awaiting decision", None), (None, None), ("Waitlist", None)],
    "pending": [("Admit", None), ("Admit", "No response yet")],
    "accepted": [("Admit", "Accepted offer"), ("Admit", "Accepted 3/14")],
    "declined": [("Admit", "Declined May 2"), ("Deny", None), (None, "Withdrawn")],
}
WORDS = {1: "Weak", 2: "Fair", 3: "Good", 4: "Strong", 5: "Outstanding"}
FIRST = ["Ana", "Björn", "Chen", "Dara", "Émile", "Farid", "Gita", "Hugo", "Ines", "Jiří", "Kofi", "Lena", "Mina"]
LAST = ["Abara", "Brandt", "Costa", "Dahl", "Eze", "Fujii", "Gómez", "Haas", "Iyer", "Jansen", "Kaya", "Lund", "Moss"]


@dataclass(frozen=True)
class Applicant:
    number: int
    ratings: tuple
    state: str = "open"

    @property
    def id(self):
        return f"{100_000 + 37 * self.number:09}"

    @property
    def name(self):
        return f"{FIRST[self.number % 13]} {LAST[self.number // 13 % 13]}"

    @property
    def score(self):
        return sum(self.ratings) / len(self.ratings)

    def rows(self):
        person = [self.id, *reversed(self.name.split()), ("Theory", "Systems", "AI")[self.number % 3]]
        cells = STATES[self.state][self.number % len(STATES[self.state])]
        reviews = [
            [f"Prof. {LAST[(self.number + k) % 7]}", f"{rating} - {WORDS[rating]}", 1 + (self.number + k) % 3]
            for k, rating in enumerate(self.ratings)
        ]
        return [[*person, 170 - self.number * 7 % 20, *review, *cells] for review in reviews or [[None] * 3]]


def applicants():
    """160 people on 400 rows: 120 with three reviews each, and 40 with none."""
    ratings = np.random.default_rng(12).integers(1, 6, (160, 3)).tolist()
    people = [Applicant(k, () if k % 4 == 3 else tuple(ratings[k])) for k in range(160)]
    best = sorted((person for person in people if person.ratings), key=lambda person: -person.score)
    states = dict(zip(best, ["declined", "pending", "accepted", "declined", "pending"] * 3, strict=False))
    return [replace(person, state=states.get(person, "open")) for person in people]


def download(people):
    return xlsx([HEADER, *(row for person in people for row in person.rows())])


def committee_sheet(people):
    """These candidates as a search committee keeps them: under a title, with a column a reviewer and a footer."""
    header = ["Applicant #", "Last name", "First name", "Field", "Reviewer 1", "Reviewer 2", "Reviewer 3"]
    header += ["Likelihood of accepting", "Startup package", "Stage", "Effort", "Low", "Likely", "High"]
    rows = []
    for k, person in enumerate(people):
        reviews = [round(person.value + off, 1) for off in (0.2, -0.3, 0.1)]
        figures = [figure for figure, _ in person.outcomes]
        stage = ("Interviewed", "Shortlist", None)[k % 3]
        chance, cost = f"{person.probability:.0%}", f"${person.cost:,.0f}"
        name = reversed(person.name.split())
        rows.append([f"A-{4100 + 7 * k}", *name, person.area, *reviews, chance, cost, stage, person.effort, *figures])
    return xlsx(
        [["Tenure-track search (fictional)"], [], header, *rows, [], ["Average", None, None, None, 7.4, 6.9, 7.3]]
    )
