"""The best slate, with a proof or a certified gap."""

from recruit_core.offers.best.solver import best

__all__ = ["best"]
