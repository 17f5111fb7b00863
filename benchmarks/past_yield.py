"""How often the stated risk came true, on real counts: `python -m benchmarks.past_yield FOLDER`.

The folder holds CSV files with the columns programme, year, offers and accepted. Each year is predicted from the
programme's three years before. A count is whole, so a range seldom has exactly 80%: a class that falls on the 10th or
the 90th percentile is shared out between the two sides, by how much of its chance lies on each.
"""

import argparse
import csv
import math
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.measure import print_table
from recruit_core import analysis
from recruit_core.analysis.past_yield import USUAL_SWING, YEARLY_SWING
from recruit_core.scenario.offers.slate import likely_range
from recruit_core.years import overall_pmf

BANDS = {"5 to 29": range(5, 30), "30 to 99": range(30, 100), "100 to 499": range(100, 500)}
FEWEST_YEARS, FEWEST_PAST_OFFERS = 2, 10
TRIED = (0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19)


class Case(NamedTuple):
    """One year of one programme, with what the years before give: added up in `past`, and `by_year`."""

    file: str
    programme: str
    offers: int
    accepted: int
    past: analysis.PastYield
    by_year: analysis.PastYield


Rule = Callable[[Case], float]
"""The swing to plan with."""


def cases(folder: Path) -> Iterator[Case]:
    """Every year that has a band, and enough of a past."""
    for file in sorted(folder.glob("*.csv")):
        programmes: dict[str, dict[int, tuple[int, int]]] = defaultdict(dict)
        for row in csv.DictReader(file.read_text("utf-8").splitlines()):
            programmes[row["programme"]][int(row["year"])] = int(row["offers"]), int(row["accepted"])
        for name, years in programmes.items():
            for year, (offers, accepted) in years.items():
                past = [years[before] for before in range(year - 3, year) if before in years]
                made = [counts[0] for counts in past]
                taken = [counts[1] for counts in past]
                if len(past) >= FEWEST_YEARS and sum(made) >= FEWEST_PAST_OFFERS and 5 <= offers < 500:
                    added_up = analysis.past_yield(sum(made), sum(taken))
                    yield Case(file.name, name, offers, accepted, added_up, analysis.past_yield(made, taken))


@cache
def outcome(case: Case, swing: float) -> tuple[float, float, float, float]:
    """Inside the 80% range, above it, inside the range as the answer prints it, and that range's own chance."""
    pmf = overall_pmf(np.full(case.offers, case.past.chance), swing)
    below, own = pmf[: case.accepted].sum(), max(pmf[case.accepted], 1e-300)
    under_10, under_90 = np.clip((np.array([0.1, 0.9]) - below) / own, 0, 1)
    printed = likely_range(pmf.tolist())
    return under_90 - under_10, 1 - under_90, printed.low <= case.accepted <= printed.high, printed.chance


def by_band(some: Sequence[Case], rule: Rule) -> list[Sequence[float]]:
    """The mean of each figure of `outcome`, in each band."""
    found = ([outcome(case, rule(case)) for case in some if case.offers in band] for band in BANDS.values())
    return [np.mean(outcomes, axis=0).tolist() if outcomes else [] for outcomes in found]


def cells(some: Sequence[Case], rule: Rule, figures: slice = slice(2)) -> list[str]:
    """Two of those figures for each band."""
    return [" / ".join(f"{share:.1%}" for share in band[figures]) for band in by_band(some, rule)]


def year_by_year(case: Case) -> float:
    """The rule of `past_yield` for counts by year."""
    return case.by_year.swing


def with_yearly(yearly: float, case: Case) -> float:
    """The rule of `past_yield` for counts that were added up, with another value for its one constant."""
    past = case.past
    return past.swing if yearly == YEARLY_SWING else math.sqrt(past.swing**2 - YEARLY_SWING**2 + yearly**2)


def fitted(some: Sequence[Case]) -> float:
    """The constant whose ranges come nearest to holding 80% in every band."""

    def miss(yearly: float) -> float:
        return sum((band[0] - 0.8) ** 2 for band in by_band(some, partial(with_yearly, yearly)) if band)

    return min(TRIED, key=miss)


def main(folder: Path) -> None:
    """The rules side by side; then `past_yield` by file, on programmes that were not fitted, and as it is printed."""
    every = list(cases(folder))
    rules: dict[str, Rule] = {
        "Independent replies": lambda case: 0.0,
        f"A swing of {USUAL_SWING}": lambda case: USUAL_SWING,
        "past_yield, added up": partial(with_yearly, YEARLY_SWING),
        "past_yield, year by year": year_by_year,
    }
    title = "The 80% range held the class / the 10% chance of more came true"
    sizes = ["Programme-years", *(f"{sum(case.offers in band for case in every):,}" for band in BANDS.values())]
    print_table(title, ["Offers made", *BANDS], [sizes, *([name, *cells(every, r)] for name, r in rules.items())])

    files = {name: [case for case in every if case.file == name] for name in sorted({case.file for case in every})}
    rows = [[name, f"{len(some):,}", *cells(some, year_by_year)] for name, some in files.items()]
    print_table("The same year by year, for each file", ["File", "Cases", *BANDS], rows)

    halves = [[c for c in every if zlib.crc32(f"{c.file}{c.programme}".encode()) % 2 == half] for half in (0, 1)]
    rows = []
    for fit, test in (halves, halves[::-1]):
        yearly = fitted(fit)
        rows.append([f"{yearly:g}", f"{len(test):,}", *cells(test, partial(with_yearly, yearly))])
    print_table("Added up: fitted on half of the programmes, tested on the others", ["Constant", "Cases", *BANDS], rows)

    rows = []
    for name, disagree in {"They agree": False, "They disagree": True}.items():
        some = [case for case in every if (case.by_year.swing > case.past.swing) is disagree]
        rows.append([f"{name}: added up", f"{len(some):,}", *cells(some, rules["past_yield, added up"])])
        rows.append([f"{name}: year by year", f"{len(some):,}", *cells(some, year_by_year)])
    print_table("By whether a programme's own years widen its swing", ["Its years", "Cases", *BANDS], rows)

    title = "The range in whole numbers, as the answer prints it: it held the class / its own chance"
    print_table(title, ["Offers made", *BANDS], [["Year by year", *cells(every, year_by_year, slice(2, 4))]])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    if not any((given := parser.parse_args().folder).glob("*.csv")):
        parser.error(f"{given} holds no CSV files.")
    main(given)
