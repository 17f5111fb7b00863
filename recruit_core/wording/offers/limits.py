"""The chair's limits in words: their names, what breaks them, and what a limit on risk does."""

from recruit_core.phrases import count, listed, money, points, share
from recruit_core.scenario.offers.advisers import seat_nouns
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.room import Breach, Limit
from recruit_core.scenario.offers.settings import priced_by_the_penalty
from recruit_core.wording.offers.advisers import name_owners


def name_limit(limit: Limit) -> str:
    """What a limit is called after "your" or "our"."""
    match limit.kind:
        case "offers":
            return f"limit of {count(limit.most, 'offer')}"
        case "one per seat":
            return "rule of one offer a seat"
        case "risk":
            return f"limit of {share(limit.chance)} on the risk"
        case "seats" if limit.is_advisers:
            return f"limit of {count(limit.most, 'opening')}{_say_area(limit)}"
        case "seats":
            return f"target of {count(limit.most, 'seat')}{_say_area(limit)}"
        case "budget":
            return f"budget of {money(limit.amount)}"


def say_broken(breach: Breach) -> str:
    """`limit of 5 offers is broken`, or `budget of 900,000 cannot be checked`, to follow "your" or "our"."""
    return f"{name_limit(breach.limit)} {'is broken' if breach.is_certain else 'cannot be checked'}"


def state_breach(breach: Breach, whose: str = "Your") -> str:
    """`Your target of 4 seats is broken: 5 have accepted.` It names nobody."""
    if breach.funds and breach.is_certain:
        fact = f"the offers that are accepted or pending already cost {money(breach.funds.committed)}"
    elif breach.funds:
        fact = (
            f"the roster gives no Cost for {count(len(breach.funds.unpriced), 'offer that is', 'offers that are')} out"
        )
    elif breach.limit.kind == "seats":
        fact = count(breach.taken, "has accepted", "have accepted")
    else:
        held = count(breach.taken, "offer is", "offers are")
        fact = f"{held} accepted or pending, and it allows {breach.limit.most:,}"
    return f"{whose} {say_broken(breach)}: {fact}."


def explain_breach(breach: Breach) -> str:
    """What is broken, what follows from that, and what would mend it."""
    limit = breach.limit
    until = ""
    if breach.declines_needed is not None and breach.is_certain:
        # How much a decline frees depends on whose it is.
        at_least = "at least " if breach.funds else ""
        until = f" until {at_least}{count(breach.declines_needed, 'pending offer is', 'pending offers are')} declined"
    cures = {
        "offers": "raise the limit on offers",
        "one per seat": "add seats or drop that rule",
        "seats": "add seats"
        if limit.area is None
        else f"give {limit.area} more {'openings' if limit.is_advisers else 'seats'}",
        "budget": "raise the budget" if breach.is_certain else "type in what is missing on the Roster page",
    }
    stop = f"nobody else{_say_area(limit)} gets an offer"
    if limit.is_advisers:
        stop = f"nobody else gets an offer{_say_area(limit)}"
    return f"{state_breach(breach)} So {stop}{until}. To make more offers, {cures[limit.kind]}."


def _say_area(limit: Limit) -> str:
    return "" if limit.area is None else f" {'for' if limit.is_advisers else 'in'} {limit.area}"


def mark_label(plan: Plan, key: str, label: str) -> str:
    """A `label` for the slate of this `key`, with a warning if that slate breaks the limit on risk."""
    return f"{label} (breaks the limit)" if plan.breaks_limit(key) else label


def say_above_limit(limit: RiskLimit, chance: float) -> str:
    """`10.3%, above your limit of 10%`, with the digits that it takes to tell the two apart."""
    digits = next((k for k in range(12) if round(100 * chance, k) > round(100 * limit.most, 13)), 12)
    if 0.995 <= chance < 1 - 1e-12:
        digits = max(digits, 2)
    return f"{100 * chance:.{digits}f}%, above your limit of {share(limit.most)}"


def explain_excess_risk(limit: RiskLimit) -> str:
    """Why a plan whose limit on risk cannot be kept adds nobody."""
    return (
        "Those who have accepted, hold an offer or are pinned in already put the chance of going over at "
        f"{say_above_limit(limit, limit.least)}. So nobody else gets an offer now. Wait for replies, add seats, pin "
        "fewer people, or raise the limit."
    )


def name_implied_penalty(limit: RiskLimit) -> str:
    """`the penalty that your limit implies (31 an extra person)`."""
    return f"the penalty that your limit implies ({points(limit.penalty or 0.0)} an extra person)"


def explain_risk_limit(scenario: OfferInputs) -> str:
    """What the limit on risk does, and what becomes of the chair's own penalty."""
    settings = scenario.settings
    priced = priced_by_the_penalty(settings, seat_nouns(scenario))
    use = f"now prices only {priced}" if priced else "is not in use"
    said = f"With your limit of {share(settings.max_risk or 0.0)} on the risk, the penalty {use}."
    if settings.closes:
        return f"{said} The limit covers all of the season's offers together."
    return f"{said} Without a closing date, the limit applies afresh after each reply, so the risks can add up."


def explain_methods_under(limit: RiskLimit, noun: str) -> str:
    """Why the table of methods looks as it does under a limit on risk."""
    if not limit.can_be_kept:
        return "The limit is broken already, so no method may add an offer now."
    return f"Only the best {noun} and the committee's order heed the limit; others can come out ahead by breaking it."


def list_other_charges(plan: Plan) -> str:
    """`empty seats and the areas`: what still has a penalty when going over the total has none."""
    charged = []
    if plan.problem.shortfall_penalty:
        charged.append("empty seats")
    if plan.problem.area_seats:
        charged.append(f"the {name_owners(plan)}")
    return listed(charged)
