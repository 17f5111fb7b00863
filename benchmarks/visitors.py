"""Twenty visitors at once move the Offers page's sliders on the 300-candidate sample of a hosted app.

Every visitor has settings of their own, and each answer is checked against the library's. The peer is one
visitor alone on the same server. Exits with status 1 on an error, a wrong answer or too much memory.
"""

import asyncio
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import psutil
from tabulate import tabulate
from websockets.asyncio.client import connect

from benchmarks.visitor import Visitor
from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.ui.settings import penalty_step
from tests.servers import streamlit_server

VISITORS = 20
MOVES = 4
MEMORY_MB = 690
SLIDERS = {"target": "Seats to fill", "penalty": "Penalty per extra person"}
ROUNDS = (
    ("1 visitor", 1, 0),
    (f"{VISITORS}, each pausing 5 to 15 s", VISITORS, 10),
    (f"{VISITORS}, never pausing", VISITORS, 0),
)


@dataclass(frozen=True)
class Move:
    scenario: Scenario
    text: str
    errors: int
    answer_seconds: float
    page_seconds: float


async def visit(url: str, number: int, pause: float, together: asyncio.Barrier) -> list[Move]:
    scenario, rng, moves = as_new_plan(Scenario.for_sample("phd")), np.random.default_rng(number), []
    first, step = scenario.settings, penalty_step(scenario.roster)
    address = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    async with connect(address, max_size=None, ping_interval=None, open_timeout=120, proxy=None) as connection:
        visitor = Visitor(connection)
        await visitor.load()
        await visitor.click(SAMPLES["phd"].label)
        await together.wait()
        for move in range(1, MOVES + 1):
            await asyncio.sleep(pause * rng.uniform(0.5, 1.5))
            field = "target" if move % 2 else "penalty"
            value = first.target + number + move if move % 2 else first.penalty + move * step
            seconds = await visitor.slide(SLIDERS[field], value)
            scenario = scenario.with_settings(**{field: value})
            moves.append(Move(scenario, visitor.text, visitor.errors, visitor.answered_after, seconds))
            visitor.errors = 0
        await together.wait()
    return moves


async def crowd(url: str, server: psutil.Process, size: int, pause: float) -> tuple[list[Move], float]:
    """Everyone's moves, and the server's peak resident memory in MB."""
    together, peak = asyncio.Barrier(size), 0
    visits = asyncio.gather(*(visit(url, number, pause, together) for number in range(size)))
    while not visits.done():
        peak = max(peak, server.memory_info().rss)
        await asyncio.sleep(0.02)
    return [move for moves in visits.result() for move in moves], peak / 1e6


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, streamlit_server(Path(folder)) as url:
        [server] = psutil.Process().children()
        results = {label: asyncio.run(crowd(url, server, size, pause)) for label, size, pause in ROUNDS}
    asked = {move.scenario.settings: move.scenario for moves, _ in results.values() for move in moves}
    plans = {settings: make_plan(scenario) for settings, scenario in asked.items()}
    alone = np.median([move.page_seconds for move in results[ROUNDS[0][0]][0]])
    rows = []
    for label, (moves, memory) in results.items():
        pages = [move.page_seconds for move in moves]
        expected = [plans[move.scenario.settings] for move in moves]
        rows.append(
            {
                "Visitors": label,
                "Moves": len(moves),
                "Errors": sum(move.errors for move in moves),
                "Wrong answers": sum(
                    plan.headline not in move.text or plan.outlook not in move.text
                    for move, plan in zip(moves, expected, strict=True)
                ),
                "Answer, median (s)": np.median([move.answer_seconds for move in moves]),
                "Whole page, median (s)": np.median(pages),
                "95th percentile (s)": np.percentile(pages, 95),
                "Median ÷ alone": np.median(pages) / alone,
                "Peak memory (MB)": round(memory),
            }
        )
    print(tabulate(rows, headers="keys", tablefmt="github", floatfmt=".2f"))
    return any(row["Errors"] or row["Wrong answers"] or row["Peak memory (MB)"] >= MEMORY_MB for row in rows)


if __name__ == "__main__":
    sys.exit(main())
