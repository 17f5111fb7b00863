"""Several rounds: the gap, time and memory of `best`, with every other method beside it."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from statistics import mean, median

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import Problem, rounds, solve
from recruit_core.analysis import best_within_risk, season_within_risk
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import LOSSES
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.in_order.programme import ProgrammeRule
from recruit_core.rounds.in_order.rules import find_rule
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import play
from recruit_core.rounds.states import Rule
from recruit_core.rounds.work import Job
from tests.areas import dealt
from tests.rounds import order_oracle
from tests.rounds.risk_oracle import most_worth, worth
from tests.rounds.seasons import LARGE, SOLVED, mixed, ordinary, season_of, swinging, unlimited

OTHERS = list(rounds.METHODS)[1:]
MOST_FOR_THE_ORACLE = 6
LONG_PLAY = replace(DEFAULTS.play, most_states=60_000, seasons=40_000, most_draws=10**7)
LONG_PROGRAMME = replace(DEFAULTS, order=replace(DEFAULTS.order, work=6e8, most_offers=60))


def varied(size: int, seats: int, losses: tuple[str, ...] = ("L1+",), rate: float = 1.0) -> list[RoundsProblem]:
    """Two to four rounds; with no cap, one offer a seat, and a cap a third above the seats."""
    caps = (None, seats, seats + 1 + seats // 3)
    settings = [(length, cap) for length in (2, 3, 4) for cap in caps]
    return [
        ordinary(
            size, seats, length, (0.1, 0, 0.15, 0)[seed % 4], rate, losses[seed % len(losses)], seed, max_offers=cap
        )
        for seed, (length, cap) in enumerate(settings)
    ]


def long_shots(size: int, seats: int) -> list[RoundsProblem]:
    """The main paper's rosters in which the strongest people hardly ever accept."""
    drawn = (random_roster(np.random.default_rng([size, seed]), size, "negative") for seed in range(3))
    return [RoundsProblem(Problem(*roster, seats, 3), length, 0.1) for length, roster in enumerate(drawn, 2)]


def families() -> Iterator[tuple[str, list[RoundsProblem]]]:
    """Each row's name and seasons."""
    yield "12, every loss", varied(12, 4, tuple(LOSSES))
    for size, seats in ((18, 4), (25, 4), (60, 8), (300, 30), (600, 50), (1_500, 100)):
        yield f"{size:,}", varied(size, seats)
    yield "300, other losses", varied(300, 30, ("L2+", "L1", "L2", "L1"))
    yield "60, long shots", long_shots(60, 8)
    yield "1,500, long shots", long_shots(1_500, 100)
    yield "25, half late", varied(25, 4, rate=0.5)
    yield "300, half late", varied(300, 30, rate=0.5)
    for size, seats in ((10, 3), (25, 4), (300, 30), (1_500, 100)):
        yield f"{size:,}, swing 0.25", [swinging(one, 0.25) for one in varied(size, seats)]


def gap(policy: Policy) -> float:
    """As a share of the expected value."""
    return (policy.upper_bound - policy.utility) / policy.expected_value


def last_round_seconds(season: RoundsProblem, policy: Policy) -> float:
    """`next_offers` for the last round, after every third offer was accepted."""
    history: list[dict[int, bool]] = []
    for _ in range(season.rounds - 1):
        answering = policy.next_offers(history)[:: 1 if season.answer_rate == 1 else 2]
        history.append({person: place % 3 == 0 for place, person in enumerate(answering)})
    return timed(partial(policy.next_offers, history), 3)[1]


def rows(name: str, seasons: list[RoundsProblem]) -> tuple[list[str], list[str]]:
    """One for `best`, and one for the shares of its utility that the others reach."""
    policies, times = zip(*(timed(partial(rounds.solve, one)) for one in seasons), strict=True)
    batches, peer = zip(*(timed(partial(solve, one.problem)) for one in seasons), strict=True)
    gaps = list(map(gap, policies))
    own = [
        f"{sum(policy.proven_optimal for policy in policies)} of {len(policies)}",
        f"{mean(gaps):.1%}",
        f"{max(gaps):.1%}",
        duration(median(times)),
        duration(max(times)),
        f"{median(times) / median(peer):.0f}",
        duration(max(map(last_round_seconds, seasons, policies))),
        f"{max(peak_megabytes(partial(rounds.solve, one)) for one in seasons[-3:]):.0f} MB",
    ]
    found = [batches, *([rounds.solve(one, key) for one in seasons] for key in OTHERS)]
    total = sum(policy.utility for policy in policies)
    return [name, *own], [name, *(f"{sum(one.utility for one in column) / total:.1%}" for column in found)]


def against_optima() -> Iterator[list[str]]:
    """Shares of a known value. Where none is on file, the exact programme runs without its limit on work."""
    sets = {
        "11 and 18, on file": [(season_of(c), c["optimum"]) for c in SOLVED if c.get("answer_rate", 1) == 1],
        "25 to 1,500, the best known": [(season_of(case), case["best_known"]) for case in LARGE],
    }
    for name, seasons in (("15", varied(15, 3)[3:]), ("11, half late", varied(11, 3, rate=0.5)[:6])):
        sets[name] = [(one, OptimalRule(SeasonModel.of(one), unlimited()).utility) for one in seasons]
    for name, cases in sets.items():
        shares = [[rounds.solve(one, key).utility / known for one, known in cases] for key in ("best", "call-list")]
        yield [name, str(len(cases)), *(f"{figure(own):.2%}" for own in shares for figure in (mean, min))]


