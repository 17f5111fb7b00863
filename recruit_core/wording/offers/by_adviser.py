"""The words of the tables that show advisers: beside each name, in the table of all, and on one adviser's page."""

from collections.abc import Collection, Iterable, Iterator

from recruit_core.offers import Slate
from recruit_core.phrases import a_chance, count, count_expected, listed, percent, upper_first
from recruit_core.roster import Reply
from recruit_core.roster.advisers.headers import AREA
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.adviser_page import AdviserOffer, AdviserPage
from recruit_core.scenario.offers.advisers import (
    adviser_seats,
    eligible_advisers,
    named_advisers,
    recorded_advisers,
    seat_kind,
    seat_noun,
    seat_nouns,
)
from recruit_core.scenario.offers.by_area import AreaRow
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.offer_for import find_offers_for_nobody
from recruit_core.scenario.offers.plan import Plan, find_unrecorded_advisers, goes_by_date, has_next_round

NAMED = "They named"
UNNAMED = "Another applicant"
"""On an adviser's page, this stands for anyone who did not name them."""

_STANDINGS = {Reply.ACCEPTED: "Accepted", Reply.PENDING: "Offer made, no answer yet", Reply.DECLINED: "Declined"}


def head_adviser(scenario: Scenario) -> str:
    """The heading of the column that says for whom each offer is, beside one that has the research area."""
    return "Offer for" if seat_kind(scenario) is AREA else upper_first(seat_noun(scenario))


def say_now(plan: Plan) -> str:
    """`today` in a plan by date, and otherwise `now`."""
    return "today" if goes_by_date(plan) else "now"


def label_advisers(plan: Plan, people: Iterable[int], slate: Slate | None = None) -> list[str]:
    """For whom each one's offer is in a slate, by default the chosen one. One that is not on record says so."""
    placed = (slate or plan.chosen).placed
    assumed = find_unrecorded_advisers(plan)
    labels = []
    for index in people:
        adviser = placed.get(index)
        label = "" if adviser is None else str(adviser)
        labels.append(f"{label} (assumed)" if label and index in assumed else label)
    return labels


def label_named(scenario: Scenario, people: Iterable[int]) -> list[str]:
    """Whom each of these people named or, for someone who still waits, any one whom the chair chose instead."""
    named = named_advisers(scenario)
    waiting = scenario.replied(Reply.OPEN)
    chosen = {index: adviser for index, adviser in recorded_advisers(scenario).items() if index in waiting}
    return [f"{chosen[index]} (chair's choice)" if index in chosen else "; ".join(named[index]) for index in people]


def label_option(scenario: Scenario, index: int, adviser: str) -> str:
    """`Kwan: 2 openings`, among those for whom this person's offer could be. It says if they did not name them."""
    seats = adviser_seats(scenario).get(adviser)
    facts = [] if seats is None else [count(seats, "opening") if seats else "no opening"]
    if adviser not in named_advisers(scenario)[index]:
        facts.append("not named")
    return f"{adviser} ({', '.join(facts)})" if facts else adviser


def describe_advisers_of(scenario: Scenario, people: Iterable[int], asked: Collection[int]) -> Iterator[str]:
    """For the rows of these people's replies: `For Kwan` for those who were `asked`, or else whom they named."""
    recorded = recorded_advisers(scenario)
    named = named_advisers(scenario)
    possible = eligible_advisers(scenario)
    noun = seat_noun(scenario)
    for index in people:
        if index in asked:
            yield f"For {possible[index][0]}" if len(possible[index]) == 1 else f"No {noun} on record"
        elif index in recorded:
            yield f"Would be for {recorded[index]}"
        else:
            yield f"Named {listed(named[index])}" if named[index] else f"Named no {noun}"


def ask_to_confirm(plan: Plan) -> str:
    """Above the list of the offers that are out for nobody on record."""
    offers = count(len(find_unrecorded_advisers(plan)), "offer is", "offers are")
    return f"{offers} out with no {seat_noun(plan.scenario)} on record. The plan assumes this:"


def warn_of_offers_for_nobody(plan: Plan) -> Iterator[str]:
    """The offers that are out to people who named nobody, for which the plan can assume no adviser."""
    if people := find_offers_for_nobody(plan):
        kind = seat_kind(plan.scenario)
        yield (
            f"No {kind.noun} is named or on record for the {'offer' if len(people) == 1 else 'offers'} to "
            f"{listed(plan.names(people))}, so no opening is kept for that. Use “Change {kind.with_article}” on the "
            "Season page."
        )


