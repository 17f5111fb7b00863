"""A policy over rounds in the shape of a slate."""

from dataclasses import dataclass, field, fields

from recruit_core.offers import Slate
from recruit_core.rounds import Cutoff, Policy


@dataclass(frozen=True, kw_only=True)
class SeasonSlate(Slate):
    """A policy's figures, with its first round as `selected`. Its tables, which can be large, are left behind."""

    error: float
    expected_offers: tuple[float, ...]
    waitlist: tuple[int, ...] = field(repr=False)
    call_chances: tuple[float, ...] = field(repr=False)
    cutoffs: tuple[Cutoff, ...] = field(repr=False)

    @classmethod
    def of(cls, policy: Policy) -> "SeasonSlate":
        """The fields have the policy's names."""
        shared = {entry.name: getattr(policy, entry.name) for entry in fields(cls) if entry.name != "selected"}
        return cls(selected=policy.first, **shared)


def later_offers(slate: Slate) -> float:
    """How many offers are expected after this round."""
    return sum(slate.expected_offers[1:]) if isinstance(slate, SeasonSlate) else 0.0


def noise(*slates: Slate) -> float:
    """How far sampling alone can set their utilities apart."""
    return 3 * sum(slate.error for slate in slates if isinstance(slate, SeasonSlate))
