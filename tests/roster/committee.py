"""One small search, from which the tests of layouts make their sheets."""

import csv
import io

from recruit_core import read_roster
from tests.roster.files import xlsx

NAMES = [
    "Ines Calloway",
    "Tomas Brandreth",
    "Yara Okonkwo",
    "Piet van Halloran",
    "Mei Sandoval",
    "Ravi Thorsby",
    "Léna O'Faircloth",
    "Omar Whitlow",
]
SURNAMES = [name.split()[-1] for name in NAMES]
SCORES = [9.2, 8.8, 8.3, 7.9, 7.4, 6.8, 6.1, 5.5]
CHANCES = [0.5, 0.7, 0.6, 0.8, 0.4, 0.9, 0.3, 0.65]
AREAS = ["Ecology", "Genetics", "Ecology", "Genetics", "Genetics", "Ecology", "Genetics", "Ecology"]
MARKS = {"Abbot": [5, 4, 5, 3, 4, 2, 3, 1], "Quist": [5, 5, 3, 4, 2, 3, 2, 2], "Vane": [4, 4, 4, 4, 4, 4, 2, 3]}
MEANS = [sum(marks) / 3 for marks in zip(*MARKS.values(), strict=True)]


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


FORMATS = [xlsx, as_csv]


def read(file, **choices):
    return read_roster(file, default_chance=0.5, **choices)


def scores(roster):
    return {person.name: round(person.value, 6) for person in roster.candidates}


def scored(values, names=NAMES):
    return {name: round(value, 6) for name, value in zip(names, values, strict=False)}


def order(roster):
    return [person.name for person in sorted(roster.candidates, key=lambda person: -person.value)]
