"""What would change with another limit, other seats, other guesses, another year or other rounds."""

import numpy as np

from recruit_core.analysis.guesses import Robustness
from recruit_core.analysis.shared_year import Years
from recruit_core.analysis.target_penalty import Runs, SlateMap
from recruit_core.offers import Slate
from recruit_core.phrases import a_chance, count, in_points, listed, percent, points, rounded_down, share, tenths
from recruit_core.scenario.offers.plan import Plan, room_of, spans_rounds
from recruit_core.scenario.offers.what_if import Alternatives, SecondRound, Timing, find_bar_to_rounds
from recruit_core.wording.offers.answer import Conclusion, count_offers, say_range, say_range_ends
from recruit_core.wording.offers.areas import say_relative_gain
from recruit_core.wording.offers.assumptions import illustrate_swing
from recruit_core.wording.offers.limits import explain_excess_risk, name_implied_penalty, name_limit
from recruit_core.wording.proof import warn_unproven

ONE_BATCH_ONLY = (
    "This view holds for one batch only: it plans this round as if it were the last. "
    "Its offers and its risk are not those of your plan over several rounds."
)
THIS_ROUND_ONLY = (
    "This view covers only the offers that are out once this round is sent. Later rounds would make up for "
    "part of a bad year, so its figures are not those of your whole season."
)

_NO_LOSS = 1e-9
_KNOWING_THE_TRUTH = "against the slate we would choose if we knew the truth"


def describe_limited_plan(plan: Plan, limited: Plan) -> Conclusion:
    """The plan that is `limited` in its chance of going over, beside the one that the chair has."""
    limit = limited.limit
    assert limit
    if not limit.can_be_kept:
        return Conclusion(f"A limit of {share(limit.most)} cannot be kept.", [explain_excess_risk(limit)])
    new = limited.chosen
    present = plan.chosen
    action = f"make {count_offers(len(limited.new_offers), are_further=len(limited.new_offers) < len(new.selected))}"
    if spans_rounds(limited) and plan.scenario.settings.round_sent and not limited.new_offers:
        action = "the offers that are out can stand"
    elif spans_rounds(limited):
        action += " now"
    lines = [limited.outlook, limited.proof]
    if new.size_pmf != present.size_pmf or new.expected_value != present.expected_value:
        lines.append(
            f"Its expected value is {in_points(new.expected_value)}. Your present {plan.noun} has "
            f"{points(present.expected_value)}, with {a_chance(present.chance_over)} of going over."
        )
    if name_implied_penalty(limit) not in limited.proof and not room_of(limited).closed_by:
        lines.append(f"The limit implies a penalty of about {points(limited.priced.penalty)} per extra person.")
    return Conclusion(f"With a limit of {share(limit.most)}, {action}.", lines)


def warn_map_ignores_limit(plan: Plan) -> str:
    """For the map of seats and penalties, which does not keep to a limit on risk; empty if there is none."""
    if plan.limit is None:
        return ""
    saved = f"your saved penalty of {points(plan.priced.penalty)}"
    used = name_implied_penalty(plan.limit) if plan.limit.can_be_kept else saved
    return (
        f"This view uses {used}, and not the limit on risk itself. Its best slates can differ from yours, and can "
        "break the limit."
    )


def describe_map(plan: Plan, grid: SlateMap) -> Conclusion:
    """Who is in at every number of seats and every penalty, and who is on the edge."""
    shares = grid.share_in
    always = plan.names(plan.ranked(np.flatnonzero(shares == 1).tolist()))
    edge = plan.names(plan.ranked(np.flatnonzero((shares > 0) & (shares < 1)).tolist()))
    most_seats = count(grid.targets[-1], "seat")
    seats = f"from {grid.targets[0]:,} to {most_seats}" if len(grid.targets) > 1 else f"for {most_seats}"
    low = points(grid.penalties[0])
    high = points(grid.penalties[-1])
    lines = [f"That is {seats}, and a penalty {f'of {low}' if low == high else f'from {low} to {high}'}."]
    if always:
        lines.append(f"Always in: {listed(always)}.")
    if edge:
        lines.append(f"On the edge: {listed(edge)}.")
    unsure = count(len(edge), "is", "are") if edge else "nobody is"
    return Conclusion(f"{count_people(len(always))} in regardless; {unsure} on the edge.", lines)


def count_people(number: int) -> str:
    """`3 people are` or `Nobody is`, to start a sentence."""
    return count(number, "person is", "people are") if number else "Nobody is"


