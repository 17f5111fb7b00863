"""A closed season in words: the forecast against the class, the chances against the replies, and what is left open."""

from collections.abc import Iterator, Sequence

from recruit_core.analysis.history import PastSeason
from recruit_core.analysis.past_yield import added_up, is_by_year, past_years
from recruit_core.phrases import a_chance, count, count_expected, listed, percent, tenths
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.chances import count_sources
from recruit_core.scenario.offers.closing import ChanceBand, Comparison, SeasonReview
from recruit_core.scenario.offers.settings import is_season

BAND_HEADINGS = ("Chance given", "Answered offers", "Expected to accept", "Accepted", "The gap is")
WHAT_CLOSING_DOES = (
    "When the replies are in, close the season to see the forecast against what happened, and to keep its history "
    "for next year. You can reopen it."
)

_MOST_NAMES = 8
_FEW_REPLIES = 20


def warn_of_open_offers(scenario: Scenario) -> str:
    """What closing now would leave out. Empty if every offer is answered."""
    if not (unanswered := len(scenario.replied(Reply.PENDING))):
        return ""
    return f"{count(unanswered, 'offer is', 'offers are')} still open, and would be left out of the history."


def say_yield(review: SeasonReview) -> str:
    """The season's yield, and how a deferral counts in it."""
    offers, accepted = review.answered
    if not offers:
        return "No offer was answered, so this season has no yield and no history."
    said = f"Of {count(offers, 'answered offer')}, {accepted:,} {'was' if accepted == 1 else 'were'} accepted"
    said += f": a yield of {percent(accepted / offers)}."
    if review.deferred:
        said += " A deferral counts as not accepted, since it did not fill one of this year's seats."
    return said


def say_forecast(review: SeasonReview) -> str:
    """What was forecast, what came, and how usual that is."""
    forecast = review.forecast
    if forecast is None:
        return "Today's settings allow no plan for the season's first day, so there is no forecast to compare."
    slate = forecast.slate
    result = forecast.result
    figures = (
        f"{count_expected(result.expected, 'acceptance')}, most likely {_say_range(result)}, "
        f"with {a_chance(slate.chance_over)} of going over"
    )
    if is_season(review.scenario.settings):
        return (
            f"The forecast was {figures}, from about {count(round(sum(slate.expected_offers)), 'offer')}. "
            f"You made {review.offers:,}, and {result.accepted:,} accepted. {_say_how_usual(result)}"
        )
    later = review.offers - len(slate.selected)
    said = (
        f"For your {'first ' if later else ''}{count(len(slate.selected), 'offer')}, the forecast was {figures}. "
        f"In the event, {result.accepted:,} accepted. {_say_how_usual(result)}"
    )
    return (
        f"{said} With {count(later, 'later offer')}, the class came to {review.answered.accepted:,}." if later else said
    )


def _say_range(result: Comparison) -> str:
    low = result.likely.low
    high = result.likely.high
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"


def _say_how_usual(result: Comparison) -> str:
    if result.is_likely:
        return "That is within the likely range."
    side, further = ("below", "few") if result.accepted < result.expected else ("above", "many")
    return f"That is {side} the likely range: the forecast gave {a_chance(result.tail)} of so {further}."


def qualify_forecast(review: SeasonReview) -> str:
    """That the forecast is not a record of what the page said at the time, and what it starts from."""
    if review.forecast is None:
        return ""
    said = (
        "The forecast is worked out again for the day of your first offers, with today's settings and chances. "
        "If you have changed those, it differs from what you saw then."
    )
    if review.forecast.is_as_sent:
        return f"{said} It starts from the offers that you sent first."
    return f"{said} It follows the plan's own first offers, which are not quite those that you sent."


