"""The largest and hardest settings that a hosted app allows: processor time, peak memory and the longest silence.

Each case runs in a process of its own. With words as arguments, only the cases whose names hold them all are run.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measure import duration, print_table

SWING = 0.25
CASES: dict[str, tuple[int, int, int, dict[str, Any]]] = {
    "300, 6 areas": (300, 30, 6, {}),
    "3,000, 60 areas": (3_000, 300, 60, {}),
    "3,000, 60 areas, L2, 10% risk": (3_000, 300, 60, {"loss": "L2", "max_risk": 0.1}),
    "5,000, 2,500 seats, 10% risk": (5_000, 2_500, 0, {"max_risk": 0.1}),
    "5,000, 2,000 seats, 4 areas, L1": (5_000, 2_000, 4, {"loss": "L1"}),
    "5,000, 1,000 seats, 500 areas": (5_000, 1_000, 500, {}),
    "5,000, 1,000 seats, swing 1, L2+": (5_000, 1_000, 0, {"swing": 1, "loss": "L2+"}),
    "5,000, 2,500 seats, 60 areas, swing 5": (5_000, 2_500, 60, {"swing": 5}),
    "5,000, 2,500 seats, 60 areas, swing 5, 10% risk": (5_000, 2_500, 60, {"swing": 5, "max_risk": 0.1}),
    "1,000, 12 areas, swing 5, 10% risk": (1_000, 200, 12, {"swing": 5, "max_risk": 0.1}),
    "25, 12 areas, swing 5, L2": (25, 12, 12, {"swing": 5, "loss": "L2"}),
    "30, 15 areas, swing 5, L2, 10% risk": (30, 15, 15, {"swing": 5, "loss": "L2", "max_risk": 0.1}),
    "300, 60 areas, 3 rounds": (300, 60, 60, {"rounds": 3}),
    "3,000, 60 areas, 3 rounds, late, 10% risk": (3_000, 300, 60, {"rounds": 3, "answer_rate": 0.5, "max_risk": 0.1}),
    "5,000, 60 areas, 12 rounds, swing 5, late, 10% risk": (
        5_000,
        2_500,
        60,
        {"rounds": 12, "swing": 5, "fade": 0.05, "answer_rate": 0.5, "max_risk": 0.1},
    ),
    "50,000, not hosted": (50_000, 3_000, 0, {}),
}
"""Candidates, seats, areas and further settings."""


def write_roster(path: Path, size: int, areas: int) -> None:
    """Scores from 5 to 10, and chances that fall as they rise. People are dealt to the areas in turn."""
    rng = np.random.default_rng(size)
    scores = rng.uniform(5, 10, size)
    chances = np.clip(0.75 - 0.11 * (scores - 5) + rng.normal(0, 0.15, size), 0.05, 0.95)
    rows = (f"Person {row},{scores[row]:.2f},{chances[row]:.3f},Area {row % max(areas, 1)}\n" for row in range(size))
    path.write_text("Name,Score,Probability,Area\n" + "".join(rows), encoding="utf-8")


def seats_by_area(seats: int, areas: int) -> dict[str, int]:
    """The seats, dealt out evenly."""
    return {f"Area {area}": seats // areas for area in range(areas)}


def run_case(name: str, roster: str) -> None:
    """Plan as the Offers page does, with every method and "one more seat", and print the figures as JSON."""
    from recruit_core import read_roster
    from recruit_core.scenario import Scenario, make_plan
    from recruit_core.scenario.offers.by_area import seat_gains

    _, seats, areas, settings = CASES[name]
    settings = {"penalty": 20, "swing": SWING, "area_seats": seats_by_area(seats, areas)} | settings
    scenario = Scenario.for_roster(read_roster(roster), seats).with_settings(**settings)
    reports = [time.process_time()]

    def report(_: float) -> None:
        reports.append(time.process_time())

    plan = make_plan(scenario, report)
    seat_gains(plan, report)
    report(1.0)
    # Under a limit on risk, a season is bounded at the penalty that the limit implies.
    best = plan.limit.at_penalty if plan.best.upper_bound is None else plan.best
    figures = {
        "seconds": reports[-1] - reports[0],
        "silence": max(later - earlier for earlier, later in pairwise(reports)),
        "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6,
        "gap": (best.upper_bound - best.utility) / best.expected_value,
    }
    print(json.dumps(figures))


def case_row(name: str, roster: Path) -> list[str]:
    """One case, in a fresh process."""
    size, _, areas, _ = CASES[name]
    write_roster(roster, size, areas)
    command = [sys.executable, "-m", "benchmarks.bounded", "--case", name, str(roster)]
    found = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    figures = [duration(found["seconds"]), f"{found['megabytes']:.0f} MB", duration(found["silence"])]
    print(name, *figures, f"{found['gap']:.2%}", file=sys.stderr, sep=" | ")
    return [name, *figures, f"{found['gap']:.2%}"]


def time_command(size: int, seats: int, areas: int, roster: Path) -> float:
    """The processor time of the whole of `recruit plan`, from Python's start."""
    write_roster(roster, size, areas)
    flags = [f"--target={seats}", "--penalty=20", f"--swing={SWING}"]
    flags += [f"--area-seats={area}={count}" for area, count in seats_by_area(seats, areas).items()]
    before = os.times()
    subprocess.run([sys.executable, "-m", "recruit_core", "plan", str(roster), *flags], check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main() -> None:
    """Print the two tables."""
    names = [name for name in CASES if all(word in name for word in sys.argv[1:])]
    with tempfile.TemporaryDirectory() as folder:
        roster = Path(folder) / "roster.csv"
        rows = [case_row(name, roster) for name in names]
        print_table("At the limits", ["Case", "Time", "Peak memory", "Longest silence", "Gap"], rows)
        if not sys.argv[1:]:
            small = time_command(300, 30, 6, roster)
            large = time_command(3_000, 300, 60, roster)
            row = [duration(small), duration(large), f"{large / small:.1f}"]
            print_table("The whole command", ["300, 30, 6", "3,000, 300, 60", "Ratio"], [row])


if __name__ == "__main__":
    if sys.argv[1:2] == ["--case"]:
        run_case(*sys.argv[2:])
    else:
        main()
