"""The answer in three parts: what to do, what to expect, and how sure we are that it is best.

Each part is a table of rows, at the end of this file. A row is a function that yields its sentences about a plan, or
none if it has nothing to say.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from recruit_core.offers import Problem, Slate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import a_chance, count, count_expected, listed, lower_first, percent, percents, share
from recruit_core.roster import Reply
from recruit_core.rounds.problem import answer_rates
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import Ending, find_ending
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, goes_by_date, has_next_round, room_of, spans_rounds
from recruit_core.scenario.offers.problem import breaks_a_rule
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.slate import likely_range, measure_lead
from recruit_core.wording.offers.amounts import measure_whole, say_amount
from recruit_core.wording.offers.calendar import say_ending, say_later_offers, say_next_look, say_what_is_left
from recruit_core.wording.offers.limits import name_implied_penalty, name_limit, say_above_limit, say_broken
from recruit_core.wording.offers.order_kept import say_order_followed
from recruit_core.wording.proof import IS_AHEAD, IS_WORTH, Proof, measure_gap, state_proof

Row = Callable[[Plan], Iterator[str]]

WIDEST_LATE_MARGIN = 0.03
"""With late replies, a certified margin is shown only up to this share of the plan's value."""

REPLY_WORDS = {Reply.OPEN: "No offer", Reply.PENDING: "Pending", Reply.ACCEPTED: "Accepted", Reply.DECLINED: "Declined"}


class Conclusion(NamedTuple):
    """What a view has found: one sentence, and the lines that bear it out."""

    headline: str
    lines: list[str]


def say(table: Sequence[Row], plan: Plan) -> list[str]:
    """The sentences that a table's rows have about a plan, in order."""
    return [sentence for row in table for sentence in row(plan)]


def name_standing(plan: Plan, index: int) -> str:
    """Where someone in the chosen slate stands: Accepted, Pending or Offer now."""
    reply = plan.scenario.roster.candidates[index].reply
    return REPLY_WORDS[reply] if reply in (Reply.ACCEPTED, Reply.PENDING) else "Offer now"


def count_replies(scenario: Scenario, pending: tuple[str, str] = ("is pending", "are pending")) -> str:
    """`2 have accepted and 1 is pending`; empty if nobody holds an offer.

    Args:
        pending: The words for one who has not answered, and for several.
    """
    words = {Reply.ACCEPTED: ("has accepted", "have accepted"), Reply.PENDING: pending}
    sizes = {reply: len(scenario.replied(reply)) for reply in words}
    return listed([count(size, *words[reply]) for reply, size in sizes.items() if size])


def count_offers(number: int, are_further: bool = False) -> str:
    """`3 offers`, `no offers` or, if others are out already, `1 more offer`."""
    noun = "more offer" if are_further else "offer"
    return count(number, noun) if number else f"no {noun}s"


def say_what_to_do(scenario: Scenario, names: Sequence[str], is_first_of_several: bool = False) -> str:
    """The replies so far, and the offers to make to the people of these `names`.

    Args:
        is_first_of_several: Whether there are several rounds, so that even the first offers are made "now".
    """
    replies = count_replies(scenario)
    declined = len(scenario.replied(Reply.DECLINED))
    offers = count_offers(len(names), are_further=bool(replies))
    now = "today" if scenario.settings.closes else "now"
    if not replies and not declined:
        return f"Make {offers} {now}." if is_first_of_several else f"Make {offers}."
    so_far = replies or count(declined, "is out", "are out")
    whom = f", to {listed(names)}" if names else ""
    return f"{so_far}; make {offers} {now}{whom}."


def say_seats_and_risk(problem: Problem, slate: Slate) -> str:
    """`for 4 seats, with a 6% chance of going over`."""
    risk = f"{a_chance(slate.chance_over)} of going over"
    if problem.shortfall_penalty:
        risk += f" and {a_chance(slate.chance_under)} of falling short"
    return f"for {count(problem.target, 'seat')}, with {risk}"


def list_three_chances(problem: Problem, slate: Slate) -> list[str]:
    """The chances of falling short, of meeting the seats and of going over, as percentages that add up to 100%."""
    exact = slate.size_pmf[problem.target] if problem.target < len(slate.size_pmf) else 0.0
    return percents([slate.chance_under, exact, slate.chance_over], giving_way=1)


def say_three_chances(problem: Problem, slate: Slate) -> str:
    """`The chances are 55% of falling short, 25% of exactly 4, and 20% of going over.`"""
    under, exact, over = list_three_chances(problem, slate)
    return f"The chances are {under} of falling short, {exact} of exactly {problem.target:,}, and {over} of going over."


def say_range_ends(pmf: Sequence[float]) -> str:
    """`24 to 35`: the likely range of acceptances, for a table."""
    likely = likely_range(pmf)
    return f"{likely.low:,} to {likely.high:,}" if likely.high > likely.low else f"{likely.low:,}"


