"""Recording replies, and taking them back without forgetting that an offer was sent."""

from collections.abc import Collection, Mapping

from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.season.moving import offer_rounds


def with_list(scenario: Scenario, reply: Reply, ids: Collection[str]) -> Scenario:
    """With exactly these people having this reply. Someone whose answer is taken back holds their offer again."""
    people, offered = scenario.roster.candidates, offer_rounds(scenario)
    before, after = scenario.replied(reply), scenario.indices(ids)
    taken_back = {
        people[index].id: Reply.PENDING if reply is not Reply.PENDING and index in offered else Reply.OPEN
        for index in before - after
    }
    added = {people[index].id: reply for index in after - before}
    return recorded(scenario, taken_back | added)


def recorded(scenario: Scenario, replies: Mapping[str, Reply]) -> Scenario:
    """With these replies, by ID. "Declined" does not show that there was an offer, so its round is written down."""
    offered = {scenario.roster.ids[index]: round_ for index, round_ in offer_rounds(scenario).items()}
    declined = {key: offered[key] for key, reply in replies.items() if reply is Reply.DECLINED and key in offered}
    sent_in = dict(scenario.settings.sent_in)
    sent_in |= {key: round_ for key, round_ in declined.items() if key not in sent_in}
    left = tuple(entry for entry in sent_in.items() if replies.get(entry[0]) is not Reply.OPEN)
    return scenario.with_statuses(replies).with_settings(sent_in=left)
