"""Plans by date: the time for today's offers, how still the advice holds, and whole seasons played day by day.

The seasons are played by `tests/daily`, which shares no code with the product. Name some parts to run only those:
speed, stillness, optimum, seasons.
"""

import sys
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from functools import partial

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import solve
from recruit_core.rounds.in_order import kept_penalty
from recruit_core.scenario import Scenario, make_plan
from tests.daily.chair import FIRST_DAY, Chair, quick_offers, scenario_of
from tests.daily.optimum import EqualChances, FewPeople, Judged, best_utility
from tests.daily.simulator import Standing, World, leaving_a_margin, one_batch, play

SEASONS = 200
JUDGED_SEASONS = 30
LIMIT = 0.1

Policy = Callable[[Standing], object]


def applicants(size: int, seats: int, days: int = 60, seed: int = 0, **timing: object) -> World:
    """Stronger candidates are less likely to accept. One too many costs two top scores."""
    rng = np.random.default_rng([size, seed])
    scores = np.sort(rng.uniform(5, 10, size).round(4))[::-1]
    chances = np.clip(0.8 - 0.11 * (scores - 5) + rng.normal(0, 0.15, size), 0.1, 0.9).round(2)
    world = World(tuple(scores), tuple(chances), seats, 20.0, days, weekly_fade=0.05, swing=0.25)
    return replace(world, **timing)


