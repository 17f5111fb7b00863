"""Small rosters for the tests of scenarios and plans."""

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.settings import offer_rounds

PEOPLE = [
    ("Ada", 9.5, 0.3),
    ("Ben", 9.0, 0.5),
    ("Cy", 8.6, 0.95),
    ("Dee", 8.1, 0.6),
    ("Eli", 7.7, 0.8),
    ("Fay", 7.0, 0.9),
    ("Gus", 6.4, 0.45),
    ("Hal", 5.0, 0.7),
]


def roster_csv(people=PEOPLE, **statuses):
    rows = [f"{name},{score},{chance},{statuses.get(name, '')}" for name, score, chance in people]
    return "\n".join(["Name,Score,Probability,Status", *rows]).encode()


def small_scenario(statuses=None, **settings):
    roster = read_roster(roster_csv(**statuses or {}))
    return Scenario.for_roster(roster, target=3).with_settings(**settings)


AREAS = {"Ada": "Theory", "Ben": "Systems", "Cy": "theory", "Dee": "Systems; Theory", "Eli": "Systems", "Hal": "Theory"}


def roster_with_areas(**areas):
    """Fay and Gus have no area, and Dee has two."""
    rows = [f"{name},{score},{chance},{(AREAS | areas).get(name, '')}" for name, score, chance in PEOPLE]
    return "\n".join(["Name,Score,Probability,Area", *rows]).encode()


def scenario_by_area(areas=None, **settings):
    scenario = Scenario.for_roster(read_roster(roster_with_areas(**areas or {})), target=3)
    return scenario.with_settings(**{"area_seats": (("Systems", 2), ("Theory", 1))} | settings)


def scenario_with_everything(statuses=None, **settings):
    """Every page has its columns. Each offer costs 100, and the areas alternate, starting with Theory."""
    rows = ["Name,Score,Probability,Status,Area,Cost,Effort,Outcomes"]
    for place, (name, score, chance) in enumerate(PEOPLE):
        area = "Systems" if place % 2 else "Theory"
        rows.append(f"{name},{score},{chance},{(statuses or {}).get(name, '')},{area},100,1,{90 + place}")
    return Scenario.for_roster(read_roster("\n".join(rows).encode()), target=3).with_settings(**settings)


def rounds_of(scenario):
    return offer_rounds(scenario.roster, scenario.settings)
