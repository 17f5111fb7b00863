"""What each stage of the methods over rounds buys: the loss, on seasons where it applies, when it is switched off."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from unittest.mock import patch

import numpy as np

from benchmarks.measure import print_table
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.driver import ALLOWANCES, Driver
from recruit_core.rounds.parameters import DEFAULTS, Parameters
from recruit_core.rounds.within_risk import search_season
from tests.areas import dealt
from tests.rounds.risk_oracle import worth
from tests.rounds.seasons import SOLVED, ordinary, season_of

Measure = Callable[[RoundsProblem, Parameters], float]
Switch = Parameters | AbstractContextManager


def in_areas(season: RoundsProblem, areas: int) -> RoundsProblem:
    return season.replace(problem=dealt(season.problem, areas))


SMALL = [season_of(case) for case in SOLVED[12:18]]
JUST_TOO_LARGE = [
    ordinary(14, 3, 3, fade=0, seed=14),
    ordinary(15, 2, 4, seed=15),
    ordinary(11, 3, 3, seed=11, swing=0.25),
    ordinary(10, 3, 3, answer_rate=0.6, seed=10, swing=0.25),
]
PLAIN = [
    ordinary(25, 4, 3),
    ordinary(25, 4, 4, seed=1, swing=0.25),
    ordinary(60, 8, 3),
    ordinary(300, 30, 3, swing=0.25),
]
CAPPED = [
    ordinary(25, 4, 2, seed=2, max_offers=6),
    ordinary(60, 8, 4, seed=1, max_offers=11),
    ordinary(300, 30, 3, max_offers=41),
    ordinary(300, 30, 4, seed=1, max_offers=30),
]
LATE = [
    ordinary(25, 4, 3, answer_rate=0.5),
    ordinary(60, 8, 4, answer_rate=0.7, max_offers=11),
    ordinary(200, 20, 3, answer_rate=0.5),
]
BY_AREA = [
    in_areas(ordinary(25, 4, 3, swing=0.25), 3),
    in_areas(ordinary(40, 6, 2, seed=2, loss="L2+"), 2),
    in_areas(ordinary(200, 20, 3, max_offers=27), 4),
    in_areas(ordinary(200, 20, 3, answer_rate=0.5), 4),
]
LIMITED = [ordinary(6, 2, 2, swing=0.25), ordinary(25, 4, 3, swing=0.25), ordinary(100, 12, 2, swing=0.25)]


def list_utility(season: RoundsProblem, params: Parameters) -> float:
    return Driver(season, params=params).plan("call-list").utility


def best_utility(season: RoundsProblem, params: Parameters) -> float:
    return Driver(season, params=params).plan("best").utility


def tightness(season: RoundsProblem, params: Parameters) -> float:
    return -Driver(season, params=params).plan("best").upper_bound


def worth_within_risk(season: RoundsProblem, params: Parameters) -> float:
    answer = search_season(season, 0.1, 1.0, None, compare=False, params=params)
    return worth(answer.season, answer.policy)


def setting(section: str, **changes: object) -> Parameters:
    """The default parameters, with some of one section's changed."""
    return replace(DEFAULTS, **{section: replace(getattr(DEFAULTS, section), **changes)})


def without(function: str, result: object = None) -> AbstractContextManager:
    """While it lasts, a function of the package does nothing."""
    return patch(f"recruit_core.rounds.{function}", return_value=result)


def stages() -> Iterator[tuple[str, Measure, list[RoundsProblem], Switch]]:
    """Each stage's name, what it improves, the seasons on which that is measured, and how it is switched off."""
    yield "Tables, against the normal rule", list_utility, PLAIN, without("call_list.solver._search_one_list")
    yield "Local search", list_utility, PLAIN, setting("lists", work=0, work_for_each_candidate=0)
    yield "Restarts, on 11 people", list_utility, SMALL, setting("lists", restarts=0)
    yield "The fluid start, under a cap", list_utility, CAPPED, without("call_list.solver.solve_fluid")
    yield "Four degrees of trust in late replies", list_utility, LATE, setting("lists", late_powers=(1.0,))
    yield "Exact among the likeliest", best_utility, JUST_TOO_LARGE, without("driver.Driver._solve_among_few", [])
    yield "Areas: tables, against the normal rule", list_utility, BY_AREA, without("call_list.solver.search_area_lists")
    yield (
        "Areas: each one's order",
        list_utility,
        BY_AREA,
        without("call_list.area_search._AreaSearch.order_each_area", {}),
    )
    yield "Areas: tuned terms", list_utility, BY_AREA, setting("areas", trials=0)
    yield "Areas: single moves", list_utility, BY_AREA[:2], setting("areas", passes=0)
    yield "Bound: Lagrangian, against Jensen's", tightness, PLAIN, patch.dict(ALLOWANCES, bound=0)
    yield "Bound: split by area, against Jensen's", tightness, BY_AREA, patch.dict(ALLOWANCES, bound=0)
    yield "Bound: tracked people", tightness, PLAIN, setting("bound", most_tracked=0)
    yield "Bound: fluid prices, under a cap", tightness, CAPPED, setting("bound", fluid_tilts=())
    yield "Bound: offers and weight together", tightness, CAPPED[:2], setting("bound", least_joint=10**6)
    yield "Risk: later rounds planned again", worth_within_risk, LIMITED, setting("risk", refits=0)
    yield "Risk: the last round, state by state", worth_within_risk, LIMITED, setting("risk", passes=0)
    yield "Risk: a second first round", worth_within_risk, LIMITED, setting("risk", most_in_first=-1)


def run(measure: Measure, seasons: list[RoundsProblem], switch: Switch) -> tuple[np.ndarray, float]:
    """The measure of each season, and the processor time for all."""
    is_setting = isinstance(switch, Parameters)
    started = time.process_time()
    with nullcontext() if is_setting else switch:
        figures = [measure(season, switch if is_setting else DEFAULTS) for season in seasons]
    return np.array(figures), time.process_time() - started


def main() -> None:
    """Print the table."""
    list_utility(ordinary(40, 4, 3, max_offers=4), DEFAULTS)  # SciPy's import is not part of any time.
    usual = {}
    rows = []
    for name, measure, seasons, switch in stages():
        key = (measure, *seasons)
        if key not in usual:
            usual[key] = run(measure, seasons, DEFAULTS)
        with_it, usual_time = usual[key]
        without_it, its_time = run(measure, seasons, switch)
        losses = (with_it - without_it) / np.abs(with_it)
        rows.append([name, len(seasons), f"{losses.mean():.1%}", f"{losses.max():.1%}", f"{its_time / usual_time:.1f}"])
    print_table("Each stage switched off", ["Stage", "Seasons", "Mean loss", "Largest", "Time without ÷ with"], rows)


if __name__ == "__main__":
    main()
