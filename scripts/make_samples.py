"""Write the fictional rosters in sample_data/. Run it as `python scripts/make_samples.py [FOLDER]`.

Names are drawn at random from two lists, and every figure from a seeded generator. As in real searches, the
strongest candidates have the most rival offers: they are the least likely to accept, and cost the most.
"""

import csv
import itertools
import random
import sys
from dataclasses import dataclass
from pathlib import Path

GIVEN = """Amara Anders Beatriz Chidi Dalia Dmitri Elif Emeka Farah Goran Hana Idris Inés Jun Kavya Kenji Leila
Lucas Maren Mateo Nadia Niamh Omar Priya Quentin Rosa Samir Sunniva Tariq Thandi Uma Viktor Wen Ximena Yusuf
Zoë"""
FAMILY = """Alderwick Ashgrove Birchmere Brackenby Cinderell Coldharbour Dunmarrow Elmsworth Fenwhistle
Foxhollow Glenmarsh Halloway Hazelmoor Ivorleigh Juniperson Kestrelle Larkmead Marlowby Mossbank Nettlefold
Oakhaven Pennywell Quillon Ravensmere Rushwater Saltmarch Thistlewood Umberly Valecroft Wrenfield Yarrowby"""
HEADER = ["ID", "Name", "Area", "Score", "Probability", "Cost", "Status", "Effort", "Low", "Likely", "High"]
ADVISERS = {
    "Ilse Amberlow": ("Cell biology", 2),
    "Tomas Brindlecote": ("Cell biology", 1),
    "Noor Copperwaite": ("Cell biology", 0),
    "Ravi Dovermere": ("Genomics", 2),
    "Odile Embergate": ("Genomics", 1),
    "Kofi Fallowmead": ("Genomics", 1),
    "Mirela Gorsewick": ("Immunology", 1),
    "Anselm Heronby": ("Immunology", 0),
    "Yuna Inglecroft": ("Immunology", 2),
    "Bram Lindenshaw": ("Neuroscience", 1),
    "Celeste Moorhollow": ("Neuroscience", 2),
    "Teo Northwold": ("Neuroscience", 1),
}
"""Each adviser's area and openings."""
LEANS = {"Pellham": 0.7, "Rookwood": -0.8, "Sedgemoor": 0.0, "Tansley": 0.3, "Varnell": -0.3, "Wickfield": 0.1}
"""How much kinder than the others each reviewer is, in marks out of 10."""


@dataclass(frozen=True)
class Search:
    """One sample. `scores` and `costs` run from the weakest candidate to the strongest."""

    file: str
    seed: int
    size: int
    areas: tuple[str, ...]
    scores: tuple[float, float]
    costs: tuple[int, int]
    cost_step: int


SEARCHES = [
    Search(
        "fictional_faculty.csv",
        seed=13,
        size=25,
        areas=("Theory", "Systems", "Machine learning", "Security"),
        scores=(5.0, 9.8),
        costs=(150_000, 420_000),
        cost_step=5_000,
    ),
    Search(
        "fictional_phd.csv",
        seed=1,
        size=300,
        areas=("Theory", "Systems", "Machine learning", "Security", "Graphics", "Robotics"),
        scores=(45.0, 99.0),
        costs=(34_000, 52_000),
        cost_step=500,
    ),
]


def rows(search: Search) -> list[list[object]]:
    """The candidates, strongest first."""
    rng = random.Random(search.seed)
    given, family = GIVEN.split(), FAMILY.split()
    rng.shuffle(given)
    rng.shuffle(family)
    # The lists' lengths share no factor, so no pair comes round twice.
    names = zip(itertools.cycle(given), itertools.cycle(family))
    strengths = sorted((rng.betavariate(1.6, 1.8) for _ in range(search.size)), reverse=True)
    digits = len(str(search.size))
    return [
        [
            f"{search.file.split('_')[1][0].upper()}{number:0{digits}}",
            " ".join(name),
            *figures(search, strength, rng),
        ]
        for number, (strength, name) in enumerate(zip(strengths, names, strict=False), 1)
    ]


