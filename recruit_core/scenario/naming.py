"""What a scenario, and the files made from it, are called."""

import re
from datetime import date

from recruit_core.phrases import upper_first
from recruit_core.roster.cells import words
from recruit_core.roster.model import everyone
from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario.model import Scenario

_SUFFIX = re.compile(r"\.[A-Za-z]{3,4}$")
_NOT_IN_A_FILE_NAME = re.compile(r'[<>:"/\\|?*]')
_LONGEST_STEM_BYTES = 150


def what_is_open(scenario: Scenario) -> str:
    """Its name, or else its sample's or its file's."""
    source = scenario.roster.source
    samples = {sample.path.name: sample.label for sample in SAMPLES.values()} if scenario.is_sample else {}
    return scenario.name or samples.get(source, source) or "Your roster"


def search_name(scenario: Scenario, *, nameless: bool = False) -> str:
    """The scenario's name, or else its file's, or nothing. If `nameless`, one that names a candidate won't do."""
    names = {word for person in everyone(scenario.roster) for word in _parts(person.name)} if nameless else set()
    of_file = " ".join(_SUFFIX.sub("", scenario.roster.source).replace("_", " ").split())
    return next((name for name in (scenario.name, upper_first(of_file)) if name and not names & _parts(name)), "")


def file_name(search: str, kind: str, day: date) -> str:
    """`Faculty search, report 2027-03-02.xlsx`, fit for any system."""
    plain = _NOT_IN_A_FILE_NAME.sub(" ", "".join(sign if sign.isprintable() else " " for sign in search))
    stem = " ".join(plain.split()).lstrip(". ").encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore")
    return f"{stem or 'Offers'}, {kind} {day.isoformat()}.xlsx"


def _parts(text: str) -> set[str]:
    return {word for word in words(text).split() if len(word) > 1 and not word.isdigit()}
