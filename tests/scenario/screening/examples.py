"""Three people to sound out, few enough to work out by hand."""

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.model import with_screening
from recruit_core.scenario.screening.log import follow_log, record
from recruit_core.scenario.screening.problem import set_up_screening

ROSTER = """ID,Name,Area,Effort,Outcomes,Status
a,Ada,X,1,10: 0.8; 100: 0.2,
b,Ben,X,1,0: 0.5; 100: 0.5,
c,Cy,Y,1,30: 1,
"""


def scenario_of(roster=ROSTER, heard=(), **settings):
    scenario = with_screening(Scenario.for_roster(read_roster(roster.encode()), 1), **{"budget": 2.0} | settings)
    for person, outcome in heard:
        scenario = record(scenario, person, outcome)
    return scenario


def live(scenario):
    return follow_log(set_up_screening(scenario))
