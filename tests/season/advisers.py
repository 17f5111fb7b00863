"""Rules for the whole seasons about advisers: their openings, and for whom each offer is."""

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from recruit_core.scenario.offers.advisers import by_adviser, named_advisers, recorded_advisers
from recruit_core.scenario.offers.area_seats import filled_in
from tests.roster.files import csv
from tests.season.rules import can_be_undone, someone
from tests.season.world import ADVISERS, SEATS_BY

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
        person.offer_for = adviser
        self.chair.change(lambda now: now.with_offer_for({self.chair.id_of(person): adviser}))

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