def say_range(pmf: Sequence[float]) -> str:
    """`24 to 35 (82% chance)`, `1 or 2 (90% chance)` or `exactly 3`: the likely range, and how likely it is."""
    likely = likely_range(pmf)
    size = f"exactly {likely.low:,}"
    if likely.high > likely.low:
        size = f"{likely.low:,} {'or' if likely.high == likely.low + 1 else 'to'} {likely.high:,}"
    return size if likely.chance > 1 - 1e-12 else f"{size} ({percent(likely.chance)} chance)"


def tally_replies(scenario: Scenario) -> str:
    """`So far: 2 accepted, 1 declined or out and 3 pending.`, or what to do before any offer is out."""
    words = {Reply.ACCEPTED: "accepted", Reply.DECLINED: "declined or out", Reply.PENDING: "pending"}
    sizes = {word: len(scenario.replied(reply)) for reply, word in words.items()}
    if counts := [f"{size:,} {word}" for word, size in sizes.items() if size]:
        return f"So far: {listed(counts)}."
    return "No offer is out yet."


def advise_after_sending(plan: Plan) -> str:
    """What comes after recording the replies, once a round is sent."""
    settings = plan.scenario.settings
    if not has_next_round(plan):
        return "If a seat stays empty, you can add a round."
    advice = f"When it is time, start round {settings.current_round + 1}."
    if plan.pending and settings.answer_rate == 1:
        missing = count(len(plan.pending), "reply", "replies")
        advice += f" Starting it with {missing} missing can change the advice and the risk."
    return advice


def explain_empty_slate(plan: Plan) -> str:
    """What stands in place of the names, if the chosen slate has none."""
    if has_next_round(plan) or find_ending(plan.scenario):
        return "Nobody holds an offer."
    looser = "a higher limit on risk" if plan.scenario.settings.max_risk else "a lower penalty"
    return f"Nobody is in this slate. More seats or {looser} would change that."


def _say_offers_now(plan: Plan) -> Iterator[str]:
    settings = plan.scenario.settings
    action = say_what_to_do(plan.scenario, plan.names(plan.new_offers), spans_rounds(plan))
    stage = f"Round {settings.current_round} of {settings.rounds}"
    if ending := say_ending(plan.scenario):
        yield ending
    elif goes_by_date(plan) and not plan.new_offers:
        yield "No offers today."
    elif spans_rounds(plan) and settings.round_sent and not plan.new_offers:
        yield f"{stage} is sent: {count_replies(plan.scenario) or 'nobody holds an offer'}."
    elif spans_rounds(plan) and settings.current_round > 1:
        yield f"{stage}: {lower_first(action)}"
    else:
        yield action


def _say_later_offers(plan: Plan) -> Iterator[str]:
    if find_ending(plan.scenario):
        yield from say_what_is_left(plan)
        return
    if goes_by_date(plan):
        yield NO_LATER_OFFERS if room_of(plan).may_reopen else say_later_offers(plan)
    if goes_by_date(plan) or not spans_rounds(plan):
        return
    later = plan.chosen.later_offers
    when = f"round {plan.scenario.settings.rounds}" if plan.season.rounds == 2 else "later rounds"
    if not has_next_round(plan):
        yield "This is the last round."
    elif room_of(plan).may_reopen:
        yield NO_LATER_OFFERS
    elif later >= 0.5:
        yield f"Expect about {count(round(later), 'more offer')} in {when}."
    elif later >= 0.05:
        yield f"You may need another offer in {when}."
    else:
        yield f"Expect no more offers in {when}."


def _is_settled(plan: Plan) -> bool:
    """Whether the season is over, with nothing left to forecast."""
    ending = find_ending(plan.scenario)
    return ending is Ending.CLOSED or (ending is not None and max(plan.chosen.size_pmf) > 1 - 1e-12)


def _say_expected_class(plan: Plan) -> Iterator[str]:
    if _is_settled(plan):
        return
    size = plan.chosen.expected_size
    expected = f"Expect {count_expected(size, 'acceptance')}"
    if spans_rounds(plan):
        expected = f"You should end with {count_expected(size, 'person', 'people')}"
    yield f"{expected} {say_seats_and_risk(plan.problem, plan.chosen)}."


def _say_likely_range(plan: Plan) -> Iterator[str]:
    """Nothing, if the range holds every number that can come about."""
    if likely_range(plan.chosen.size_pmf).chance <= 1 - 1e-12 and not _is_settled(plan):
        yield f"Most likely {say_range(plan.chosen.size_pmf)}."


