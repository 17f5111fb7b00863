"""What the chair decides about the offers, and the defaults that follow a roster's size and scale."""

from dataclasses import dataclass

from recruit_core.roster import Roster

CANDIDATES_PER_SEAT = 6
PENALTY_IN_TOP_SCORES = 2


@dataclass(frozen=True)
class Settings:
    """The arguments of a `Problem`, with `must` and `never` as IDs; `effort` scales the search."""

    target: int = 1
    penalty: float = 1.0
    loss: str = "L1+"
    max_offers: int | None = None
    under_penalty: float | None = None
    must: tuple[str, ...] = ()
    never: tuple[str, ...] = ()
    effort: float = 1.0


def top_score(roster: Roster) -> float:
    """The size of the largest score, which sets the scale of the penalty; 1 if there is none."""
    return max((abs(person.value or 0.0) for person in roster.candidates), default=0.0) or 1.0


def default_target(roster: Roster) -> int:
    """A starting point for the slider: one seat for every six candidates."""
    return max(1, round(len(roster) / CANDIDATES_PER_SEAT))


def default_penalty(roster: Roster) -> float:
    """Twice the top score, to two digits, so that nobody is worth an offer however full the class."""
    return float(f"{PENALTY_IN_TOP_SCORES * top_score(roster):.2g}")
