"""Moving the season on, and remembering in which round each offer went out."""

from collections.abc import Iterable
from dataclasses import replace

from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs


def offer_rounds(scenario: OfferInputs) -> dict[int, int]:
    """The round of each known offer, by index. Someone who is out counts only if their offer was recorded."""
    settings, people = scenario.settings, scenario.roster.candidates
    now, recorded = settings.current_round, dict(settings.sent_in)
    return {
        index: max(min(recorded.get(person.id, now), now), 1)
        for index, person in enumerate(people)
        if person.reply in HOLDING or (person.reply is Reply.DECLINED and person.id in recorded)
    }


def mark_sent(scenario: Inputs, ids: Iterable[str]) -> Inputs:
    """These people now hold an offer. In a season of several rounds, that closes the round."""
    sent = dict.fromkeys(ids, Reply.PENDING)
    if scenario.settings.rounds == 1:
        return scenario.with_statuses(sent)
    return _recorded(_recorded(scenario).with_statuses(sent)).with_settings(round_sent=True)


def in_round(scenario: Inputs, number: int) -> Inputs:
    """Start a later round, or go back to an earlier one. A slate that was ticked for this round is left behind."""
    before = scenario.settings.current_round
    if number == before:
        return scenario
    method = "best" if scenario.method == "own" else scenario.method
    moved = replace(_recorded(scenario), own_slate=None, method=method)
    sent = number < before or any(round_ == number for _, round_ in moved.settings.sent_in)
    return moved.with_settings(current_round=number, round_sent=sent)


def _recorded(scenario: Inputs) -> Inputs:
    """With the round of every offer written down. That of a later round, which the chair stepped back from, is kept."""
    ids, recorded = scenario.roster.ids, dict(scenario.settings.sent_in)
    rounds = ((ids[index], recorded.get(ids[index], round_)) for index, round_ in offer_rounds(scenario).items())
    return scenario.with_settings(sent_in=tuple(rounds))
