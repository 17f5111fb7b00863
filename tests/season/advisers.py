"""Rules for the whole seasons about advisers: their openings, and for whom each offer is."""

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from recruit_core.scenario.offers.advisers import by_adviser, named_advisers, recorded_advisers
from recruit_core.scenario.offers.area_seats import filled_in
from recruit_core.scenario.offers.offer_for import with_adviser_chosen, with_suggestion_taken
from tests.roster.files import csv
from tests.season.rules import can_be_undone, someone
from tests.season.world import ACCEPTED, ADVISERS, OPEN, PENDING, SEATS_BY

openings = st.tuples(*[st.integers(0, 2)] * len(ADVISERS))


class AdviserRules(RuleBasedStateMachine):
    @rule(numbers=openings, is_a_file=st.booleans())
    @can_be_undone
    def give_the_openings(self, numbers, is_a_file):
        self.world.openings = dict(zip(ADVISERS, numbers, strict=True))
        rows = [f"{adviser},{number}" for adviser, number in self.world.openings.items()]
        table = csv("Adviser,Openings", *rows) if is_a_file else self.world.openings
        self.chair.change(lambda now: now.with_seats_by(SEATS_BY).with_openings(table))

    @rule()
    @can_be_undone
    def give_the_seats_to_the_areas(self):
        self.world.openings = None
        self.chair.change(lambda now: filled_in(now.with_seats_by(None)))

    @precondition(lambda self: self.world.openings)
    @rule(place=someone, adviser=st.sampled_from([*ADVISERS, None]))
    @can_be_undone
    def say_for_whom_an_offer_is(self, place, adviser):
        person = self.among(place)
        key = self.chair.id_of(person)
        is_offered_now = person.name in self.advice()
        self.chair.change(lambda now: with_adviser_chosen(now, key, adviser, is_offered_now=is_offered_now))
        person.offer_for = adviser
        if person.reply is OPEN and adviser is None and person.pin == "must":
            person.pin = ""
        elif person.reply is OPEN and adviser and is_offered_now:
            person.pin = "must"

    def click_for_an_adviser(self, person, reply):
        """As on the Season page: a click that makes an offer records the plan's adviser, or the only one."""
        key = self.chair.id_of(person)
        planned = self.advice().get(person.name)
        suggested = {key: planned} if planned else {}
        self.chair.change(lambda now: with_suggestion_taken(now, key, reply, suggested).with_statuses({key: reply}))
        if self.world.openings and person.reply is OPEN and reply in (PENDING, ACCEPTED):
            person.offer_for = person.choices[0] if len(person.choices) == 1 else planned

    def note_for_whom(self, people, planned):
        """Offers were just sent. Each is on record for the `planned` adviser, or else for one who was open to it."""
        scenario = self.chair.scenario
        recorded = {scenario.roster.names[index]: adviser for index, adviser in recorded_advisers(scenario).items()}
        for person in people if self.world.openings else ():
            allowed = [planned[person.name]] if person.name in planned else person.choices or [None]
            person.offer_for = recorded.get(person.name)
            assert person.offer_for in allowed

    @invariant()
    def the_openings_and_each_offers_adviser_hold(self):
        scenario = self.chair.scenario
        assert by_adviser(scenario) == bool(self.world.openings)
        found = {person.name: person.offer_for for person in scenario.roster.candidates}
        assert found == {person.name: person.offer_for for person in self.world.shown}
        if self.world.openings:
            assert dict(scenario.settings.area_seats) == self.world.openings
            named = dict(zip(scenario.roster.names, named_advisers(scenario), strict=True))
            assert named == {person.name: person.named for person in self.world.shown}