def within_risk(size: int, seats: int, rate: float = 1.0) -> list[str]:
    """Two and three rounds at three limits, under a swing. Only the smallest seasons have a known optimum."""
    cases = [
        (swinging(ordinary(size, seats, length, answer_rate=rate, seed=seed), 0.25), limit)
        for seed, (length, limit) in enumerate(product((2, 3), (0.05, 0.1, 0.2)))
    ]
    found, times = zip(*(timed(partial(season_within_risk, *case)) for case in cases), strict=True)
    worths = np.array([worth(answer.season, answer.policy) for answer in found])
    shares = worths / [most_worth(*case) for case in cases] if size <= MOST_FOR_THE_ORACLE else None
    return [
        f"{size:,}, half late" if rate < 1 else f"{size:,}",
        f"{mean(answer.policy.chance_over / answer.limit for answer in found):.0%}",
        f"{np.mean(worths / [best_within_risk(one.problem, limit).fullest.worth for one, limit in cases]):.2f}",
        "–" if shares is None else f"{shares.mean():.1%} ({shares.min():.1%})",
        duration(median(times)),
        f"{median(times) / median(timed(partial(rounds.solve, one))[1] for one, _ in cases):.1f}",
    ]


def middling(size: int, seats: int, rate: float, areas: int) -> Iterator[RoundsProblem]:
    """Two or three rounds under a swing, with every loss; some have a cap, and some a budget."""
    for seed, loss in enumerate(("L1+", "L1+", "L1+", "L2+", "L1", "L2") * 2):
        limits = [{}, {}, {"max_offers": seats + 2}, {"offer_costs": np.arange(size) % 6 + 3, "budget": 8 * seats}]
        length = 2 if seed % 5 == 2 else 3
        season = swinging(ordinary(size, seats, length, 0.05, rate, loss, seed, **limits[seed % 4]), 0.25)
        yield season.replace(problem=dealt(season.problem, areas)) if areas else season


def closely_scored(rule: Rule) -> float:
    """A rule's utility, from all its states or from many seasons."""
    return play(rule, unlimited(), LONG_PLAY).utility


def in_order_optima() -> Iterator[tuple[str, list[tuple[RoundsProblem, float]]]]:
    """Each row's name, and its seasons with the utility of their best policy in order."""
    small = [mixed(seed) for seed in range(40)]
    yield "5, everything mixed, by enumeration", [(one, order_oracle.optimum(one)) for one in small]
    equal = [
        RoundsProblem(Problem(np.linspace(10, 6, 90), [0.4] * 90, seats, 15, loss), length, 0, rate)
        for seats, (length, rate, loss) in product((8, 22), ((2, 0.7, "L2+"), (3, 0.5, "L1+"), (5, 0.4, "L1")))
    ]
    yield "90, late, equal chances", [(one, order_oracle.optimum_with_equal_chances(one)) for one in equal]
    sizes = {"20, late": (20, 4, 0.6, 0), "30, three areas": (30, 6, 1, 3), "16, late, two areas": (16, 4, 0.6, 2)}
    for name, size in sizes.items():
        rules = [(one, find_rule(Job(one, 1, LONG_PROGRAMME), unlimited())) for one in middling(*size)]
        listed = [(one, closely_scored(rule)) for one, rule in rules if isinstance(rule, ProgrammeRule)]
        yield f"{name}, by its programme with 20 times the work", listed


def against_in_order_optima() -> Iterator[list[str]]:
    """What `in-order` falls short by is taken as a share of the expected value, as a utility can be near 0."""
    for name, cases in in_order_optima():
        policies = [rounds.solve(one, "in-order") for one, _ in cases]
        shares = [
            1 - (known - closely_scored(policy._rule)) / policy.expected_value
            for policy, (_, known) in zip(policies, cases, strict=True)
        ]
        yield [name, str(len(cases)), f"{mean(shares):.2%}", f"{min(shares):.2%}"]


def main() -> None:
    """Print the five tables or, given the argument `in-order`, only the first."""
    heads = ["Candidates", "Seasons", "Mean", "Worst"]
    print_table("in-order, as a share of the best policy in order", heads, against_in_order_optima())
    if sys.argv[1:] == ["in-order"]:
        return
    rounds.solve(ordinary(40, 4, 3, max_offers=4))  # SciPy's import is not part of any time.
    own, shares = zip(*(rows(name, seasons) for name, seasons in families()), strict=True)
    figures = ["Proven", "Mean gap", "Largest", "Median", "Slowest", "÷ one batch", "`next_offers`", "Peak memory"]
    print_table("best", ["Candidates", *figures], own)
    print_table("Shares of best's utility", ["Candidates", "One batch", *(f"`{key}`" for key in OTHERS)], shares)
    known = ["Candidates", "Seasons", "`best`, mean", "Worst", "`call-list`, mean", "Worst"]
    print_table("Shares of the optimum", known, against_optima())
    limited = ["Candidates", "Limit used", "Worth ÷ one batch", "Of the optimum (worst)", "Median", "÷ at a penalty"]
    sizes = ((MOST_FOR_THE_ORACLE, 2, 1), (25, 4, 1), (300, 30, 1), (300, 30, 0.5))
    print_table("Within a limit on risk", limited, [within_risk(*size) for size in sizes])


if __name__ == "__main__":
    main()
