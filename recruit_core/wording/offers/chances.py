"""Where the chances of accepting came from, and how they stand against past years' counts."""

import math
from collections.abc import Iterator

from recruit_core.analysis.past_yield import added_up, past_years
from recruit_core.phrases import count, percent
from recruit_core.roster import Roster
from recruit_core.scenario.offers.assumptions import counted_chance
from recruit_core.scenario.offers.chances import count_sources
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.settings import PastCounts
from recruit_core.scenario.offers.yield_check import check_yield, count_certain


def say_counts(counts: PastCounts) -> str:
    """`42 of 120 past offers were accepted (35%)`."""
    offers, accepted = added_up(past_years(*counts))
    verb = "was" if accepted == 1 else "were"
    said = f"{accepted:,} of {count(offers, 'past offer')} {verb} accepted"
    planned = percent(counted_chance(counts))
    if planned == percent(accepted / offers):
        return f"{said} ({planned})"
    return f"{said} (taken as {planned})"


def say_shifted_half(shift: float) -> str:
    """`38%`: what a chance of 50% is once this is added to its log-odds."""
    return percent((1 + math.tanh(shift / 2)) / 2)


def warn_far_from_counts(plan: Plan) -> str:
    """That the chances of those to be asked are far from the past counts, and what follows; empty if they are not."""
    check = check_yield(plan)
    counts = plan.scenario.settings.past_counts
    if not (check and counts and check.is_far):
        return ""
    danger = "seats are more likely to stay empty" if check.gap > 0 else "going over is more likely"
    return (
        f"The chances of the people whom this plan asks average {percent(check.planned)}, but {say_counts(counts)}. "
        f"That is more than an unusual year explains. If this year is like the past, {danger} than shown."
    )


def warn_of_certain_offers(plan: Plan) -> str:
    """That more offers are called certain than the past counts would have accepted in all; empty if not."""
    counts = plan.scenario.settings.past_counts
    certain = count_certain(plan)
    if not counts or certain <= max(1.0, counted_chance(counts) * (len(plan.new_offers) + len(plan.pending))):
        return ""
    return (
        f"The roster gives {certain:,} people who have not answered a chance of 100%, but {say_counts(counts)}. "
        "The plan takes them as certain. If they are not, give them a lower chance in the roster."
    )


def describe_shift(scenario: OfferInputs) -> str:
    """That the chances were brought into line, and by how much; empty if they were not."""
    shift = scenario.settings.chance_shift
    if not shift:
        return ""
    counts = scenario.settings.past_counts
    why = f" to bring them into line with past years, when {say_counts(counts)}" if counts else ""
    return (
        f"All chances were {'raised' if shift > 0 else 'lowered'}{why}. "
        f"A chance of 50% in the roster counts as {say_shifted_half(shift)}."
    )


def note_chances(plan: Plan) -> Iterator[str]:
    """For the notes of a terminal or a file: any shift of the chances, and any doubt that the past counts cast."""
    yield from filter(None, (describe_shift(plan.scenario), warn_far_from_counts(plan), warn_of_certain_offers(plan)))


def say_source_of_chances(scenario: OfferInputs) -> tuple[str, str]:
    """What the committee gave of the chances, and what came from elsewhere. Either may be empty; both name nobody."""
    sources = count_sources(scenario.roster)

    def whose(number: int) -> str:
        return "" if number == sum(sources) else f" for {count(number, 'candidate')}"

    given = ""
    if sources.committee:
        given = f"The chances of accepting{whose(sources.committee)} are the committee's estimates."
    others = []
    if sources.estimated:
        others.append(f"Recruit Planner estimated the chances of accepting{whose(sources.estimated)} from past offers.")
    if sources.usual:
        rate = _name_usual_rate(scenario.roster, scenario.settings.past_counts)
        others.append(f"The chance of accepting{whose(sources.usual) or ' for everyone'} is {rate}.")
    others.append(describe_shift(scenario))
    return given, " ".join(filter(None, others))


def _name_usual_rate(roster: Roster, counts: PastCounts | None) -> str:
    rate = roster.rules.default_chance
    if roster.rules.area_chances or rate is None:
        return "the department's usual rate in their area"
    if counts and rate == counted_chance(counts):
        return f"that of past years, when {say_counts(counts)}"
    return f"the department's usual rate, {percent(rate)}"
