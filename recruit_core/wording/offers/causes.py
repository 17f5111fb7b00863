"""What keeps someone out, and the score and the chance at which the decision on them would flip."""

import math
from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, Context, Decimal

from recruit_core.analysis.reasons import Reason
from recruit_core.phrases import count, listed, upper_first
from recruit_core.scenario.offers.causes import Constraint, Trial, list_caps
from recruit_core.scenario.offers.decisions import Scale, find_scale
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.scenario.offers.plan import Plan, has_next_round
from recruit_core.wording.offers.advisers import name_owners
from recruit_core.wording.offers.limits import name_limit
from recruit_core.wording.proof import name_best

_SOUND_DIGITS = 10
"""Digits beyond these are the arithmetic's, and must not decide which way a figure is rounded."""


def explain_causes(plan: Plan, name: str, trials: Sequence[Trial]) -> Iterator[str]:
    """A sentence if the offers are used up though that is not what decides, and one for each cause."""
    out = f"{name} out for now" if has_next_round(plan) else f"{name} out"
    cap_trial = next((trial for trial in trials if trial.lifts_only_a_cap), None)
    if used_up := say_offers_used_up(plan):
        if cap_trial is None:
            yield used_up
        elif not cap_trial.lets_in:
            them = "them" if _is_plural(cap_trial.lifted) else "it"
            yield f"{used_up} Even without {them}, the {name_best('plan', cap_trial.sure)} leaves {out}."
    for trial in trials:
        if trial.lets_in:
            yield f"{upper_first(_say_what_keeps(plan, trial))} {out}: {_say_result_without(name, trial)}."


def say_offers_used_up(plan: Plan, beyond: str = "") -> str:
    """That the best plan has no offer to spare, with any words on `beyond` whom. Empty if it has one."""
    if len(plan.best.selected) != plan.problem.max_offers:
        return ""
    cap = list_caps(plan)[0]
    subject = upper_first(_name_constraint(plan, cap))
    if not plan.problem.max_offers:
        return f"{subject} {'allow' if _is_plural([cap]) else 'allows'} nobody an offer."
    return f"{subject} {'leave' if _is_plural([cap]) else 'leaves'} no offer to spare{beyond}."


def _name_constraint(plan: Plan, constraint: Constraint) -> str:
    people = constraint.people
    match constraint.kind:
        case "offers" | "budget" | "risk":
            return listed([f"your {name_limit(limit)}" for limit in constraint.limits])
        case "own area":
            return f"the {name_limit(constraint.limits[0])}"
        case "other areas":
            return f"the seats set for other {name_owners(plan)}"
        case "pins":
            return f"your {'pins' if len(people) > 1 else 'pin'} on {listed(plan.names(plan.ranked(people)), 4)}"
        case "replies":
            return f"the {count(len(people), 'offer') if len(people) > 1 else 'offer'} already accepted or pending"


def _is_plural(constraints: Sequence[Constraint]) -> bool:
    first = constraints[0]
    return len(constraints) > 1 or len(first.limits) > 1 or len(first.people) > 1 or first.kind == "other areas"


def _say_what_keeps(plan: Plan, trial: Trial) -> str:
    """`your pin on Ada seems to keep`."""
    subject = listed([_name_constraint(plan, constraint) for constraint in trial.lifted], len(trial.lifted))
    if len(trial.lifted) > 1:
        subject = f"together, {subject}"
    if _is_plural(trial.lifted):
        return f"{subject} {'keep' if trial.sure else 'seem to keep'}"
    return f"{subject} {'keeps' if trial.sure else 'seems to keep'}"


def _say_result_without(name: str, trial: Trial) -> str:
    """`without it, the best plan would include Ben`."""
    without = "without them" if _is_plural(trial.lifted) else "without it"
    if any(constraint.kind == "risk" for constraint in trial.lifted):
        without += ", and with no penalty for going over"
    if trial.ahead:
        return f"{without}, the {name_best('plan', trial.sure)} {'would include' if trial.sure else 'includes'} {name}"
    return f"{without}, a plan with {name} would be as good as {'any' if trial.sure else 'any found'}"