def figures(search: Search, strength: float, rng: random.Random) -> list[object]:
    """One candidate's cells from Area on. Low, Likely and High are the package it would take to land them."""

    def money(amount: float) -> int:
        return round(amount / search.cost_step) * search.cost_step

    score = search.scores[0] + strength * (search.scores[1] - search.scores[0])
    chance = min(0.95, max(0.1, rng.gauss(0.95 - 0.8 * strength, 0.13)))
    cost = (search.costs[0] + strength * (search.costs[1] - search.costs[0])) * rng.uniform(0.8, 1.2)
    low, high = cost * rng.uniform(0.5, 0.9), cost * rng.uniform(1.1, 1.5)
    area, effort = rng.choice(search.areas), rng.choice([1, 1, 2, 2, 3])
    return [
        area,
        f"{score:.1f}",
        f"{round(chance * 20) / 20:g}",
        money(cost),
        "",
        effort,
        *map(money, (low, cost, high)),
    ]


def history() -> list[list[object]]:
    """Past offers of the faculty search, whose replies follow the same law as its chances."""
    search, rng, offers = SEARCHES[0], random.Random(7), []
    for number in range(160):
        strength = rng.random()
        chance = min(0.95, max(0.1, rng.gauss(0.95 - 0.8 * strength, 0.13)))
        score = search.scores[0] + strength * (search.scores[1] - search.scores[0])
        call = ("Low", "Medium", "High")[min(2, max(0, int(3 * rng.gauss(chance, 0.15))))]
        outcome = "Accepted" if rng.random() < chance else "Declined"
        offers.append([2011 + number // 10, f"{score:.1f}", rng.choice(search.areas), call, outcome])
    return [["Season", "Score", "Area", "Call", "Outcome"], *offers]


def laboratory_applicants() -> list[list[object]]:
    """150 applicants, who name two or three advisers, mostly in their own area. Three of the reviewers mark each."""
    rng = random.Random(5)
    given, family = GIVEN.split(), FAMILY.split()
    rng.shuffle(given)
    rng.shuffle(family)
    names = zip(itertools.cycle(given), itertools.cycle(family))
    areas = sorted({area for area, _ in ADVISERS.values()})
    table: list[list[object]] = []
    for number, name in enumerate(itertools.islice(names, 150), 1):
        strength = rng.betavariate(2.2, 2.2)
        area = rng.choice(areas)
        appeal = {adviser: rng.random() + 0.6 * (own == area) for adviser, (own, _) in ADVISERS.items()}
        named = sorted(appeal, key=appeal.__getitem__, reverse=True)[: rng.choice([2, 2, 3])]
        reviewers = rng.sample(list(LEANS), 3)
        marks = {one: min(10.0, max(1.0, rng.gauss(3 + 6.5 * strength + LEANS[one], 0.45))) for one in reviewers}
        chance = min(0.9, max(0.15, rng.gauss(0.95 - 0.6 * strength, 0.1)))
        # No year, so that the dates suit whichever spring comes next.
        last_day = rng.choice(["15 March", "22 March", "1 April"]) if strength > 0.7 and rng.random() < 0.25 else ""
        # A few competing deadlines show what they do. More would crowd the first screen.
        last_day = last_day if last_day == "15 March" else ""
        cells = [f"{marks[one]:.1f}" if one in marks else "" for one in LEANS]
        chance_cell = f"{round(chance * 20) / 20:g}"
        table.append([f"A{number:03}", " ".join(name), area, "; ".join(named), *cells, chance_cell, "", last_day])
    marked = [f"Reviewer {reviewer}" for reviewer in LEANS]
    return [["ID", "Name", "Area", "Faculty of Interest", *marked, "Probability", "Status", "Available until"], *table]


def write(folder: Path) -> None:
    """Write every sample. The byte-order mark lets Excel show the accents."""
    tables = {search.file: [HEADER, *rows(search)] for search in SEARCHES} | {"fictional_history.csv": history()}
    tables["fictional_advisers.csv"] = laboratory_applicants()
    tables["fictional_openings.csv"] = [["Adviser", "Openings"], *([name, n] for name, (_, n) in ADVISERS.items())]
    for name, table in tables.items():
        with (folder / name).open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(table)


if __name__ == "__main__":
    write(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "sample_data")
