"""What would change with another limit, other guesses, another year or other rounds."""

import numpy as np

from recruit_core.analysis.guesses import Robustness
from recruit_core.analysis.shared_year import Years
from recruit_core.offers import Slate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import (
    a_chance,
    count,
    in_points,
    percent,
    points,
    rounded_down,
    share,
    tenths,
    two_digits,
)
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, guiding_method, has_next_round, room_of, spans_rounds
from recruit_core.scenario.offers.room import Breach
from recruit_core.scenario.offers.what_if import Alternatives, SecondRound, Timing, find_bar_to_rounds
from recruit_core.wording.offers.amounts import say_amount
from recruit_core.wording.offers.answer import OUTLOOK, Conclusion, count_offers, say, say_range, say_range_ends
from recruit_core.wording.offers.areas import say_relative_gain
from recruit_core.wording.offers.assumptions import illustrate_swing, say_fade
from recruit_core.wording.offers.calendar import say_ending, say_next_look
from recruit_core.wording.offers.limits import explain_excess_risk, say_broken
from recruit_core.wording.proof import warn_unproven

ONE_BATCH_ONLY = (
    "This view holds for one batch only: it plans as if no later offers could follow. "
    "Its offers and its risk are not those of your plan for the whole season."
)
ERRORS_CANCEL_OUT = (
    "Here each figure has an error of its own, and the best slate is sought again, in any order. Such errors cancel "
    "out on average, so they show who is on the edge, and not that the plan is safe."
)

_NO_LOSS = 1e-9
_KNOWING_THE_TRUTH = "against the slate we would choose if we knew the truth"


def describe_limited_plan(plan: Plan, limited: Plan) -> Conclusion:
    """The plan that is `limited` in its chance of going over, beside the one that the chair has."""
    limit = limited.limit
    assert limit
    if find_ending(plan.scenario):
        return Conclusion("The season is over, so a limit would change nothing.", [say_ending(plan.scenario)])
    if not limit.can_be_kept:
        return Conclusion(f"A limit of {share(limit.most)} cannot be kept.", [explain_excess_risk(limit)])
    new = limited.chosen
    present = plan.chosen
    action = f"make {count_offers(len(limited.new_offers), are_further=len(limited.new_offers) < len(new.selected))}"
    if spans_rounds(limited) and plan.scenario.settings.round_sent and not limited.new_offers:
        action = "the offers that are out can stand"
    elif spans_rounds(limited):
        action += " now"
    # When to look again takes a search, and is no part of the comparison.
    outlook = say([row for row in OUTLOOK if row is not say_next_look], limited)
    lines = [" ".join(outlook), limited.proof]
    is_on_our_scale = is_ranked(plan.scenario.roster)
    is_different = new.size_pmf != present.size_pmf or new.expected_value != present.expected_value
    if is_different and is_on_our_scale:
        lines.append(
            f"The {plan.noun} shown here fills every seat {percent(1 - new.chance_under)} of the time. "
            f"Your present {plan.noun} does so {percent(1 - present.chance_under)} of the time, "
            f"with {a_chance(present.chance_over)} of going over."
        )
    elif is_different:
        lines.append(
            f"The {plan.noun} shown here brings a total score of {points(new.expected_value)} on average. "
            f"Your present {plan.noun} brings {points(present.expected_value)}, "
            f"with {a_chance(present.chance_over)} of going over."
        )
    # The penalty is the one at which the best plan keeps the limit, so it says nothing of another.
    has_penalty = limited.method == "best" and not is_on_our_scale and not room_of(limited).closed_by
    if has_penalty and "penalty that your limit implies" not in limited.proof:
        lines.append(f"The limit implies a penalty of about {points(limited.priced.penalty)} per extra person.")
    return Conclusion(f"With a limit of {share(limit.most)}, {action}.", lines)


def count_people(number: int) -> str:
    """`3 people are` or `Nobody is`, to start a sentence."""
    return count(number, "person is", "people are") if number else "Nobody is"


