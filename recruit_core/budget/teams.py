"""The ways of valuing a team."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.objectives.base import Objective, Total
from recruit_core.budget.objectives.coverage import Coverage, root_of_sum
from recruit_core.budget.objectives.sampled import Sampled
from recruit_core.budget.objectives.top import TopTotal
from recruit_core.errors import InvalidInput

KINDS = {
    "sum": "Everyone who accepts counts in full",
    "areas": "Only the best hire in each area counts",
    "top": "Only the best few who accept count",
    "sqrt": "Each further hire adds less",
    "ces": "Stars count for more than numbers",
    "success": "At least one hire must succeed",
}
RANGES = {"top": (1, 1000), "ces": (1, 10)}


@dataclass(frozen=True)
class Team:
    """A kind of value, and the number R that `top` and `ces` take."""

    kind: str
    number: float = 1

    @classmethod
    def parse(cls, text: str) -> "Team":
        """From its spelling: sum, top:R, ces:R, sqrt, success or areas."""
        kind, colon, given = (part.strip() for part in str(text).lower().partition(":"))
        if kind not in KINDS or bool(colon) != (kind in RANGES):
            raise InvalidInput(f"There is no team value {text!r}. Choose sum, top:R, ces:R, sqrt, success or areas.")
        if not colon:
            return cls(kind)
        number, (least, most) = float(given) if given.replace(".", "", 1).isdecimal() else 0.0, RANGES[kind]
        if not least <= number <= most or (kind == "top" and not number.is_integer()):
            noun = "whole number" if kind == "top" else "number"
            raise InvalidInput(f"In {kind}:R, R must be a {noun} from {least} to {most}.")
        return cls(kind, number)

    def __str__(self) -> str:
        return f"{self.kind}:{self.number:g}" if self.kind in RANGES else self.kind

    @property
    def meaning(self) -> str:
        """What the value is, to follow "expected"."""
        return {
            "sum": "total score",
            "areas": "total of the best score in each area",
            "top": f"total of the {self.number:g} best scores" if self.number > 1 else "best score",
            "sqrt": "square root of the total score",
            "ces": f"combined score (CES of degree {self.number:g})",
            "success": "chance that at least one succeeds",
        }[self.kind]

    def objective(self, values: Floats, chances: Floats, groups: Indices, copies: float) -> Objective:
        """For independent items whose outcome o is `values[i, o]`, with chance `chances[i, o]`."""
        means = (values * chances).sum(axis=1)
        if self.kind in ("top", "areas"):
            return TopTotal(values, chances, int(self.number), groups * (self.kind == "areas"))
        if self.kind == "success":
            return Coverage(np.ones(1), means[:, None] / success_scale(values))
        if self.kind == "sqrt" or self.number > 1:
            return root_of_sum(values, chances, self.number, 2 if self.kind == "sqrt" else self.number, copies)
        return Total(means)

    def sampled(self, samples: Floats) -> Objective | None:
        """For common samples, if this kind can use them."""
        if self.kind == "top":
            return Sampled(samples, count=int(self.number))
        if self.kind in ("sum", "sqrt", "ces"):
            return Sampled(samples, power=self.number, root=2 if self.kind == "sqrt" else self.number)
        return None


def success_scale(values: Floats) -> float:
    """A hire succeeds with chance score ÷ this: 1 if scores are chances already, and else the top score."""
    return float(values.max(initial=1.0))
