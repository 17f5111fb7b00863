"""The chances of the people to be asked, held against past years' counts, and the shift that brings them into line."""

import math
from dataclasses import dataclass, replace

import numpy as np

from recruit_core.analysis.other_chances import find_shift, log_odds_of
from recruit_core.analysis.past_yield import past_yield
from recruit_core.analysis.shared_year import ONE_IN_TEN
from recruit_core.arrays import Floats
from recruit_core.methods import Progress, stage
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.chances import MOST_SHIFT, planning_chances
from recruit_core.scenario.offers.plan import Plan, solver_of
from recruit_core.scenario.offers.planning import make_plan
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.scenario.offers.slate import PlannedSlate
from recruit_core.scenario.offers.solvers import KNOW_THE_LIMIT, SearchOptions

MOST_TRIES = 8
"""How many plans are made in the search for a shift. Each shift changes who is asked, and so their mean chance."""

CLOSE_ENOUGH = 0.2
"""The search for a shift ends once the gap is within this share of the margin."""


@dataclass(frozen=True)
class YieldCheck:
    """What the plan expects of the people whom it asks, beside what past years gave.

    Attributes:
        planned: Their mean chance, in which each counts by their chance of getting an offer this season.
        past: The yield of the past counts.
        margin: How far apart the two may lie, in log-odds, in eight years of ten.
        shift: The `chance_shift` under which these same people would have the past yield.
    """

    planned: float
    past: float
    margin: float
    shift: float

    @property
    def gap(self) -> float:
        """How far the planned chance is above the past yield, in margins. It is negative if it is below."""
        planned, past = log_odds_of(np.array([self.planned, self.past]))
        return float(planned - past) / self.margin

    @property
    def is_far(self) -> bool:
        """Whether the two are further apart than the swing and the luck of small numbers explain."""
        return abs(self.gap) > 1


def check_yield(plan: Plan) -> YieldCheck | None:
    """Hold the chosen plan against the past counts. None if there are none, or if no guess is still in play.

    Those who have had their offer count too, at the chance that they were given, so a reply does not tip the check.
    Chances of 0 and 1 are taken as facts, and are left out.
    """
    return _check_slate(plan.scenario, plan.chosen)


def _check_slate(scenario: Scenario, slate: PlannedSlate) -> YieldCheck | None:
    if not scenario.settings.past_counts:
        return None
    chances = np.array(planning_chances(scenario))
    is_guess = (chances > 0) & (chances < 1)
    weights = _chances_of_an_offer(scenario, slate) * is_guess
    answered = list(scenario.replied(Reply.ACCEPTED, Reply.DECLINED))
    if not np.delete(weights, answered).any():
        return None
    past = past_yield(*scenario.settings.past_counts)
    guesses = chances[is_guess]
    # A few people may well be easier or harder to get than the usual offer, by as much as the roster's chances differ.
    between_people = guesses.var() / (guesses.mean() * (1 - guesses.mean())) ** 2
    margin = ONE_IN_TEN * math.sqrt(past.swing**2 + between_people / max(1.0, weights.sum()))
    further = find_shift(log_odds_of(guesses), past.chance, weights[is_guess])
    planned = float(np.average(chances, weights=weights))
    return YieldCheck(planned, past.chance, margin, scenario.settings.chance_shift + further)


def count_certain(plan: Plan) -> int:
    """How many of this round's new and unanswered offers the roster calls certain, which no shift would change."""
    chances = plan.scenario.roster.probabilities
    return sum(chances[index] == 1 for index in (*plan.new_offers, *plan.pending))


def bring_into_line(plan: Plan, progress: Progress | None = None) -> Scenario:
    """The plan's scenario with the one shift of all chances under which those whom it then asks have the past yield.

    The plan is made again after each try, by its own method. A try that would overshoot an earlier one halves the
    range that is left instead.
    """
    check = check_yield(plan)
    shift = plan.scenario.settings.chance_shift
    gaps: dict[float, float] = {}
    low = -MOST_SHIFT
    high = MOST_SHIFT
    for done in range(MOST_TRIES):
        if check is None:
            break
        if check.gap > 0:
            high = shift
        else:
            low = shift
        wanted = round(check.shift, 2)
        shift = wanted if low < wanted < high else round((low + high) / 2, 2)
        if shift in gaps:
            break
        trial = plan.scenario.with_settings(chance_shift=shift)
        report = stage(progress, done / MOST_TRIES, (done + 1) / MOST_TRIES)
        check = _check_slate(trial, _choose_again(plan, trial, report))
        gaps[shift] = abs(check.gap) if check else 0.0
        if gaps[shift] <= CLOSE_ENOUGH:
            break
    return plan.scenario.with_settings(chance_shift=min(gaps, key=gaps.__getitem__, default=shift))


def _choose_again(plan: Plan, trial: Scenario, progress: Progress) -> PlannedSlate:
    """What the plan's method chooses in a `trial` of its scenario, with as little other work as it needs."""
    if plan.method not in KNOW_THE_LIMIT:
        return make_plan(replace(trial, method=plan.method, compare=False), progress).chosen
    season = rounds_left(trial, problem_to_plan(trial))
    return solver_of(plan).find_best(season, SearchOptions.for_scenario(trial, progress), plan.method)


def _chances_of_an_offer(scenario: Scenario, slate: PlannedSlate) -> Floats:
    """Everyone's chance of getting an offer this season, which is 1 for those who have had one."""
    chances = np.array(slate.call_chances) if slate.call_chances else np.zeros(len(scenario.roster))
    chances[[*slate.selected, *offer_rounds(scenario.roster, scenario.settings)]] = 1
    return chances
