"""A roster's reviewers: how each leans, how far they disagree, and what the scores would be without the leans.

Leans are rounded, to two decimals on a scale of 5 or 10. If a corrected score would leave the range of the marks, those
nearest that end are pressed together, in their order.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from statistics import NormalDist, fmean, median

import numpy as np

from recruit_core.roster.candidate import Candidate
from recruit_core.roster.choosing.score_columns import ROUNDED_BY
from recruit_core.roster.fields.reader import GivenMarks, some
from recruit_core.roster.ranking import DECIMALS
from recruit_core.roster.reviewers.fit import MarkFit, fit_marks
from recruit_core.roster.reviewers.marks import Review, Reviews, find_reviews
from recruit_core.roster.table import Columns, Table

MOST_REVIEWERS = 500
"""The fit takes a few seconds for so many."""

TOO_CLOSE = 0.4
"""Two people are too close to call if the chance that their marks put them the wrong way round is at least this."""

_MOST_OVERRULED = 0.1
"""The share of a column of means that the committee may have typed over."""


class Obstacle(Enum):
    """Why correcting for reviewers changes no score."""

    NO_NAMES = auto()
    TOO_MANY = auto()
    RANKS = auto()
    ONE_MARK_EACH = auto()
    OWN_SCORE = auto()
    SAME_PANEL = auto()
    ALIKE = auto()


OBSTACLES = {
    Obstacle.NO_NAMES: "The roster does not say who gave which mark. That takes a column under each reviewer's name, "
    "pairs such as Reviewer 1 and Score 1, or a row for each review with a column such as Reviewed by.",
    Obstacle.TOO_MANY: f"The roster names more than {MOST_REVIEWERS} reviewers, which is too many to compare.",
    Obstacle.RANKS: "The members gave ranks, and a ranking is neither harsh nor lenient.",
    Obstacle.ONE_MARK_EACH: "Nobody has marks from two reviewers, so the reviewers cannot be compared.",
    Obstacle.OWN_SCORE: "The score is the committee's own figure, and not the mean of the reviewers' marks.",
    Obstacle.SAME_PANEL: "All who can be compared have marks from the same reviewers, so any lean falls on all alike.",
    Obstacle.ALIKE: "The reviewers differ by no more than chance would make them.",
}


@dataclass(frozen=True)
class Reviewer:
    """One reviewer. The figures are in marks, on the committee's own scale.

    Attributes:
        lean: What the correction takes from each of their marks.
        kindness: The same, but above 0 for a lenient reviewer also where a low mark is good.
        group: Reviewers with the same number, from 1, can be compared.
    """

    name: str
    reviews: int
    mean: float
    lean: float
    kindness: float
    group: int


class Panel:
    """What the marks in a table show. Nothing is worked out until it is asked for. People go by their IDs."""

    def __init__(
        self,
        table: Table,
        columns: Columns,
        people: Sequence[Candidate],
        rows: Sequence[Sequence[int]],
        given: GivenMarks,
    ) -> None:
        """`people` have their uncorrected scores, and `rows` and the means in `given` have an entry for each."""
        self._table = table
        self._columns = columns
        self._people = people
        self._rows = rows
        self._given = given

    @cached_property
    def reviews(self) -> Reviews:
        """Every mark whose reviewer is known."""
        return find_reviews(self._table, self._columns, self._rows, self._given) if self._given.cells else Reviews()

    @cached_property
    def reviews_of(self) -> dict[str, list[Review]]:
        """The reviews of each person who has any."""
        found = defaultdict(list)
        for review in self.reviews.found:
            found[self._people[review.person].id].append(review)
        return dict(found)

    @cached_property
    def plain(self) -> dict[str, float | None]:
        """Each person's score before any correction."""
        return {person.id: person.value for person in self._people}

    @cached_property
    def fit(self) -> MarkFit | None:
        """The fitted model; None if there are too few reviewers or too many."""
        if not 2 <= len(self._names) <= MOST_REVIEWERS:
            return None
        people, names, marks = zip(*self.reviews.found, strict=True)
        number = {name: place for place, name in enumerate(self._names)}
        reviewers = np.array([number[name] for name in names])
        return fit_marks(np.unique(people, return_inverse=True)[1], reviewers, np.array(marks))

    @cached_property
    def obstacle(self) -> Obstacle | None:
        """Why the correction would change nothing, if that is so."""
        if self.fit is None:
            return Obstacle.TOO_MANY if len(self._names) > MOST_REVIEWERS else Obstacle.NO_NAMES
        if self._given.are_ranks:
            return Obstacle.RANKS
        if all(len(own) == 1 for own in self.reviews_of.values()):
            return Obstacle.ONE_MARK_EACH
        if not self._makes_the_scores:
            return Obstacle.OWN_SCORE
        panels = {frozenset(review.reviewer for review in own) for own in self.reviews_of.values()}
        if len(panels) == len(self.groups):
            return Obstacle.SAME_PANEL
        return None if any(reviewer.lean for reviewer in self.reviewers) else Obstacle.ALIKE

    @cached_property
    def reviewers(self) -> tuple[Reviewer, ...]:
        """Every reviewer, from the most lenient to the harshest; nobody without a fit."""
        if self.fit is None:
            return ()
        marks = defaultdict(list)
        for review in self.reviews.found:
            marks[review.reviewer].append(review.mark)
        found = []
        for name, fitted, group in zip(self._names, self.fit.leans.tolist(), self.fit.groups.tolist(), strict=True):
            # Rounded, so that a chair can redo any score by hand, and every machine gives the same order.
            lean = round(fitted, self._decimals) + 0.0 if self.fit.is_uneven and not self._given.are_ranks else 0.0
            kindness = lean if self._slope > 0 else 0.0 - lean
            found.append(Reviewer(name, len(marks[name]), fmean(marks[name]), lean, kindness, group + 1))
        return tuple(sorted(found, key=lambda reviewer: -reviewer.kindness))

    @cached_property
    def groups(self) -> list[list[str]]:
        """The reviewers' names, in the groups that shared people link."""
        groups = defaultdict(list)
        for reviewer in sorted(self.reviewers, key=lambda reviewer: (reviewer.group, reviewer.name)):
            groups[reviewer.group].append(reviewer.name)
        return list(groups.values())

    @cached_property
    def corrected(self) -> dict[str, float | None]:
        """Each person's score once their reviewers' leans are taken out of their marks."""
        if self.obstacle:
            return self.plain
        leans = {reviewer.name: reviewer.lean for reviewer in self.reviewers}
        own = {person: self.reviews_of[person] for person in self._weights}
        before = [fmean(review.mark for review in reviews) for reviews in own.values()]
        after = [fmean(review.mark - leans[review.reviewer] for review in reviews) for reviews in own.values()]
        scores = dict(self.plain)
        for person, was, now in zip(own, before, _keep_within(np.array(after), *self._scale).tolist(), strict=True):
            if (score := scores[person]) is not None:
                scores[person] = round(score + self._slope * self._weights[person] * (now - was), DECIMALS)
        return scores

    @cached_property
    def margin(self) -> float:
        """The difference in score up to which two people are too close to call; 0 if nobody has two marks."""
        if self.fit is None or not self._makes_the_scores:
            return 0.0
        marks_each = median(map(len, self.reviews_of.values()))
        noise_of_a_difference = self.fit.noise_spread * math.sqrt(2 / marks_each)
        points_a_mark = abs(self._slope) * median(self._weights.values())
        return NormalDist().inv_cdf(1 - TOO_CLOSE) * noise_of_a_difference * points_a_mark

    @property
    def reach(self) -> float:
        """How far apart the scores of those who are too close to call can lie: a `margin` on each side of the line."""
        return 2 * self.margin

    def note_correction(self) -> Iterator[str]:
        """The notices of a roster whose scores are corrected."""
        if self.obstacle:
            yield f"The correction for harsh and lenient reviewers changes no score. {OBSTACLES[self.obstacle]}"
        else:
            yield (
                f"The scores are corrected for harsh and lenient reviewers. The kindest of the {len(self.reviewers)} "
                f"marks the same person better than the harshest by {self.widest_gap:.2g}, on average."
            )
        if apart := self.say_groups():
            yield apart

    @property
    def widest_gap(self) -> float:
        """How many marks lie between the kindest reviewer and the harshest."""
        return self.reviewers[0].kindness - self.reviewers[-1].kindness

    def say_groups(self, *, by_name: bool = False) -> str:
        """That groups of reviewers cannot be compared; empty if all can."""
        if len(self.groups) < 2 or self.obstacle in (Obstacle.ONE_MARK_EACH, Obstacle.RANKS):
            return ""
        members = f" ({some([' with '.join([one, some(rest, 3)]) if rest else one for one, *rest in self.groups])})"
        return (
            f"The reviewers fall into {len(self.groups)} groups that share nobody{members if by_name else ''}, and the "
            "groups cannot be compared: a harsh one looks just like one with weaker candidates. No score is moved for "
            "that. Have a few people read by reviewers of different groups."
        )

    @property
    def _makes_the_scores(self) -> bool:
        return len(self._weights) >= (1 - _MOST_OVERRULED) * len(self.reviews_of)

    @cached_property
    def _names(self) -> list[str]:
        return sorted({review.reviewer for review in self.reviews.found})

    @cached_property
    def _scale(self) -> tuple[float, float]:
        marks = [review.mark for review in self.reviews.found]
        return min(marks), max(marks)

    @cached_property
    def _decimals(self) -> int:
        """Two for marks from 1 to 5 or to 10, and one for marks out of 100."""
        lowest, highest = self._scale
        return 2 - math.floor(math.log10((highest - lowest) / 2 or 1))

    @cached_property
    def _slope(self) -> float:
        """The points of score for one of the committee's: 1, unless the scale was turned round."""
        pairs = zip(self._given.means, self._people, strict=True)
        known = [(mean, person.value) for mean, person in pairs if mean is not None and person.value is not None]
        lowest = min(known, default=(0.0, 0.0))
        highest = max(known, default=(0.0, 0.0))
        return (highest[1] - lowest[1]) / (highest[0] - lowest[0]) if highest[0] > lowest[0] else 1.0

    @cached_property
    def _weights(self) -> dict[str, float]:
        """For each person whose score follows from their marks: 1 if it is their mean, or their number if their sum."""
        if self.reviews.make_the_score:
            return dict.fromkeys(self.reviews_of, 1.0)
        as_means = {}
        as_sums = {}
        for person, reviews in self.reviews_of.items():
            given = self._given.means[reviews[0].person]
            total = math.fsum(review.mark for review in reviews)
            if given is not None and abs(given - total / len(reviews)) <= ROUNDED_BY:
                as_means[person] = 1.0
            if given is not None and abs(given - total) <= ROUNDED_BY:
                as_sums[person] = float(len(reviews))
        return max(as_means, as_sums, key=len)


def _keep_within(scores: np.ndarray, lowest: float, highest: float) -> np.ndarray:
    """Press together the scores at either end of the scale, just enough that none is off it. Their order stays."""
    middle = (lowest + highest) / 2
    over = max(scores.max() - highest, 0.0)
    under = max(lowest - scores.min(), 0.0)
    top = max(highest - over, middle)
    bottom = min(lowest + under, middle)
    pressed = np.interp(scores, [lowest - under, bottom, top, highest + over], [lowest, bottom, top, highest])
    return np.where((scores > top) | (scores < bottom), pressed, scores)
