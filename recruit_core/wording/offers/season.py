"""Where the season stands, and what the chair can do next."""

from recruit_core.phrases import count, listed
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.plan import Plan, has_next_round


def tally_replies(scenario: Scenario) -> str:
    """`So far: 2 accepted, 1 declined or out and 3 pending.`, or what to do before any offer is out."""
    words = {Reply.ACCEPTED: "accepted", Reply.DECLINED: "declined or out", Reply.PENDING: "pending"}
    sizes = {word: len(scenario.replied(reply)) for reply, word in words.items()}
    if counts := [f"{size:,} {word}" for word, size in sizes.items() if size]:
        return f"So far: {listed(counts)}."
    return "No offer is out yet. Mark the offers as sent, and record the replies here."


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
    if has_next_round(plan):
        return "Nobody holds an offer in this round."
    looser = "a higher limit on risk" if plan.scenario.settings.max_risk else "a lower penalty"
    return f"Nobody is in this slate. More seats or {looser} would change that."
