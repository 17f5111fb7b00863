"""What the plan brings if its chances are wrong, in people and chances."""

from recruit_core.offers import Slate
from recruit_core.phrases import percent, share, tenths
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.plan import Plan, has_next_round
from recruit_core.scenario.offers.wrong_chances import WrongChances
from recruit_core.wording.offers.answer import Conclusion

AS_PLANNED = "As we guessed"
TOO_HIGH = "All too high"
TOO_LOW = "All too low"
OVERCONFIDENT = "Overconfident"

_TELLING_CHANCE = 0.05
"""A chance of going over, or of an empty seat, that rises by less than this is left out of the conclusion."""

_TELLING_PEOPLE = 0.5
"""A change of fewer people than this is left out of the conclusion."""

_TELLING_EXCESS = 0.01
"""A simulation can exceed a limit on risk by this much through luck alone."""


def label_errors(plan: Plan, found: WrongChances) -> dict[str, Slate]:
    """The plan's outcome under each version of the chances, by what the page calls that version."""
    slates: dict[str, Slate] = {AS_PLANNED: plan.chosen, TOO_HIGH: found.too_high, TOO_LOW: found.too_low}
    if found.overconfident is not None:
        slates[OVERCONFIDENT] = found.overconfident
    return slates


def say_both_ways(error: float) -> str:
    """`38% or 62%`: what a chance of 50% really is, if it is off by this much."""
    return f"{percent(0.5 - error)} or {percent(0.5 + error)}"


def describe_wrong_chances(plan: Plan, found: WrongChances) -> Conclusion:
    """The worst that the errors do to the plan, which error does it, and any limit on risk that would not hold."""
    planned = plan.chosen
    too_high = found.too_high
    too_low = found.too_low
    if all(slate.size_pmf == planned.size_pmf for slate in found.slates):
        return Conclusion("Wrong chances would change nothing: this plan waits for no reply that is in doubt.", [])
    lines = [
        f"If our chances are all too high, expect {tenths(too_high.expected_size)} to accept, not "
        f"{tenths(planned.expected_size)}. If they are all too low, expect {tenths(too_low.expected_size)}.",
        "" if find_ending(plan.scenario) else _say_overconfident(planned, found.overconfident),
        _say_limit(plan, found),
    ]
    return Conclusion(_say_the_worst(planned, found), list(filter(None, lines)))


def _say_the_worst(planned: Slate, found: WrongChances) -> str:
    most_over = max(slate.chance_over for slate in found.slates)
    most_under = max(slate.chance_under for slate in found.slates)
    rises = []
    if most_over - planned.chance_over >= _TELLING_CHANCE:
        rises.append(f"going over could rise from {percent(planned.chance_over)} to {percent(most_over)}")
    if most_under - planned.chance_under >= _TELLING_CHANCE:
        change = f"from {percent(planned.chance_under)} to {percent(most_under)}"
        rises.append(f"that of an empty seat {change}" if rises else f"an empty seat could rise {change}")
    if rises:
        return f"If our guesses are off, the chance of {', or '.join(rises)}."
    sizes = [slate.expected_size for slate in found.slates]
    if max(abs(size - planned.expected_size) for size in sizes) >= _TELLING_PEOPLE:
        return f"If our guesses are off, expect anywhere from {tenths(min(sizes))} to {tenths(max(sizes))} to accept."
    return "Errors of this size would change little, in the number who accept or in the risk."


def _say_overconfident(planned: Slate, overconfident: Slate | None) -> str:
    if overconfident is None:
        return "Everyone has the same chance, so none can be overconfident, but that one figure carries the whole plan."
    if tenths(overconfident.expected_size) == tenths(planned.expected_size):
        return "If they are overconfident, expect about as many as planned."
    return f"If they are overconfident, expect {tenths(overconfident.expected_size)}."


def _say_limit(plan: Plan, found: WrongChances) -> str:
    limit = plan.limit
    if limit is None or not limit.allows(plan.chosen.chance_over):
        return ""
    errors = label_errors(plan, found)
    if all(limit.allows(slate.chance_over) for slate in errors.values()):
        return f"Your limit of {share(limit.most)} on the risk holds in each case."
    broken = [label.lower() for label, slate in errors.items() if slate.chance_over > limit.most + _TELLING_EXCESS]
    if not broken:
        return ""
    return f"Your limit of {share(limit.most)} on the risk would not hold if they are {' or '.join(broken)}."


def define_errors(found: WrongChances) -> str:
    """What the view means by each kind of error."""
    said = (
        f"“{TOO_HIGH}” means that our 50% is really {percent(0.5 - found.error)}, and “{TOO_LOW}” that it is really "
        f"{percent(0.5 + found.error)}; every other chance moves with it."
    )
    if found.overconfident is None:
        return said
    return (
        f"{said} “{OVERCONFIDENT}” means that the average is right, but people differ only half as much as we think: "
        "around an average of 50%, our 90% is really 75%, and our 10% is 25%."
    )


def advise_on_errors(plan: Plan) -> str:
    """How the plan meets the replies in this view, and what would guard against the errors."""
    said = "The offers stay as you planned them."
    if find_ending(plan.scenario):
        return said
    guards = []
    if has_next_round(plan):
        said = "This is your plan as it stands, over the whole season: it asks more people as the declines come in."
    else:
        guards.append("time for later offers would refill empty seats")
    if not plan.scenario.settings.past_counts:
        guards.append("last years' counts, in the settings, would check the chances")
    return f"{said} To be safer: {'; and '.join(guards)}." if guards else said
