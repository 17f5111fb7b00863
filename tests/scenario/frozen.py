"""The ways to open a format's frozen files, which hold a plan for `rosters.PEOPLE`."""

import json
from pathlib import Path

from recruit_core.scenario import codec
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.scenario.rosters import PEOPLE, roster_csv

DATA = Path(__file__).parents[1] / "data"


def stored(version):
    return codec.decode(json.loads((DATA / f"scenario-{version}.json").read_text("utf-8")))


def exported(version):
    return open_scenario(DATA / f"workbook-{version}.xlsx")


def exported_again(version):
    return open_scenario(export_workbook(stored(version)))


def updated(version):
    return update_scenario(exported(version), roster_csv(PEOPLE)).scenario
