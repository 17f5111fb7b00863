"""The history of a closed season, as the workbook that next year's plan reads. Only those who deferred are named."""

from statistics import median

from recruit_core.analysis.history import (
    DEFERRED_SHEET,
    OFFER_HEADINGS,
    OFFERS_SHEET,
    YEAR_HEADINGS,
    YEARS_SHEET,
    Traits,
)
from recruit_core.analysis.past_yield import is_by_year, past_years
from recruit_core.errors import InvalidInput
from recruit_core.roster import Reply
from recruit_core.roster.updating.chances import without_estimates
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.closing import SeasonReview, find_answered, list_deferred, year_of
from recruit_core.sheets import DECIMAL, PERCENT, Book, Sheet
from recruit_core.wording.offers import closing as words
from recruit_core.wording.offers.calendar import say_ending

REVIEW_SHEET = "Review"
REVIEW_TITLE = "History of the season"

_HOW_TO_USE = (
    f"Give this file to next year's plan. “{OFFERS_SHEET}” has a row for each answered offer, with a deferral as "
    f"Declined, and “{YEARS_SHEET}” has the counts from before this season. The rows have no names, but a score and "
    "an area may still identify someone."
)


def export_history(scenario: Scenario, review: SeasonReview | None = None) -> bytes:
    """The answered offers of a closed season, the counts of earlier years, those who deferred, and any `review`."""
    if not find_answered(scenario):
        raise InvalidInput("No offer has been answered, so there is no history to write. Record the replies first.")
    book = Book()
    first = book.sheet(REVIEW_SHEET)
    first.title(f"{REVIEW_TITLE} of {year_of(scenario)}")
    first.text(say_ending(scenario))
    first.text(_HOW_TO_USE)
    if unscored := sum(scenario.roster.candidates[index].value is None for index in find_answered(scenario)):
        first.text(f"Offers without a score are given the median, so that they count for the yield: {unscored:,}.")
    if review:
        _write_review(first, review)
    _write_offers(book.sheet(OFFERS_SHEET), scenario)
    book.sheet(YEARS_SHEET).table(YEAR_HEADINGS, _list_earlier_years(scenario), main=True)
    if deferred := list_deferred(scenario):
        book.sheet(DEFERRED_SHEET).records(deferred, main=True)
    return book.to_bytes()


def _write_review(sheet: Sheet, review: SeasonReview) -> None:
    sheet.heading("The forecast against what happened")
    said = [words.say_forecast(review), words.qualify_forecast(review), words.say_yield(review)]
    for sentence in filter(None, [*said, *words.list_loose_ends(review, with_names=False)]):
        sheet.text(sentence)
    if review.chances:
        sheet.heading("The chances against the replies")
        sheet.text(words.say_chances(review))
    if review.bands:
        sheet.table(words.BAND_HEADINGS, words.list_bands(review))


def _write_offers(sheet: Sheet, scenario: Scenario) -> None:
    """Highest score first, so that the order of the rows does not follow that of the names."""
    people = scenario.roster.candidates
    answered = sorted(
        find_answered(scenario), key=lambda index: (-(people[index].value or 0.0), people[index].reply.value)
    )
    calls = Traits.of(without_estimates(scenario.roster), answered).calls
    scores = [value for index in answered if (value := people[index].value) is not None]
    usual = median(scores or [0.0])
    rows = []
    for index, call in zip(answered, calls, strict=True):
        person = people[index]
        outcome = "Accepted" if person.reply is Reply.ACCEPTED else "Declined"
        score = usual if person.value is None else person.value
        cells = (
            year_of(scenario),
            score,
            person.area or None,
            call.title() or None,
            person.probability,
            outcome,
        )
        rows.append(dict(zip(OFFER_HEADINGS, cells, strict=True)))
    unused = [heading for heading in ("Area", "Call") if not any(row[heading] for row in rows)]
    rows = [{heading: cell for heading, cell in row.items() if heading not in unused} for row in rows]
    sheet.records(rows, {"Year": "0", "Score": DECIMAL, "Chance": PERCENT}, main=True)


def _list_earlier_years(scenario: Scenario) -> list[tuple[str, int, int]]:
    """The past counts do not say which years they are of, only that the latest is first."""
    counts = scenario.settings.past_counts
    if not counts:
        return []
    if not is_by_year(counts[0]):
        return [("Earlier years together", *past_years(*counts)[0])]
    return [
        ("The year before that" if place else "The year before", *year)
        for place, year in enumerate(past_years(*counts))
    ]