def _say_risk_so_far(plan: Plan) -> Iterator[str]:
    limit = plan.limit
    is_above = limit and limit.can_be_kept and not limit.allows(plan.chosen.chance_over)
    if limit and is_above and not (limit.broken_by(plan.chosen) or _is_settled(plan)):
        yield (
            f"Your limit of {share(limit.most)} is for the whole season, as seen from its first offers. "
            "The offers and replies since then have raised the risk above it."
        )


def say_proof_on_card(plan: Plan) -> str:
    """`plan.proof` for the Offers page, where a box of its own says what leaving the committee's order would gain."""
    if plan.method != IN_ORDER or find_ending(plan.scenario):
        return plan.proof
    return _say_broken_rule(plan) or say_order_followed(plan)


def _say_proof(plan: Plan) -> Iterator[str]:
    if find_ending(plan.scenario):
        return
    if broken := _say_broken_rule(plan):
        yield broken
        return
    if plan.method == IN_ORDER:
        yield say_order_followed(plan)
    yield _prove_within_limit(plan, plan.limit) if plan.limit else state_proof(weigh_proof(plan))


def _say_broken_rule(plan: Plan) -> str:
    """Why the chosen slate cannot be compared with the best; empty if it keeps every rule."""
    limit = plan.limit
    breach = room_of(plan).closed_by
    if breach and not breach.is_certain:
        return f"Your {say_broken(breach)}."
    if breach:
        return f"The recorded replies already break your {name_limit(breach.limit)}."
    if limit and not limit.can_be_kept:
        return f"No {plan.noun} is within your limit of {share(limit.most)}."
    if limit and limit.broken_by(plan.chosen):
        risk = say_above_limit(limit, plan.chosen.chance_over)
        return f"This {plan.noun} breaks the limit: its chance of going over is {risk}."
    if breaks_a_rule(plan.problem, plan.chosen):
        rules = (
            "a pin or the limit on offers" if plan.problem.budget is None else "a pin, the budget or a limit on offers"
        )
        return f"This {plan.noun} breaks {rules}."
    return ""


def weigh_proof(plan: Plan) -> Proof:
    """How the chosen slate stands against the best that was found, and against the bound."""
    problem = plan.problem
    is_constrained = problem.must or problem.never or problem.max_offers is not None or problem.budget is not None
    proof = Proof(
        noun=plan.noun,
        proven=plan.best.proven_optimal,
        behind=measure_lead(plan.best, plan.chosen),
        gap=measure_margin(plan, plan.chosen.utility, plan.best.upper_bound),
        value=plan.chosen.expected_value,
        given="given the replies and limits so far" if is_constrained else "",
    )
    if is_ranked(plan.scenario.roster):
        return replace(proof, in_points=False, verbs=IS_AHEAD, value=measure_whole(plan))
    return proof


def measure_margin(plan: Plan, utility: float, upper_bound: float | None) -> float | None:
    """The certified margin above a `utility`, where it means something.

    The bounds take every reply as prompt. If replies are late, a wide margin mostly says that the bound is loose.
    """
    gap = measure_gap(utility, upper_bound)
    is_late = answer_rates(plan.season).min(initial=1.0) < 1
    return None if is_late and gap is not None and gap > WIDEST_LATE_MARGIN * measure_whole(plan) else gap


def _prove_within_limit(plan: Plan, limit: RiskLimit) -> str:
    """A season has no bound under the limit itself, so its proof speaks of the penalty that the limit implies."""
    within = f"within your limit of {share(limit.most)}"
    proof = replace(weigh_proof(plan), within=within)
    if proof.in_points:
        proof = replace(proof, verbs=IS_WORTH)
    if "best" not in plan.solved:
        return state_proof(replace(proof, proven=False, gap=None))
    if proof.behind > 0 or proof.proven or proof.gap is not None:
        return state_proof(proof)
    if proof.behind < 0:
        lead = say_amount(plan, -proof.behind)
        return f"It is {within}, and worth {lead} more than the best {plan.noun} that the search found."
    found = f"It is the best {plan.noun} found {within}"
    priced = limit.at_penalty
    if priced is None or (gap := measure_margin(plan, priced.utility, priced.upper_bound)) is None:
        return f"{found}; another may be worth more."
    at_penalty = Proof(noun="", proven=priced.proven_optimal, gap=gap, given=proof.given)
    if not proof.in_points:
        at_penalty = replace(at_penalty, in_points=False, verbs=IS_AHEAD, value=proof.value)
    return f"{found}. At {name_implied_penalty(limit)}, {lower_first(state_proof(at_penalty))}"


NO_LATER_OFFERS = "These figures count on no later offers, though enough declines would allow some."

HEADLINE: tuple[Row, ...] = (_say_offers_now,)
OUTLOOK: tuple[Row, ...] = (
    say_next_look,
    _say_later_offers,
    _say_expected_class,
    _say_likely_range,
    _say_risk_so_far,
)
PROOF: tuple[Row, ...] = (_say_proof,)
