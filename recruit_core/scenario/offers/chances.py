"""The chances that a plan starts from: the roster's, after any shift, and where they came from."""

import math
from typing import NamedTuple

import numpy as np

from recruit_core import checks
from recruit_core.analysis.shared_year import scale_odds
from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.model import keys_by_id, record_of
from recruit_core.roster.updating.chances import is_blank
from recruit_core.scenario.offers.inputs import OfferInputs

MOST_SHIFT = 10.0
"""This turns a chance of 99% into under 1%. A larger number is most likely a percentage."""


def planning_chances(scenario: OfferInputs) -> list[float]:
    """Everyone's chance in the roster, after the `chance_shift`, whatever their reply. Chances of 0 and 1 stay."""
    shift = scenario.settings.chance_shift
    if not checks.is_within(shift, -MOST_SHIFT, MOST_SHIFT):
        raise InvalidInput(
            f"The shift of the chances is {shift!r}; it must be a number from {-MOST_SHIFT:g} to {MOST_SHIFT:g}, "
            "such as -0.5. It is in log-odds, and is not a percentage."
        )
    if not shift:
        return list(scenario.roster.probabilities)
    return list(scale_odds(np.array(scenario.roster.probabilities), math.exp(shift)).tolist())


class ChanceSources(NamedTuple):
    """How many candidates have a chance from the `committee`, from a `usual` rate, and `estimated` from past offers."""

    committee: int
    usual: int
    estimated: int


def count_sources(roster: Roster) -> ChanceSources:
    """Where the roster's chances came from."""
    column = next(iter(roster.columns.get("probability", ())), None)
    with_a_chance = sum(person.probability is not None for person in roster.candidates)
    if column is None:
        return ChanceSources(0, with_a_chance, 0)
    record = record_of(roster)
    header = roster.table.header[column]
    if record.estimated and record.estimated.header == header:
        typed = record.typed.get(header, {})
        keys = keys_by_id(roster)
        own = sum(any(key in typed for key in keys[person]) for person in roster.ids)
        return ChanceSources(own, 0, with_a_chance - own)
    own = sum(
        person.probability is not None and not is_blank(roster, rows, column)
        for person, rows in zip(roster.candidates, roster.candidate_rows, strict=True)
    )
    return ChanceSources(own, with_a_chance - own, 0)