def say_chances(review: SeasonReview) -> str:
    """What the roster's chances expected of the answered offers, and whether the gap means anything."""
    if review.chances is None:
        return ""
    settings = review.scenario.settings
    result = review.chances.result
    whose = "The committee's chances" if count_sources(review.scenario.roster).committee else "The roster's chances"
    has_faded = settings.weekly_fade if settings.closes else settings.fade and settings.current_round > 1
    said = [
        f"{whose}{', less what waiting cost,' if has_faded else ''} expected {tenths(result.expected)} of "
        f"{count(review.chances.offers, 'answered offer')} to be accepted, and {result.accepted:,} "
        f"{'was' if result.accepted == 1 else 'were'}.",
        *_judge_chances(review.chances, "luck and the swing from year to year" if settings.swing else "luck"),
    ]
    if settings.chance_shift:
        said.append("These are the chances as they were given, before they were brought into line.")
    return " ".join(said)


def _judge_chances(band: ChanceBand, causes: str) -> Iterator[str]:
    result = band.result
    if result.is_beyond_luck:
        side, further = ("high", "few") if result.accepted < result.expected else ("low", "many")
        yield f"That is more than {causes} can well explain: there was {a_chance(result.tail)} of so {further}."
        yield f"The chances were probably too {side}."
    elif abs(result.accepted - result.expected) < 0.5:
        yield "That is as close as could be."
    else:
        yield f"A gap of that size can come from {causes} alone, so it is no reason to change them."
    if band.offers < _FEW_REPLIES:
        yield "So few replies say little about the chances, so look at several years together."


def list_bands(review: SeasonReview) -> list[tuple[str, ...]]:
    """A row under `BAND_HEADINGS` for each band of chances."""
    return [
        (
            " to ".join(dict.fromkeys((percent(band.lowest), percent(band.highest)))),
            f"{band.offers:,}",
            tenths(band.result.expected),
            f"{band.result.accepted:,}",
            "More than luck" if band.result.is_beyond_luck else "Within luck",
        )
        for band in review.bands
    ]


def list_loose_ends(review: SeasonReview, *, with_names: bool = True) -> list[str]:
    """A sentence for each thing that could still change the figures."""

    def name(indices: Sequence[int]) -> str:
        names = [review.scenario.roster.names[index] for index in indices]
        return listed(names, _MOST_NAMES) if with_names else count(len(names), "person", "people")

    said = []
    if review.unanswered:
        said.append(f"Still unanswered, and so in neither the class nor the yield: {name(review.unanswered)}.")
    if review.may_not_arrive:
        said.append(f"Counted as accepted, but may not arrive: {name(review.may_not_arrive)}.")
    if review.unrecorded:
        said.append(
            f"Marked as declined with no offer on record, and so not counted: {name(review.unrecorded)}. "
            "If they did have one, the yield is too high: give the day of each offer in a column named Offer date."
        )
    return said


def say_deferred(review: SeasonReview) -> str:
    """The line above the list of those who deferred."""
    if not review.deferred:
        return "Nobody deferred."
    return f"{count(len(review.deferred), 'person', 'people')} deferred, and may need a seat next year."


def describe_past_season(season: PastSeason) -> str:
    """The counts that a history gives to a new search, and who deferred in it."""
    years = past_years(*season.counts)
    total = added_up(years)
    span = f" over {count(len(years), 'year')}" if is_by_year(season.counts[0]) and len(years) > 1 else ""
    return f"{total.accepted:,} of {count(total.offers, 'offer')} accepted{span}. {remind_of_deferred(season)}".strip()


def remind_of_deferred(season: PastSeason) -> str:
    """Who deferred in a past season, with their notes. Empty if nobody did."""
    if not season.deferred:
        return ""
    people = [f"{name} ({note})" if note else name for name, note in season.deferred]
    return f"Deferred, and may need one of this year's seats: {listed(people, len(people))}."


def say_history_used(season: PastSeason) -> str:
    """That a plan has taken its past counts from a history."""
    assumed = (question.summary for question in season.questions)
    return " ".join([f"From the history: {describe_past_season(season)}", *assumed])