def midway(world: World, scenario: Scenario, day: int) -> Scenario:
    """The scenario on this day of a season that was played by its advice."""
    chair = Chair(scenario)
    play(world, lambda now: chair(now) if now.day in (0, day // 2, day) else [], seed=0)
    return chair.scenario


def speed() -> None:
    """The whole plan in order, beside the best single batch."""
    rows = []
    for size, seats in ((450, 25), (2_000, 150)):
        for label, timing, settings in (
            ("Shared", {}, {}),
            ("14 days each", {"reply_days": 14}, {}),
            ("Shared, five areas", {}, {"areas": 5}),
            ("Shared, a limit on risk", {}, {"max_risk": LIMIT}),
        ):
            world = applicants(size, seats, **timing)
            first = scenario_of(world, **settings)
            _, peer = timed(partial(solve, first.problem()))
            kept_penalty._found.clear()
            _, at_first = timed(partial(make_plan, first))
            later = midway(world, first, 16)
            _, daily = timed(partial(make_plan, later), repeats=3)
            quiet = later.with_settings(today=later.settings.today + timedelta(1))
            _, with_words = timed(lambda quiet=quiet: make_plan(quiet).answer)
            memory = max(peak_megabytes(partial(make_plan, scenario)) for scenario in (first, later))
            times = map(duration, (at_first, daily, with_words))
            rows.append([f"{size:,}", label, *times, f"{daily / peer:.1f}", f"{memory:.0f} MB"])
    headers = ["People", "Deadline", "First day", "Day 16", "With when to look again", "Day 16 ÷ batch", "Peak memory"]
    print_table("Today's offers in order", headers, rows)


def stillness() -> None:
    """How the number of offers changes from one day to the next with no news, until the last two weeks."""
    rows = []
    for label, areas, timing in (("Shared", 0, {}), ("Shared, four areas", 4, {}), ("14 days", 0, {"reply_days": 14})):
        changes = []
        for size, seats in ((24, 4), (120, 12), (450, 24), (2_000, 152)):
            world = applicants(size, seats, 75, **timing)
            first = scenario_of(world, areas)
            for start, scenario in ((0, first), (0, midway(world, first, 0)), (30, midway(world, first, 30))):
                # Where each offer has its own time, a day on which answers are due is no day without news.
                end = start + 14 if timing and scenario is not first else world.days - 13
                days = [FIRST_DAY + timedelta(day) for day in range(start, end)]
                changes += np.abs(
                    np.diff([len(quick_offers(scenario.with_settings(today=day))) for day in days])
                ).tolist()
        rows.append([label, len(changes), sum(change > 1 for change in changes), max(changes)])
    print_table("With no news", ["Deadline", "Pairs of days", "Changes of more than one offer", "Largest"], rows)


def optimum() -> None:
    """The share of the exact daily optimum that the plan earns, from the regret of each of its choices."""

    def equal(size: int, seats: int, chance: float, penalty: float) -> World:
        return World(tuple(4.7 - 1.5 * np.arange(size) / size), (chance,) * size, seats, penalty, 60)

    few = partial(applicants, 7, swing=0.0)
    cases = {
        "22 seats, chances of 36%, shared": EqualChances(equal(130, 22, 0.36, 10)),
        "8 seats, chances of 50%, shared": EqualChances(equal(50, 8, 0.5, 10)),
        "3 seats, chances of 40%, shared": EqualChances(equal(30, 3, 0.4, 20)),
        "2 posts, 7 finalists, shared": FewPeople(few(2, 30, weekly_fade=0.0), most_open=7),
        "2 posts, answers on the 7th day": FewPeople(few(2, 24, reply_days=7, answers_early=False), most_open=7),
        "2 posts, the same with two last days": FewPeople(
            few(2, 24, reply_days=7, answers_early=False, last_days=((2, 3), (4, 9))), most_open=7
        ),
        "1 post, answers on any of 7 days": FewPeople(few(1, 24, reply_days=7), most_open=3),
    }
    rows = []
    for label, exact in cases.items():
        world = exact.world
        scenario = scenario_of(world)
        regrets = []
        for seed in range(JUDGED_SEASONS if isinstance(exact, EqualChances) else 5 * JUDGED_SEASONS):
            judged = Judged(Chair(scenario), exact)
            play(world, judged, seed)
            regrets.append(judged.regret / best_utility(exact))
        batch = solve(scenario.problem(), "in-order").utility / best_utility(exact)
        rows.append([label, f"{1 - np.mean(regrets):.2%} ± {_error(regrets):.2%}", f"{batch:.1%}"])
        print(rows[-1], file=sys.stderr)
    print_table("Share of the exact daily optimum", ["Season", "The plan", "One batch"], rows)


def seasons() -> None:
    """The plan against one batch and against AdmissionSuite's rule, in the same seasons; and the stated risk."""
    rows = []
    shared = applicants(120, 12)
    on_the_day = applicants(24, 3, reply_days=14, answers_early=False)
    early = replace(on_the_day, answers_early=True)
    for label, world, limit, count in (
        ("120 people, 12 seats, shared", shared, None, SEASONS),
        ("The same, within 10%", shared, LIMIT, SEASONS),
        ("24 people, 3 seats, answers on the 14th day", on_the_day, None, 3 * SEASONS),
        ("The same, within 10%", on_the_day, LIMIT, 3 * SEASONS),
        ("24 people, 3 seats, answers on any of 14 days", early, None, 3 * SEASONS),
        ("The same, within 10%", early, LIMIT, 3 * SEASONS),
    ):
        scenario = scenario_of(world, max_risk=limit)
        batch = make_plan(scenario.with_settings(closes=None))
        policies: list[Callable[[], Policy]] = [
            partial(Chair, scenario),
            partial(one_batch, len(batch.new_offers)),
            partial(leaving_a_margin, world),
        ]
        results = [[play(world, policy(), seed) for seed in range(count)] for policy in policies]
        # Under a limit, going over carries no penalty.
        plan, *rivals = (
            np.array([r.value - (0 if limit else world.penalty * r.extra) for r in own]) for own in results
        )
        leads = [f"{(plan - one).mean() / one.mean():+.1%} ± {_error(plan - one) / one.mean():.1%}" for one in rivals]
        over, _, of_the_rule = ([result.chance_over for result in own] for own in results)
        stated = make_plan(scenario).chosen.chance_over
        risks = [f"{stated:.1%}", f"{np.mean(over):.1%} ± {_error(over):.1%}", f"{np.mean(of_the_rule):.1%}"]
        rows.append([label, count, *leads, *risks])
        print(rows[-1], file=sys.stderr)
    headers = ["Season", "Played", "Against one batch", "Against the rule", "Stated risk", "Came true", "Rule's risk"]
    print_table("Whole seasons", headers, rows)


def _error(figures: object) -> float:
    return float(np.std(figures, ddof=1) / np.sqrt(np.size(figures)))


if __name__ == "__main__":
    for part in (speed, stillness, optimum, seasons):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
