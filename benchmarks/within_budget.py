"""Seats and a budget together, on both samples, at four shares of what the best slate at any cost would commit."""

from collections.abc import Iterator
from functools import partial

from benchmarks.measure import duration, print_table, timed
from recruit_core.analysis import best_within_budget
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.assumptions import as_new_plan

SHARES = (0.3, 0.6, 0.8, 0.95)


def rows(sample: str) -> Iterator[list[str]]:
    """The sample as the app opens it, and with one setting changed. A gap is a share of the expected total score."""
    scenario = as_new_plan(Scenario.for_sample(sample))
    plain, people = scenario.problem(), scenario.roster.candidates
    costs, areas = [person.cost or 0.0 for person in people], [person.area for person in people]
    seats = dict.fromkeys(areas, plain.target // len(set(areas)))
    for name, problem, max_risk in (
        ("As it opens", plain, None),
        ("Risk of 10%", plain, 0.1),
        ("Seats per area", plain.replace(areas=areas, area_seats=seats), None),
        ("Twice the seats", plain.replace(target=2 * plain.target), None),
        ("L2", plain.replace(loss="L2"), None),
    ):
        search = partial(best_within_budget, problem, costs, max_risk=max_risk)
        ample, peer = timed(partial(search, sum(costs)))
        found = [timed(partial(search, share * sum(costs[i] for i in ample.selected))) for share in SHARES]
        gap = max(((slate.upper_bound or 0.0) - slate.utility) / slate.expected_value for slate, _ in found)
        proven, longest = sum(slate.proven_optimal for slate, _ in found), max(seconds for _, seconds in found)
        yield [sample, name, f"{proven} of {len(found)}", f"{gap:.2%}", duration(longest), duration(peer)]


if __name__ == "__main__":
    headers = ["Sample", "Setting", "Proven", "Widest gap", "Longest", "At any cost"]
    print_table("Seats and a budget", headers, [*rows("faculty"), *rows("phd")])