def list_runs(runs: Runs) -> str:
    """`3 to 5, 8`."""
    return ", ".join(f"{points(low)} to {points(high)}" if high > low else points(low) for low, high in runs) or "None"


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
            outcome += f" ({points(_to_two_digits(100 * loss / chosen.expected_value))}% of its value)"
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
    return Conclusion(f"If our guesses are off, the slate {outcome}.", lines)


def _say_most_risk(chance: float) -> str:
    if not chance:
        return "it has no chance of going over"
    if chance < 0.005:
        return "its chance of going over is under 1%"
    return f"its chance of going over is at most {percent(round(chance, 2))}"


def _say_loss(loss: float) -> str:
    return in_points(loss) if loss > _NO_LOSS else "nothing"


def _to_two_digits(amount: float) -> float:
    return float(f"{amount:.2g}")


def define_years(swing: float) -> str:
    """What the view means by a good and a bad year."""
    return (
        f"A rival's stipend moves all replies at once. At this swing, {illustrate_swing(swing)}. The good year and the "
        "bad one are those two ends: one year in ten is better still, and one is worse."
    )


def describe_years(plan: Plan, swing: float, years: Years, independent: Slate) -> Conclusion:
    """How the same offers fare under this `swing`: in a good year, in a bad one, and over all years."""
    planned = plan.problem.swing
    basis = f"allows for a swing of {planned:.3g}" if planned else "assumes independent replies"
    lines = [
        f"In a good year expect {tenths(years.good.expected_size)} to accept, with "
        f"{a_chance(years.good.chance_over)} of going over. In a bad year expect {tenths(years.bad.expected_size)}, "
        f"with {a_chance(years.bad.chance_under)} of an empty seat.",
        f"Over all years, count on {say_range(years.overall.size_pmf)}. Independent replies would give "
        f"{say_range_ends(independent.size_pmf)}, and {a_chance(independent.chance_over)} of going over.",
    ]
    if planned and swing == planned:
        lines.append("Your plan already allows for this swing.")
    else:
        lines.append(f"Your plan {basis}, and its offers are kept as they are here.")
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


def describe_timings(plan: Plan, found: Alternatives) -> Conclusion:
    """The worth of one more round, and of faster replies."""
    if breach := find_bar_to_rounds(plan):
        why = "Declines could make room later. These figures count on none, so they cannot show what that is worth."
        if not breach.declines_needed:
            why = "No decline would make room, whatever the timing."
        return Conclusion(f"No round can add anyone while your {name_limit(breach.limit)} is broken.", [why])

    def say_gain(timing: Timing) -> str:
        return in_points(found.gain(timing)) if found.gains_measurably(timing) else "nothing that we can measure"

    rounds, rate = found.planned
    fade = plan.scenario.settings.fade
    replies = "every reply comes" if rate == 1 else f"{share(rate)} of replies come"
    waiting = f"people lose {share(fade)} of their chance with each round" if fade else "waiting loses nobody"
    lines = [
        f"With {count(rounds, 'round')} from now, the best plan scores {in_points(plan.best.utility)}. "
        f"We assume that {replies} before the next round, and that {waiting}."
    ]
    if rounds > 1 and rate < 1:
        lines.append(f"Getting every reply before the next round would add {say_gain(Timing(rounds, 1))}.")
    elif rounds > 1:
        lines.append("So faster replies would add nothing.")
    if plan.limit and plan.limit.can_be_kept:
        lines.append(f"Each plan keeps to your limit of {share(plan.limit.most)}.")
    elif plan.limit:
        lines.append("Your limit is broken already, so each plan fills only seats that are surely free.")
    if not all(slate.proven_optimal for slate in found.plans.values()):
        lines.append(warn_unproven("plan"))
    one_more = Timing(rounds + 1, rate)
    if one_more not in found.plans:
        return Conclusion("No more rounds can be planned.", lines)
    return Conclusion(f"One more round would add {say_gain(one_more)}.", lines)


def describe_second_round(plan: Plan, found: SecondRound) -> str:
    """What a second round would add to a single batch."""
    priced = f" That is at {name_implied_penalty(plan.limit)}." if plan.limit else ""
    if not found.gain:
        return f"A second round would add next to nothing.{priced}"
    if found.is_floor:
        amount = f"at least {in_points(rounded_down(found.gain))}"
    else:
        amount = f"about {in_points(_to_two_digits(found.gain))}"
    relative = say_relative_gain(found.gain, found.utility)
    return f"A second round would add {amount}{relative}, if replies come in time.{priced}"
