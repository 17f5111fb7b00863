"""The chair gives tiers another order: in the question before the plan, and later on the Roster page."""

from tests.pages.driving import click, labelled, ran, scenario, visit
from tests.roster.files import csv

TIERS = csv("Name,Rating,Chance", "Ada,Lion,40%", "Bo,Zebra,50%", "Cy,Gnu,50%")


def test_the_order_is_given_in_the_question_and_changed_under_words_and_ranks():
    app = ran(visit("Offers").file_uploader("upload").set_value(("tiers.csv", TIERS, "text/csv")))
    assert [labelled(app.number_input, word).value for word in ("Lion", "Zebra", "Gnu")] == [3, 2, 1]
    labelled(app.number_input, "Gnu").set_value(4)
    answered = scenario(click(app, "Use this order"))
    assert (answered.roster.values, answered.roster.questions) == ((7.5, 5, 10), ())

    app = visit("Roster", answered, **{"roster-view": "Words and ranks"})
    labelled(app.number_input, "Zebra").set_value(None)
    roster = scenario(click(app, "Use this order")).roster
    assert (roster.names, roster.values) == (("Ada", "Cy"), (5, 10))
