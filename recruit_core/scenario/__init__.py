"""A roster with its settings and chosen slate: what the pages share, and what is saved and exported."""

from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.plan import Plan, make_plan
from recruit_core.scenario.settings import Settings

__all__ = ["OWN", "Plan", "Scenario", "Settings", "make_plan"]
