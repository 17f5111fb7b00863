"""A season in format 7, whose record has every kind of entry that it had, after one update."""

from typing import get_args

import pytest

from recruit_core.roster.model import record_of
from recruit_core.roster.record.entries import Departed, Fact
from recruit_core.scenario.screening.log import with_earlier_costs
from recruit_core.wording.record import list_entries, list_updates
from tests.scenario.frozen import exported, exported_again, stored
from tests.scenario.weekly import FILE, cells, update


@pytest.mark.parametrize("opened", [stored, exported, exported_again])
def test_it_opens_whole(opened):
    scenario = opened(7)
    assert [(p.name, p.value, p.probability, p.cost, p.reply.value) for p in scenario.roster.candidates] == [
        ("Ada Quill", 8.5, 0.46, 100_000, "accepted"),
        ("Cy Okoro", 6.5, 0.41, 85_000, "open"),
        ("Gil Roy", 3, 0.33, 50_000, "open"),
        ("Bo Renner", 8, 0.45, 90_000, "pending"),
        ("Eli Voss", 5, 0.38, 60_000, "open"),
    ]
    assert (scenario.settings.sent_in, scenario.roster.questions) == ((("Ada Quill", 1), ("Bo Renner", 1)), ())
    assert (scenario.method, scenario.fallback, scenario.awaits_seats) == ("best", "best", False)
    assert not (scenario.budget.limits_plan or scenario.settings.departures or scenario.settings.chance_shift)
    assert with_earlier_costs(scenario).roster.candidates[1].cost == 80_000
    assert {type(entry.fact) for entry in record_of(scenario.roster).entries} == set(get_args(Fact)) - {Departed}
    assert ("Di Marsh", "Pinned out") in [(line.who, line.what) for line in list_entries(scenario.roster)]
    assert ("Cy Okoro", "6.5") in [(change.who, change.new) for change in list_updates(scenario.roster)[0].changes]


@pytest.mark.parametrize("opened", [stored, exported])
def test_it_remembers_who_left_who_was_removed_and_the_files_spelling(opened):
    after = update(opened(7), FILE + b"\nFay Lund,fay@example.org,4,4,30%,,")
    assert after.roster.names == ("Ada Quill", "Bo Renner", "Cy Okoro", "Di Marsh", "Eli Voss")
    assert (after.settings.never, after.roster.candidates[3].cost) == (("Di Marsh",), 70_000)
    assert cells(after, "Notes")[2] == "typed"
