"""How many of the firm departures the page's short search finds, against trying every single change of the order.

Run it with `python -m benchmarks.departures`.
"""

import time
from itertools import combinations
from unittest.mock import patch

import numpy as np

from recruit_core.offers.in_order.queues import queues_of
from recruit_core.roster import read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers import departures
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.moves import Reordering

ROSTERS = 30
CASES = {
    "7 ranked, 2 seats, one batch": (7, 2, {}),
    "7 ranked, 2 seats, one batch, risk 10%": (7, 2, {"max_risk": 0.1}),
    "7 ranked, 2 seats, 2 rounds": (7, 2, {"rounds": 2, "fade": 0.1}),
    "7 ranked, 2 seats, 3 rounds, one offer a seat": (7, 2, {"rounds": 3, "fade": 0.1, "one_per_seat": True}),
    "16 ranked, 4 seats, one batch, risk 10%": (16, 4, {"max_risk": 0.1}),
}


def ranked_search(size, seats, seed):
    chances = np.random.default_rng(seed).integers(3, 19, size) / 20
    rows = [f"Person {rank},{rank},{chance}" for rank, chance in enumerate(chances, 1)]
    return as_new_plan(Scenario.for_roster(read_roster("\n".join(["Name,Rank,Chance", *rows]).encode()), seats))


def every_change(problem, in_order, best):
    changes = []
    for queue in queues_of(problem):
        for high, low in combinations(range(len(queue)), 2):
            moves = ["up"] if low == high + 1 else ["up", "down", "swap"]
            changes += [Reordering(int(queue[low]), int(queue[high]), move, low == high + 1) for move in moves]
    return changes


def firm_gain(proposals):
    firm = [proposal.outcome.figures.utility for proposal in proposals.found if proposal.doubt is None]
    return max(firm) - proposals.kept.figures.utility if firm else 0.0


def main():
    print("| Case | Rosters with a firm departure | Found | Share of the largest firm gain | Time ÷ the plan's |")
    print("| --- | --- | --- | --- | --- |")
    for label, (size, seats, settings) in CASES.items():
        gains = []
        seconds = np.zeros(2)
        for seed in range(ROSTERS):
            start = time.process_time()
            plan = make_plan(ranked_search(size, seats, seed).with_settings(**settings))
            planned = time.process_time()
            found = departures.propose_departures(plan)
            seconds += planned - start, time.process_time() - planned
            with patch.multiple(departures, list_changes=every_change, _count_trials=lambda plan: None):
                gains.append((firm_gain(found), firm_gain(departures.propose_departures(plan))))
        ours, all_tried = np.array(gains).T
        print(
            f"| {label} | {np.count_nonzero(all_tried)} of {ROSTERS} | {np.count_nonzero(ours)} "
            f"| {ours.sum() / all_tried.sum():.0%} | {seconds[1] / seconds[0]:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
