"""A scenario's screening: its settings and the log of conversations so far."""

from dataclasses import dataclass
from typing import Any

from recruit_core.roster.lookup import people_pairs
from recruit_core.scenario.setting import setting

QUESTIONS = {
    "budget": "The lowest, within an effort budget",
    "per-area": "The lowest, with a limit for each area",
    "each-area": "One hire in each area",
}

POOLS = {
    "offers": "The current offers",
    "waitlist": "The waitlist",
    "score": "At or above a score",
    "everyone": "Everyone",
}

# The question decides which of these the page shows and the problem gets. The problem checks their range.
_OF_QUESTION: dict[str, Any] = {"argument": False, "own_control": True, "least": None}


@dataclass(frozen=True)
class ScreeningSettings:
    """What the chair is looking for, what limits the search, and what they have learned.

    `question` is "budget" (the `keep` lowest within `budget` effort), "per-area" (the `keep`
    lowest with at most `per_area` conversations in each Area) or "each-area" (one hire in each
    Area with at most `conversations` conversations). None means "choose from the roster".
    `unfilled_charge` is what each place left empty counts as. `log` holds (id, outcome) in the
    order asked; the outcome is None for someone who turned out to be unavailable. `pool` says
    who may be asked: "offers", "waitlist", "score" (those with `min_score` or more) or "everyone".
    """

    question: str = "budget"
    budget: float | None = setting(None, "Effort budget", "The most effort to spend on conversations.", **_OF_QUESTION)
    keep: int = setting(
        1, "People to keep", "Seek the lowest total of this many outcomes.  [default: 1]", **_OF_QUESTION
    )
    per_area: int = setting(
        1, "Conversations per area", "Instead of a budget: the most conversations in each Area.", **_OF_QUESTION
    )
    conversations: int | None = setting(
        None, "Conversations in all", "With --one-per-area: the most conversations in all.", **_OF_QUESTION
    )
    unfilled_charge: float | None = setting(
        None,
        "A place left unfilled counts as",
        "What an unfilled place counts as.  [default: the highest outcome]",
        tip="Raise it if filling every place matters more than a low total.",
        unset="The highest outcome on the roster",
        unit="money",
        least=None,
    )
    method: str = "within-budget"
    log: tuple[tuple[str, float | None], ...] = ()
    pool: str = setting(
        "everyone",
        "Pool to sound out",
        "Ask only among the current offers, the waitlist, or those with --min-score.  [default: everyone]",
        tip="The offers and the waitlist are those of the Offers page. Anyone who has declined is left out.",
        choices=POOLS,
        **_OF_QUESTION,
    )
    min_score: float | None = setting(
        None,
        "Least score",
        "Ask only those with this score or more.  [default: with --pool score, enough for two people a seat]",
        **_OF_QUESTION,
    )

    def __post_init__(self) -> None:
        object.__setattr__(self, "log", people_pairs(self.log, "log"))


def pool_needs(pool: str) -> tuple[str, ...]:
    """The fields that a roster must have for a pool."""
    return {"everyone": (), "score": ("score",)}.get(pool, ("score", "probability"))
