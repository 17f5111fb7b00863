"""Reading a reason as a chair would, and holding each of its claims against every slate, or every policy."""

import re
from functools import cache

import numpy as np
import pytest

from recruit_core import read_roster
from recruit_core.roster import Reply
from recruit_core.scenario import Scenario
from tests.offers.over_years import EverySlate

NAMES = ("Ada", "Ben", "Cy", "Dee", "Eli", "Fay", "Gus")
NEAR = 1e-6
every_slate = cache(EverySlate)


def scenario_from(seed, size=7, statuses=None, **settings):
    """Scores from 1 to 5 and chances in few steps, so that some people are equal. The better are less likely."""
    rng = np.random.default_rng(seed)
    scores = np.sort(rng.choice([2, 3, 3.5, 4, 4.5, 5], size))[::-1]
    chances = np.clip(1.5 - scores / 4 + rng.choice([-0.15, 0, 0.15], size), 0.05, 0.95).round(3)
    people = zip(NAMES, scores, chances, rng.permutation(list("XYXYXYZ")[:size]), strict=False)
    rows = [f"{name},{score},{p},{area},{(statuses or {}).get(name, '')}" for name, score, p, area in people]
    roster = read_roster("\n".join(["Name,Score (1-5),Probability,Area,Status", *rows]).encode())
    return Scenario.for_roster(roster, 2).with_settings(**settings)


def people_in(words):
    return {NAMES.index(name) for name in re.findall("|".join(NAMES), words)}


def limits_named(words):
    marks = {
        "cap": r"limit of \d+ offer",
        "rule": "one offer a seat",
        "risk": "on the risk",
        "area": r"target of \d+ seats? in",
        "other areas": "other areas",
        "pins": "pins? on",
        "replies": "already accepted or pending",
    }
    return frozenset(limit for limit, mark in marks.items() if re.search(mark, words))


def limits_in_force(scenario, index):
    settings, seats = scenario.settings, dict(scenario.settings.area_seats)
    own = scenario.roster.candidates[index].area
    held = {
        "cap": settings.max_offers is not None,
        "rule": settings.one_per_seat,
        "risk": settings.max_risk,
        "area": own in seats,
        "other areas": set(seats) - {own},
        "pins": settings.must,
        "replies": scenario.replied(Reply.ACCEPTED, Reply.PENDING),
    }
    return [limit for limit, is_held in held.items() if is_held]


def without(scenario, index, limits):
    """The problem and the limit on risk, once the chair has taken these limits off the page."""
    settings, own = scenario.settings, scenario.roster.candidates[index].area
    seats = tuple(
        entry for entry in settings.area_seats if ("area" if entry[0] == own else "other areas") not in limits
    )
    changes = {"cap": ("max_offers", None), "rule": ("one_per_seat", False), "pins": ("must", ())}
    scenario = scenario.with_settings(area_seats=seats, **dict(changes[limit] for limit in limits if limit in changes))
    if "replies" in limits:
        holding = scenario.replied(Reply.ACCEPTED, Reply.PENDING)
        scenario = scenario.with_statuses({NAMES[held]: Reply.OPEN for held in holding})
    problem = scenario.problem()
    if settings.max_risk is None:
        return problem, np.inf
    empty_seat = problem.shortfall_penalty or None
    free = problem.replace(penalty=0, under_penalty=empty_seat, area_penalty=problem.area_penalty)
    return free, np.inf if "risk" in limits else settings.max_risk


def with_and_without(problem, most, index):
    """The utilities of the best slate with someone and the best without them, whatever their own pin."""
    every = every_slate(problem.replace(must=set(problem.must) - {index}, never=set(problem.never) - {index}))
    within, has = every.risks <= most + 1e-12, every.members[:, index]
    return tuple(every.utilities[within & side].max(initial=-np.inf) for side in (has, ~has))


def assert_the_causes_are_true(scenario, index, lines, lead, complete=True):
    """`lead(limits)` is how far the best plan with the person is ahead without those. Returns what was blamed."""
    blamed = []
    for line in lines:
        if found := re.fullmatch(r"(.*) keeps? \w+ out( for now)?: without .*", line):
            blamed.append(limits := limits_named(found[1]))
            assert lead(limits) > NEAR if "would include" in line else abs(lead(limits)) < NEAR, line
            if "Together" in line:
                assert all(lead(limits - {limit}) < -NEAR for limit in limits), line
        elif re.search(r"Even without \w+, the best plan leaves", line):
            assert lead(limits_named(line)) < -NEAR, line
    if complete:
        limits = limits_in_force(scenario, index)
        alone = {frozenset([limit]) for limit in limits if lead({limit}) > -NEAR}
        assert alone <= set(blamed), lines
        assert bool(blamed) == bool(alone or (limits and lead(set(limits)) > -NEAR)), lines
    return blamed


def stated_points(words):
    """`1.25 points less` is −1.25, to the three digits that are shown."""
    found = re.search(r"(cost |gain |save )?(?:about )?([\d.]+) (points?)( less)?", words)
    assert (found[3] == "point") == (found[2] == "1")
    return pytest.approx(float(found[2]) * (-1 if found[4] or found[1] == "cost " else 1), rel=0.006)
