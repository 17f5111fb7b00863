"""Rules for the whole seasons about the committee's order and the budget, and what all rules share."""

from copy import deepcopy
from functools import wraps

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from recruit_core.roster.figures import with_figures
from recruit_core.scenario.model import following, with_budget, with_method, without_departure
from recruit_core.scenario.offers.order import order_after
from tests.season.world import ACCEPTED, DECLINED

someone = st.integers(0, 999)
answers = st.sampled_from([ACCEPTED, DECLINED])


def can_be_undone(action):
    @wraps(action)
    def remembered(self, **arguments):
        world, scenario, steps = deepcopy(self.world), self.chair.scenario, self.chair.steps
        action(self, **arguments)
        if made := sum(all(step is not old for old in steps) for step in self.chair.steps):
            self.before.append((world, scenario, made))
        elif self.chair.scenario != scenario:
            self.before.clear()

    return remembered


class OrderRules(RuleBasedStateMachine):
    @rule(places=st.tuples(someone, someone), move=st.sampled_from(["up", "down", "swap"]))
    @can_be_undone
    def leave_the_order(self, places, move):
        scenario = self.chair.scenario
        order = order_after(scenario.roster, scenario.settings.departures)
        high, low = sorted(place % len(order) for place in places)
        if high == low:
            return
        by_name = {person.name: person for person in self.world.shown}
        ahead, behind = (by_name[scenario.roster.names[order[place]]] for place in (low, high))
        ids = self.chair.id_of(ahead), self.chair.id_of(behind)
        reason = f"Reason {next(self.numbers)}"
        self.chair.change(lambda now: now.with_departure(*ids, reason, move=move))
        self.world.departures[ahead.number, behind.number] = move, reason

    @precondition(lambda self: self.chair.scenario.settings.departures)
    @rule(place=someone)
    @can_be_undone
    def take_a_departure_back(self, place):
        departures = self.chair.scenario.settings.departures
        departure = departures[place % len(departures)]
        self.chair.change(lambda now: without_departure(now, departure))
        self.world.departures = {pair: how for pair, how in self.world.departures.items() if how[1] != departure.reason}

    @rule(key=st.sampled_from(["best", "in-order"]))
    @can_be_undone
    def choose_a_method(self, key):
        self.chair.change(lambda now: with_method(now, key))

    @rule(places=st.lists(someone, max_size=3))
    @can_be_undone
    def tick_an_own_slate(self, places):
        ids = [self.chair.id_of(self.among(place)) for place in places]
        self.chair.change(lambda now: now.with_own_slate(ids))

    @invariant()
    def every_departure_holds_while_both_people_are_there(self):
        ids = {person.number: self.chair.id_of(person) for person in self.world.shown}
        wanted = [
            (ids[ahead], ids[behind], *how)
            for (ahead, behind), how in self.world.departures.items()
            if ahead in ids and behind in ids
        ]
        found = [(*one.people, one.move, one.reason) for one in self.chair.scenario.settings.departures]
        assert sorted(found) == sorted(wanted)


class BudgetRules(RuleBasedStateMachine):
    @rule(amount=st.sampled_from([120_000, 200_000, 350_000, None]))
    @can_be_undone
    def set_the_budget(self, amount):
        self.chair.change(lambda now: with_budget(now, amount=amount))
        self.world.budget = amount

    @rule(place=someone, thousands=st.integers(71, 99))
    @can_be_undone
    def type_a_cost_on_the_budget_page(self, place, thousands):
        person = self.among(place)
        own = {"cost": {self.chair.id_of(person): f"{thousands}k"}}
        self.chair.change(lambda now: following(now, with_figures(now.roster, {}, own)))
        person.typed_cost = 1000 * thousands

    @invariant()
    def everyone_has_their_cost(self):
        costs = {person.name: person.cost for person in self.chair.scenario.roster.candidates}
        assert costs == {person.name: person.cost for person in self.world.shown}

    @invariant()
    def the_budget_stays_a_limit_of_the_plan(self):
        budget = self.chair.scenario.budget
        assert (budget.amount, budget.limits_plan) == (self.world.budget, True)