def describe_guesses(plan: Plan, trials: Robustness) -> Conclusion:
    """How steady the chosen slate is if the scores and chances are off."""
    chosen = plan.chosen
    risk = _say_most_risk(float(np.quantile(trials.chances_over, 0.9)))
    if plan.limit:
        kept = np.array([plan.limit.allows(chance) for chance in trials.chances_over])
        outcome = f"keeps to your limit of {share(plan.limit.most)} in {kept.sum():,} of {count(len(kept), 'trial')}"
        lines = [f"In 9 trials out of 10 {risk}."]
        if kept.any():
            lost = _say_loss(float(trials.losses[kept].mean()))
            lines.append(f"Where it keeps to the limit, it loses {lost} on average, {_KNOWING_THE_TRUTH}.")
    else:
        loss = float(trials.losses.mean())
        outcome = f"loses {_say_loss(loss)} on average"
        if loss > _NO_LOSS and chosen.expected_value > 0:
            outcome += f" ({points(two_digits(100 * loss / chosen.expected_value))}% of its value)"
        worst = float(np.quantile(trials.losses, 0.9))
        lost = f"at most {_say_loss(worst)}" if worst > _NO_LOSS else "nothing"
        lines = [f"That is {_KNOWING_THE_TRUTH}.", f"In 9 trials out of 10 it loses {lost}, and {risk}."]
    steady = int((trials.share_in[list(chosen.selected)] >= 0.9).sum())
    often = "in at least 9 times out of 10"
    if len(chosen.selected) == 1:
        lines.append(f"Its one person {'stays' if steady else 'does not stay'} {often}.")
    elif chosen.selected:
        stay = count(steady, "stays", "stay") if steady else "none stays"
        lines.append(f"Of its {len(chosen.selected):,} people, {stay} {often}.")
    return Conclusion(f"Under such errors, the slate {outcome}.", lines)


def _say_most_risk(chance: float) -> str:
    if not chance:
        return "it has no chance of going over"
    if chance < 0.005:
        return "its chance of going over is under 1%"
    return f"its chance of going over is at most {percent(round(chance, 2))}"


def _say_loss(loss: float) -> str:
    return in_points(loss) if loss > _NO_LOSS else "nothing"


def define_years(swing: float, scenario: Scenario) -> str:
    """What the view means by a good and a bad year."""
    return (
        f"A rival's stipend or the job market moves all replies at once, so {illustrate_swing(swing, scenario)}. "
        "Those are the bad year and the good one. There is a 10% chance of a worse year, and 10% of a better."
    )


def describe_years(plan: Plan, swing: float, years: Years, independent: Slate) -> Conclusion:
    """How the plan fares under this `swing`: in a good year, in a bad one, and over all years."""
    planned = plan.problem.swing
    basis = (
        f"allows for years that differ {'less' if planned < swing else 'more'}"
        if planned
        else "takes all years as alike"
    )
    lines = [
        f"In a good year expect {tenths(years.good.expected_size)} to accept, with "
        f"{a_chance(years.good.chance_over)} of going over. In a bad year expect {tenths(years.bad.expected_size)}, "
        f"with {a_chance(years.bad.chance_under)} of an empty seat.",
        f"Over all years, most likely {say_range(years.overall.size_pmf)}. If all years were alike, it would be "
        f"{say_range_ends(independent.size_pmf)}, with {a_chance(independent.chance_over)} of going over.",
    ]
    if planned and swing == planned:
        lines.append("Your plan already allows for such years.")
    else:
        lines.append(f"Your plan {basis}, and its offers are kept as they are here.")
    if has_next_round(plan):
        lines.append("These figures cover the whole season, in which the plan reacts to the replies.")
    risk = percent(years.overall.chance_over)
    return Conclusion(f"Over good and bad years together, the chance of going over is {risk}.", lines)


def label_timing(timing: Timing, planned: Timing) -> str:
    """How a timing differs from the one that is `planned`."""
    if timing.answer_rate == planned.answer_rate:
        labels = {0: "As planned", 1: "One more round", 2: "Two more rounds", -1: "One round fewer"}
        return labels[timing.rounds - planned.rounds]
    if timing.answer_rate < planned.answer_rate:
        return "Only half reply in time"
    return "Everyone replies in time" if timing.answer_rate == 1 else f"{percent(timing.answer_rate)} reply in time"


