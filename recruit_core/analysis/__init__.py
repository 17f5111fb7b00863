"""Questions about a plan: sweeps, reasons, robustness, chances from past seasons, and the paper's experiments."""

from recruit_core.analysis.extra_seat import extra_seat
from recruit_core.analysis.guesses import Robustness, robustness
from recruit_core.analysis.history import History, Traits, read_history
from recruit_core.analysis.past_seasons import Estimates, estimate_chances
from recruit_core.analysis.past_yield import PastYield, past_yield
from recruit_core.analysis.reasons import Reason, explain
from recruit_core.analysis.shared_year import Years, shared_year
from recruit_core.analysis.target_penalty import SlateMap, slate_map
from recruit_core.offers.risk.frontier import Frontier, risk_frontier
from recruit_core.offers.risk.implied_penalty import RiskAnswer, best_within_risk
from recruit_core.offers.risk.parametric import FrontierPoint
from recruit_core.offers.searching import Proofs
from recruit_core.offers.within_budget import best_within_budget
from recruit_core.rounds.within_risk import SeasonRiskAnswer, season_within_risk

__all__ = [
    "Estimates",
    "Frontier",
    "FrontierPoint",
    "History",
    "PastYield",
    "Proofs",
    "Reason",
    "RiskAnswer",
    "Robustness",
    "SeasonRiskAnswer",
    "SlateMap",
    "Traits",
    "Years",
    "best_within_budget",
    "best_within_risk",
    "estimate_chances",
    "explain",
    "extra_seat",
    "past_yield",
    "read_history",
    "risk_frontier",
    "robustness",
    "season_within_risk",
    "shared_year",
    "slate_map",
]
