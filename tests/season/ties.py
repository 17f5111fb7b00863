"""Rules for the whole seasons about the correction for reviewers and the breaking of ties."""

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from recruit_core.roster.editing import with_rules
from recruit_core.roster.tie_breaking import tie_break_of, with_order_given, with_tie_break
from recruit_core.scenario.model import following
from tests.season.rules import can_be_undone, someone
from tests.season.world import OPEN


class TieRules(RuleBasedStateMachine):
    def change_the_roster(self, change):
        self.chair.change(lambda now: following(now, change(now.roster)))

    @rule()
    @can_be_undone
    def switch_the_correction(self):
        self.world.is_corrected = not self.world.is_corrected
        self.change_the_roster(lambda roster: with_rules(roster, adjust_reviewers=self.world.is_corrected))

    @rule(direction=st.sampled_from(["higher", "lower"]))
    @can_be_undone
    def break_ties_by_a_column(self, direction):
        self.world.tie_break = ("Cost", direction)
        self.change_the_roster(lambda roster: with_tie_break(roster, "Cost", direction))

    @rule(places=st.tuples(someone, someone))
    @can_be_undone
    def put_two_people_in_order(self, places):
        first, second = map(self.among, places)
        if first is not second and first.reply is second.reply is OPEN:
            self.world.ordered = (first.number, second.number)
            numbers = {self.chair.id_of(first): 1, self.chair.id_of(second): 2}
            self.change_the_roster(lambda roster: with_order_given(roster, numbers))

    @invariant()
    def the_correction_and_the_tie_breaks_hold(self):
        roster = self.chair.scenario.roster
        assert (roster.rules.adjust_reviewers, tie_break_of(roster)) == (self.world.is_corrected, self.world.tie_break)
        by_name = {person.name: person for person in roster.candidates}
        numbers = {person.number: by_name[person.name].line_order for person in self.world.shown}
        if not set(self.world.ordered) <= numbers.keys():
            self.world.ordered = ()
        found = [numbers[number] for number in self.world.ordered]
        assert None not in found
        assert found == sorted(set(found))