def say_thresholds(plan: Plan, reason: Reason) -> str:
    """What would change the decision. Under a limit on risk a higher chance also hurts, so only the score is given."""
    given = "All else equal"
    if reason.candidate in plan.problem.must + plan.problem.never:
        given += ", but without the pin"
    if not reason.proven:
        given += ", and going by the plans found"
    if is_ranked(plan.scenario.roster):
        by_merit = f"{given}, {_say_rank_needed(plan, reason)}."
        present = "At the present rank"
    else:
        by_merit = f"{given}, {_say_score_needed(plan, reason)}."
        present = "At the present score"
    return by_merit if plan.limit else f"{by_merit} {present}, {_say_chance_needed(plan, reason)}."


def name_scale(scale: Scale) -> str:
    """`on the scale of 1 to 5`."""
    where = "on the scale" if scale.stated else "in the roster's range"
    return f"{where} of {scale.low:,.10g} to {scale.high:,.10g}"


def _say_score_needed(plan: Plan, reason: Reason) -> str:
    """The threshold is said within the roster's own scale, since a committee could give no score beyond that."""
    name = plan.scenario.roster.names[reason.candidate]
    flip = reason.flip_score
    scale = find_scale(plan.scenario.roster)
    on_scale = name_scale(scale)
    if flip is None:
        return f"no score would earn {name} an offer"
    if math.isclose(flip, scale.high, rel_tol=1e-9):
        return f"no score {on_scale} would earn {name} more than a tie"
    if flip > scale.high:
        return f"no score {on_scale} would earn {name} an offer"
    if flip < scale.low - 1e-9:
        return f"{name} merits an offer with any score {on_scale}"
    score = float(plan.problem.values[reason.candidate])
    below = min(score, scale.high) if flip < score else scale.high
    return f"{name} merits an offer with a score above {_round_threshold(round(flip, 9) + 0.0, 3, below)}"


def _say_rank_needed(plan: Plan, reason: Reason) -> str:
    """The scores are ours, so the threshold is given as the lowest rank whose score is above it."""
    name = plan.scenario.roster.names[reason.candidate]
    flip = math.inf if reason.flip_score is None else reason.flip_score
    ranks = ranks_of(plan.scenario.roster)
    enough = [rank for rank, score in zip(ranks, plan.problem.values, strict=True) if score > flip + 1e-9]
    if not enough:
        return f"even being ranked level with number 1 would not earn {name} an offer"
    if len(enough) == len(ranks):
        return f"{name} merits an offer at any rank"
    return (
        f"{name} merits an offer if ranked level with number {max(enough):,}{' or higher' if max(enough) > 1 else ''}"
    )


def _say_chance_needed(plan: Plan, reason: Reason) -> str:
    flip = reason.flip_chance
    chance = float(plan.problem.probabilities[reason.candidate])
    if flip is None or flip > 1 - 1e-9:
        return "even a sure acceptance would not be enough"
    if not flip:
        return "any chance of accepting is enough"
    below = 100 * chance if flip < chance else 100
    return f"it takes a chance of accepting above {_round_threshold(100 * flip, 2, below)}%"


def _round_threshold(threshold: float, digits: int, below: float) -> str:
    """Round up to so many significant `digits`, or to more if the figure would otherwise not stay `below`."""
    sound = Decimal(f"{threshold:.{_SOUND_DIGITS}g}")
    ceiling = Decimal(f"{below:.{_SOUND_DIGITS}g}")
    for kept in range(digits, _SOUND_DIGITS + 1):
        figure = Context(prec=kept, rounding=ROUND_CEILING).create_decimal(sound)
        if figure < ceiling:
            break
    return f"{figure.normalize():,f}"
