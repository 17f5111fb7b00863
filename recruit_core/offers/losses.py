"""The four ways in which missing the target can hurt."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Loss:
    """ρ(N, M) = |N − M| ** power, counted below the target M only if the loss is two-sided."""

    key: str
    two_sided: bool
    power: int

    @property
    def sides(self) -> str:
        """Which misses hurt, in plain words."""
        return "missing either way hurts" if self.two_sided else "only going over hurts"

    @property
    def growth(self) -> str:
        """How the hurt grows, in plain words."""
        return "each extra person costs the same" if self.power == 1 else "big misses cost far more"

    @property
    def label(self) -> str:
        """Both halves as one phrase."""
        return f"{self.sides.capitalize()}; {self.growth}"


LOSSES = {
    loss.key: loss for loss in (Loss("L1+", False, 1), Loss("L2+", False, 2), Loss("L1", True, 1), Loss("L2", True, 2))
}
