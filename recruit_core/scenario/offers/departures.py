"""What leaving the committee's order would buy: the few departures that matter, and whether each is firm.

A departure is weighed by planning in order again with that one change, so it promises just what taking it gives.
"""

from dataclasses import dataclass, replace

from recruit_core.methods import Progress, stage
from recruit_core.offers import Slate
from recruit_core.offers.problem import IN_ORDER, committee_order
from recruit_core.rounds import Policy
from recruit_core.scenario.offers.firmness import Doubt, FirmnessTest, Forecast
from recruit_core.scenario.offers.moves import Reordering, list_changes
from recruit_core.scenario.offers.order import is_ranked, make_move
from recruit_core.scenario.offers.plan import Plan, adds_nobody, has_next_round, search_like, spans_rounds
from recruit_core.scenario.offers.policies import find_policy
from recruit_core.scenario.offers.risk_limit import score_by_worth
from recruit_core.scenario.offers.scoring import policy_behind
from recruit_core.scenario.offers.slate import PlannedSlate, Recipe, measure_lead, measure_noise
from recruit_core.scenario.offers.solvers import BATCH

LEAST_GAIN = 0.002
"""A gain matters if it is at least this share of the best plan's expected value."""

MOST_SHOWN = 3

# How many changes are tried: so many divided by the number of candidates, but within the two ends.
_TRIALS_IN_A_BATCH = (700, 6, 40)
_TRIALS_IN_A_SEASON = (400, 4, 40)
_TRIALS_IN_A_SEASON_WITHIN_RISK = (150, 3, 12)

_GREAT_GAIN = 0.05
"""If the best plan gains this share, and no single departure is firm, that plan is tested as a whole."""


@dataclass(frozen=True)
class Proposal:
    """A `change` to the order, the `outcome` of planning in that order, and any `doubt` that it is firm."""

    change: Reordering
    outcome: Forecast
    doubt: Doubt | None


@dataclass(frozen=True)
class Proposals:
    """The departures that matter.

    Attributes:
        kept: The plan that takes none of them. None if none was tested.
        found: The firm ones first, and then by gain.
        is_best_firm: Whether the best plan has a great and firm gain, although no single departure is firm.
    """

    kept: Forecast | None = None
    found: tuple[Proposal, ...] = ()
    is_best_firm: bool = False


def matters(plan: Plan, slate: PlannedSlate, least_gain: float = LEAST_GAIN) -> bool:
    """Whether this slate is ahead of the one in order by enough to speak of, and by more than sampling could put it."""
    in_order = plan.slates[IN_ORDER]
    least = least_gain * abs(plan.best.expected_value) + measure_noise(slate, in_order)
    return measure_lead(slate, in_order) > least


def propose_departures(plan: Plan, progress: Progress | None = None) -> Proposals:
    """Try the changes that lead from the plan in order toward the best one. The plan must hold both."""
    if adds_nobody(plan) or not matters(plan, plan.best):
        return Proposals()
    order: list[int] = committee_order(plan.problem).tolist()
    changes = list_changes(plan.problem, plan.slates[IN_ORDER], plan.best)[: _count_trials(plan)]
    gaining = []
    for done, change in enumerate(changes):
        changed = make_move(order, change.ahead, change.behind, change.move)
        result = _plan_in_order(
            plan, changed, stage(progress, 0.7 * done / len(changes), 0.7 * (done + 1) / len(changes))
        )
        outcome = _describe(plan, result)
        if matters(plan, outcome.figures):
            gaining.append((change, outcome, result))
    is_great = matters(plan, plan.best, _GREAT_GAIN)
    if not (gaining or is_great):
        return Proposals()

    kept = _plan_in_order(plan, order, stage(progress, 0.7, 0.8))
    test = FirmnessTest(plan.season, kept, plan.limit, is_ranked(plan.scenario.roster))
    found: list[Proposal] = []
    for change, outcome, result in sorted(gaining, key=lambda tried: _rank_trial(order, *tried[:2])):
        if not any(proposal.doubt is None and _overlaps(proposal, change, outcome) for proposal in found):
            found.append(Proposal(change, outcome, test.find_doubt(result)))
        stage(progress, 0.8, 0.9)(len(found) / len(gaining))
    is_best_firm = False
    if is_great and all(proposal.doubt for proposal in found):
        is_best_firm = test.find_doubt(policy_behind(plan.best, stage(progress, 0.9)) or plan.best) is None
    return Proposals(_describe(plan, kept), _pick_distinct(found), is_best_firm)


def _count_trials(plan: Plan) -> int:
    work, fewest, most = _TRIALS_IN_A_BATCH
    if has_next_round(plan):
        work, fewest, most = _TRIALS_IN_A_SEASON_WITHIN_RISK if plan.limit else _TRIALS_IN_A_SEASON
    return min(max(work // len(plan.problem), fewest), most)


def _plan_in_order(plan: Plan, order: list[int], progress: Progress) -> Slate | Policy:
    season = plan.season.replace(problem=plan.problem.replace(order=order))
    search = search_like(plan, progress)
    if spans_rounds(plan):
        return find_policy(Recipe(season, IN_ORDER, search.effort, search.max_risk, start=search.start), progress)
    return BATCH.find_best(season, search, IN_ORDER)


def _describe(plan: Plan, result: Slate | Policy) -> Forecast:
    """The outcome of a result, scored as the plan's own slates are."""
    outcome = Forecast.of(plan.problem, result)
    return replace(outcome, figures=score_by_worth(plan.problem, result)) if plan.limit else outcome


def _rank_trial(order: list[int], change: Reordering, outcome: Forecast) -> tuple[float, int]:
    """The greatest gain first. Of changes that come to the same, the one that passes the fewest over."""
    return -float(f"{outcome.figures.utility:.10g}"), order.index(change.ahead) - order.index(change.behind)


def _overlaps(proposal: Proposal, change: Reordering, outcome: Forecast) -> bool:
    """Whether a change is another way to say the proposal: it moves one of the same people, or comes to the same."""
    if not _list_movers(proposal.change).isdisjoint(_list_movers(change)):
        return True
    return bool(abs(proposal.outcome.accepting - outcome.accepting).max() < 1e-9)


def _list_movers(change: Reordering) -> set[int]:
    if change.neighbours or change.move == "swap":
        return {change.ahead, change.behind}
    return {change.ahead if change.move == "up" else change.behind}


def _pick_distinct(found: list[Proposal]) -> tuple[Proposal, ...]:
    """The first few that do not overlap, with the firm ones in front."""
    picked: list[Proposal] = []
    for proposal in sorted(found, key=lambda proposal: proposal.doubt is not None):
        if not any(_overlaps(earlier, proposal.change, proposal.outcome) for earlier in picked):
            picked.append(proposal)
    return tuple(picked[:MOST_SHOWN])
