"""A chair who records each day's replies in a plan by date, and makes the offers that it advises."""

from dataclasses import replace
from datetime import date, timedelta

import pandas as pd

from recruit_core import read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.policies import offers_in_order
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.season_start import start_of
from recruit_core.scenario.offers.slate import Recipe

FIRST_DAY = date(2027, 2, 1)


def scenario_of(world, areas=0, **settings):
    people = range(len(world.scores))
    columns = {"Name": [f"Person {i}" for i in people], "Score": world.scores, "Probability": world.chances}
    if last_days := {person: FIRST_DAY + timedelta(day) for person, day in world.last_days}:
        columns["Available until"] = [last_days.get(i) for i in people]
    if areas:
        columns["Area"] = [f"Area {'ABCDEFGH'[i % areas]}" for i in people]
        settings["area_seats"] = dict.fromkeys(columns["Area"], world.seats // areas)
    scenario = Scenario.for_roster(read_roster(pd.DataFrame(columns)), world.seats).with_settings(
        penalty=world.penalty,
        swing=world.swing,
        today=FIRST_DAY,
        closes=FIRST_DAY + timedelta(world.days),
        reply_days=world.reply_days,
        weekly_fade=world.weekly_fade,
        **settings,
    )
    return replace(scenario, method="in-order", compare=False)


def planned_offers(scenario):
    return make_plan(scenario).new_offers


def quick_offers(scenario):
    """The offers of `planned_offers`, without the work of forecasting the season."""
    season = rounds_left(scenario, problem_to_plan(scenario))
    recipe = Recipe(season, "in-order", 1, scenario.settings.max_risk, start=start_of(scenario))
    return sorted(set(offers_in_order(recipe)) - scenario.replied("accepted", "pending"))


class Chair:
    """A policy for the simulator, for one season."""

    def __init__(self, scenario, advise=quick_offers):
        self.scenario = scenario
        self.advise = advise

    def __call__(self, now):
        ids = self.scenario.roster.ids
        news = self.scenario.replied("pending") & now.answers.keys()
        scenario = self.scenario.with_settings(today=FIRST_DAY + timedelta(now.day))
        if news:
            scenario = scenario.with_statuses({ids[i]: "accepted" if now.answers[i] else "declined" for i in news})
        offers = self.advise(scenario)
        self.scenario = scenario.with_offers_sent([ids[i] for i in offers]) if offers else scenario
        return offers
