"""Recording replies, and finding whose to record."""

from recruit_core.phrases import listed
from recruit_core.roster import Reply
from recruit_core.roster.cells import without_accents
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.settings import offer_rounds

WORDS = {Reply.OPEN: "No offer", Reply.PENDING: "Pending", Reply.ACCEPTED: "Accepted", Reply.DECLINED: "Declined"}


def to_record(scenario: Scenario, search: str = "") -> list[int]:
    """Those who were sent an offer or, with a `search`, all whose name, ID and area hold each of its words.

    They go by name, so that a row stays where it is when its reply changes.
    """
    people, words = scenario.roster.candidates, _plain(search).split()
    found = list(offer_rounds(scenario.roster, scenario.settings))
    if words:
        texts = (_plain(f"{person.name} {person.id} {person.area or ''}") for person in people)
        found = [index for index, text in enumerate(texts) if all(word in text for word in words)]
    return sorted(found, key=lambda index: (_plain(people[index].name), index))


def _plain(text: str) -> str:
    """Without capitals and accents, so that "jose" finds José."""
    return without_accents(text.casefold())


def tally(scenario: Scenario) -> str:
    """`So far: 2 accepted, 1 declined or out and 3 pending.`; empty before any offer."""
    words = {Reply.ACCEPTED: "accepted", Reply.DECLINED: "declined or out", Reply.PENDING: "pending"}
    counts = [f"{size:,} {word}" for reply, word in words.items() if (size := len(scenario.replied(reply)))]
    return f"So far: {listed(counts)}." if counts else ""