def say_how_to_change(scenario: Scenario) -> str:
    """Beside the button that confirms what the plan assumes."""
    return f"If not, use “Change {seat_kind(scenario).with_article}”, or “More” beside their reply."


def explain_choice(scenario: Scenario, is_new: bool, is_recorded: bool) -> str:
    """What choosing an adviser does, for an offer that `is_new` or is out, and whose adviser `is_recorded` or not."""
    if not is_new:
        return "This offer is out, so the change goes into the log."
    if is_recorded:
        return f"You chose this {seat_noun(scenario)}."
    return "They keep their offer, since this pins them in. The other offers are planned afresh."


def note_choices(plan: Plan) -> str:
    """Which of the new offers are for someone whom the chair chose; empty if none is."""
    scenario = plan.scenario
    recorded = recorded_advisers(scenario)
    offers = [f"{scenario.roster.names[index]} for {recorded[index]}" for index in plan.new_offers if index in recorded]
    if not offers:
        return ""
    return f"Your own choice: {listed(offers)}. “Change {seat_kind(scenario).with_article}” can hand that back."


def introduce_table(plan: Plan) -> str:
    """Above the table of advisers on a page."""
    how = "Click a heading to sort, or a row for its own page."
    return how if find_ending(plan.scenario) else f"{say_who_follows_a_decline(plan.scenario)} {how}"


def say_who_follows_a_decline(scenario: Scenario) -> str:
    """The rule by which a freed opening is filled."""
    noun = seat_noun(scenario)
    return (
        f"A decline calls that {noun}'s next person, unless another {noun} makes better use of the seat, or the "
        "offers that are still out are enough."
    )


def explain_nobody_next(plan: Plan, row: AreaRow) -> str:
    """Why nobody is next for an adviser, in a few words."""
    if find_ending(plan.scenario):
        return "Nobody (season over)"
    if row.outcome and row.accepted >= row.outcome.seats:
        return "Nobody (full)" if row.outcome.seats else "Nobody (no opening)"
    return "Nobody to ask"


def count_openings(scenario: Scenario) -> str:
    """`24 for 20 advisers`."""
    seats = dict(scenario.settings.area_seats)
    return f"{sum(seats.values()):,} for {count(len(seats), seat_noun(scenario), seat_nouns(scenario))}"


def explain_figures(plan: Plan) -> str:
    """What the figures in the table of advisers are of."""
    when = "for the end of the season, later offers included" if has_next_round(plan) else "for these offers alone"
    return f"The expected arrivals, and the risks of going over the openings or leaving one empty, are {when}."


def summarise_page(plan: Plan, page: AdviserPage) -> str:
    """`2 openings: 1 accepted, 1 offer out and 1 offer to make today. Expect 1.8 people, with a 12% chance…`"""
    row = page.row
    outcome = page.outcome
    openings = count(outcome.seats, "opening") if outcome.seats else "No opening"
    counts = []
    if row.accepted:
        counts.append(f"{row.accepted:,} accepted")
    if row.held > row.accepted:
        counts.append(f"{count(row.held - row.accepted, 'offer')} out")
    if row.offers_now:
        counts.append(f"{count(row.offers_now, 'offer')} to make {say_now(plan)}")
    said = f"{openings}: {listed(counts)}." if counts else f"{openings}, and no offer is out."
    if not outcome.seats and not outcome.expected_size:
        return said
    risks = f"{a_chance(outcome.chance_over)} of going over"
    if outcome.seats:
        risks += f" and {a_chance(outcome.chance_under)} of an empty opening"
    when = " by the end of the season" if has_next_round(plan) else ""
    return f"{said} Expect {count_expected(outcome.expected_size, 'person', 'people')}{when}, with {risks}."


def name_standing(plan: Plan, offer: AdviserOffer) -> str:
    """Where an offer on an adviser's page stands."""
    said = _STANDINGS.get(offer.reply, f"To get an offer {say_now(plan)}")
    return f"{said} (the {seat_noun(plan.scenario)} is not confirmed)" if offer.is_assumed else said


def introduce_waiting(plan: Plan, page: AdviserPage) -> str:
    """What the list on an adviser's page means, or why there is none."""
    if not page.waiting:
        return f"{explain_nobody_next(plan, page.row)}."
    later = "a later offer" if has_next_round(plan) else "an offer, if there is time for more after the replies,"
    return f"In the order of asking, with the chance of {later} for {page.row.name}. Some may be asked for another."


def list_next(plan: Plan, waiting: Iterable[tuple[int, float]]) -> str:
    """`Ada (60%), Ben (25%)`."""
    return ", ".join(f"{plan.scenario.roster.names[index]} ({percent(chance)})" for index, chance in waiting)
