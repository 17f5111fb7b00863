"""A season in format 3: the second of three rounds is sent, and an offer of the first is still open."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core.scenario import make_plan
from recruit_core.scenario.workbook import export_workbook
from tests.scenario.frozen import exported, exported_again, stored, updated


@pytest.mark.parametrize("opened", [stored, exported, exported_again, updated])
def test_it_opens_whole(opened):
    scenario = opened(3)
    settings = scenario.settings
    assert (settings.rounds, settings.fade, settings.answer_rate, settings.one_per_seat) == (3, 0.2, 0.5, True)
    assert (settings.current_round, settings.round_sent, scenario.method) == (2, True, "call-list")
    assert dict(settings.sent_in) == {"Ada": 1, "Ben": 1, "Cy": 2, "Dee": 1}
    assert make_plan(scenario).headline == "Round 2 of 3 is sent: 1 has accepted and 2 are pending."


def test_the_sheets_show_the_season():
    book = load_workbook(BytesIO(export_workbook(stored(3))))
    rows = {name: [[cell for cell in row if cell is not None] for row in book[name].values] for name in book.sheetnames}
    assert [row[:3] for row in rows["Offers"][1:]] == [
        ["Pending", 1, "Ada"],
        ["Pending", 2, "Cy"],
        ["Accepted", 1, "Dee"],
    ]
    for line in (["Rounds of offers", 3], ["Replies in before the next round", 0.5], ["Offers to make now", 0]):
        assert line in rows["Summary"]
    assert ["3 have accepted", "Make no more offers", pytest.approx(0.5 * 0.3 * 0.5 * 0.76)] in rows["Waitlist"]
    first = next(row for row in rows["Waitlist"] if row[:1] == [1])
    # Fay follows if either open offer is declined in time.
    assert first[:4] == [1, "Fay", "Fay", pytest.approx(1 - (1 - 0.5 * 0.7) * (1 - 0.5 * 0.24))]
