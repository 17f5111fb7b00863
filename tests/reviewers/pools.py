"""A fictional pool of applicants, marked from 1 to 5 by reviewers of whom some are harsh and some are lenient."""

import csv
import io
from dataclasses import dataclass, replace

import numpy as np

from recruit_core import read_roster

SURNAMES = "Abbot Brandt Castro Dunn Egan Fujii Gupta Hale Ito Joyce Kwan Lund Mora Novak".split()  # noqa: SIM905
LAYOUTS = ("rows", "names", "pairs")


@dataclass
class Pool:
    qualities: np.ndarray
    leans: np.ndarray
    panels: np.ndarray
    marks: np.ndarray
    grades: np.ndarray

    @property
    def reviewers(self):
        return [SURNAMES[k % 14] + ("" if k < 14 else f"-{SURNAMES[k // 14]}") for k in range(len(self.leans))]

    def rows(self, layout):
        names = self.reviewers
        own = [[f"Applicant {k:03}", f"{gpa:.2f}", "ABC"[k % 3]] for k, gpa in enumerate(self.grades)]
        head = ["Name", "GPA", "Area"]
        given = [list(zip(panel, marks, strict=True)) for panel, marks in zip(self.panels, self.marks, strict=True)]
        people = list(zip(own, given, strict=True))
        if layout == "rows":
            return [[*head, "Reviewer", "Score"], *([*me, names[r], mark] for me, seen in people for r, mark in seen)]
        if layout == "names":
            return [head + names, *(me + [dict(seen).get(r, "") for r in range(len(names))] for me, seen in people)]
        pairs = [f"{what} {k + 1}" for k in range(self.panels.shape[1]) for what in ("Reviewer", "Score")]
        return [head + pairs, *(me + [cell for r, mark in seen for cell in (names[r], mark)] for me, seen in people)]

    def file(self, layout="pairs"):
        return as_csv(self.rows(layout))

    def roster(self, layout="pairs", **keywords):
        return read_roster(self.file(layout), default_chance=0.4, **keywords)


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def simulate(people=450, reviewers=14, lean=0.6, seed=0, marks_each=3):
    rng = np.random.default_rng(seed)
    qualities = rng.normal(3, 0.7, people)
    leans = rng.normal(0, lean, reviewers)
    panels = np.array([rng.choice(reviewers, marks_each, replace=False) for _ in range(people)])
    marks = _give_marks(qualities, leans, panels, rng)
    grades = (3.4 + 0.15 * (qualities - 3) + rng.normal(0, 0.2, people)).clip(2, 4)
    return Pool(qualities, leans, panels, marks, grades)


def dealt_by_strength(pool):
    """The first reviewers get the weakest people and the last the strongest, and piles overlap only with the next."""
    places = np.argsort(np.argsort(pool.qualities)) * (len(pool.leans) - 2) // len(pool.qualities)
    panels = places[:, None] + np.arange(3)
    return replace(pool, panels=panels, marks=_give_marks(pool.qualities, pool.leans, panels, np.random.default_rng(1)))


def _give_marks(qualities, leans, panels, rng):
    return (qualities[:, None] + leans[panels] + rng.normal(0, 0.6, panels.shape)).round().clip(1, 5).astype(int)
