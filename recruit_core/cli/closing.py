"""How `recruit plan --close-season` prints the review of a season."""

from pathlib import Path

from recruit_core.cli.output import print_notices, print_table, print_text
from recruit_core.scenario.offers.closing import SeasonReview, list_deferred
from recruit_core.wording.offers import closing as words
from recruit_core.wording.offers.calendar import say_ending


def print_review(review: SeasonReview, history: Path, is_saved: bool) -> None:
    """The review, and where its `history` went. `is_saved` says whether a working copy holds the closed season."""
    print_text(f"{say_ending(review.scenario)} {words.say_yield(review)}")
    for paragraph in filter(None, (words.say_forecast(review), words.say_chances(review))):
        print_text(f"\n{paragraph}")
    if review.bands:
        print_text()
        print_table(words.BAND_HEADINGS, words.list_bands(review))
    print_text(f"\n{words.say_deferred(review)}")
    if deferred := list_deferred(review.scenario):
        print_text()
        print_table(list(deferred[0]), [list(row.values()) for row in deferred])
    print_text(f"\nThe history is in {history}. Give it to next year's plan with --history.")
    if not is_saved:
        print_text("Add --export FILE.xlsx to save the closed season too.")
    print_notices(filter(None, [*words.list_loose_ends(review), words.qualify_forecast(review)]))