def name_varied_plan(plan: Plan) -> str:
    """What the views that plan again call the plan that they vary."""
    return "the plan in the committee's order" if guiding_method(plan) == IN_ORDER else "the best plan"


def explain_bar(breach: Breach) -> str:
    """Why no timing shows a gain while this limit is broken."""
    if not breach.declines_needed:
        return "No decline would make room, whatever the timing."
    return "Declines could make room later. These figures count on none, so they cannot show what that is worth."


def describe_timings(plan: Plan, found: Alternatives[Timing]) -> Conclusion:
    """The worth of one more round, and of faster replies."""
    if breach := find_bar_to_rounds(plan):
        return Conclusion(f"No round can add anyone while your {say_broken(breach)}.", [explain_bar(breach)])

    def say_worth(timing: Timing) -> str:
        return say_gain(plan, found.gain(timing)) if found.gains_measurably(timing) else "nothing that we can measure"

    rounds, rate = found.planned
    fade = plan.scenario.settings.fade
    replies = "every reply comes" if rate == 1 else f"{share(rate)} of replies come"
    waiting = say_fade(fade) if fade else "waiting loses nobody"
    planned = found.plans[found.planned]
    outcome = f"scores {in_points(planned.utility)}"
    if is_ranked(plan.scenario.roster):
        outcome = f"fills every seat {percent(1 - planned.chance_under)} of the time"
    lines = [
        f"With {count(rounds, 'round')} from now, {name_varied_plan(plan)} {outcome}. "
        f"We assume that {replies} before the next round, and that {waiting}."
    ]
    if rounds > 1 and rate < 1:
        lines.append(f"Getting every reply before the next round would add {say_worth(Timing(rounds, 1))}.")
    elif rounds > 1:
        lines.append("So faster replies would add nothing.")
    if plan.limit and plan.limit.can_be_kept:
        lines.append(f"Each plan keeps to your limit of {share(plan.limit.most)}.")
    elif plan.limit:
        lines.append("Your limit is broken already, so each plan fills only seats that are surely free.")
    if guiding_method(plan) == "best" and not all(slate.proven_optimal for slate in found.plans.values()):
        lines.append(warn_unproven("plan"))
    one_more = Timing(rounds + 1, rate)
    if one_more not in found.plans:
        return Conclusion("No more rounds can be planned.", lines)
    is_a_gain = is_ranked(plan.scenario.roster) or found.gains_measurably(one_more)
    if is_a_gain and (filled := say_fuller(found.plans[one_more], planned)):
        return Conclusion(f"One more round would {filled}.", lines)
    return Conclusion(f"One more round would add {say_worth(one_more)}.", lines)


def describe_second_round(plan: Plan, found: SecondRound) -> str:
    """What a second round would add to a single batch."""
    subject = "Within your limit, a second round" if plan.limit else "A second round"
    if not found.gain:
        return f"{subject} would add next to nothing."
    effect = say_fuller(found.season, found.batch) if found.season else ""
    if not effect and is_ranked(plan.scenario.roster):
        effect = f"add {_say_how_sure(found)} {say_gain(plan, found.gain)}"
    elif not effect:
        gain = rounded_down(found.gain) if found.is_floor else two_digits(found.gain)
        effect = f"add {_say_how_sure(found)} {in_points(gain)}{say_relative_gain(found.gain, found.batch.utility)}"
    return f"{subject} would {effect}, if replies come in time. Give a closing date to plan for it."


def _say_how_sure(found: SecondRound) -> str:
    return "at least" if found.is_floor else "about"


def say_gain(plan: Plan, gain: float) -> str:
    """`1.2 points` or, for a ranked roster, `3.4% to what the plan is worth`, to follow "add"."""
    amount = say_amount(plan, gain)
    return f"{amount} to what the plan is worth" if is_ranked(plan.scenario.roster) else amount


def say_fuller(better: Slate, planned: Slate) -> str:
    """`fill every seat 92% of the time, against 77%`; empty unless that is a rise."""
    now = percent(1 - planned.chance_under)
    then = percent(1 - better.chance_under)
    if better.chance_under >= planned.chance_under or then == now:
        return ""
    return f"fill every seat {then} of the time, against {now}"
