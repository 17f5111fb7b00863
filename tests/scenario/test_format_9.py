"""A season by date, with dated offers, a leaning, a deferral, a note, a last day and a rule for not arriving."""

from datetime import date

import pytest

from recruit_core import Detail
from recruit_core.scenario import make_plan
from recruit_core.scenario.replies import notes_by_id
from tests.scenario.frozen import exported, exported_again, stored


@pytest.mark.parametrize("opened", [stored, exported, exported_again])
def test_it_opens_whole(opened):
    scenario = opened(9)
    settings = scenario.settings
    assert (settings.today, settings.closes) == (date(2027, 2, 10), date(2027, 4, 15))
    assert (settings.reply_days, settings.weekly_fade, settings.max_risk) == (14, 0.05, 0.2)
    ada, ben, cy, dee, eli, _, gus, _ = scenario.roster.candidates
    assert (ada.offer_date, ada.reply_by) == (date(2027, 2, 1), date(2027, 2, 22))
    assert (ben.reply_date, gus.available_until) == (date(2027, 2, 4), date(2027, 2, 20))
    details = [person.detail for person in (ada, ben, dee, eli)]
    assert details == [Detail.LEANING_YES, Detail.DEFERRED, Detail.LEANING_NO, Detail.LEFT]
    assert (notes_by_id(scenario.roster), cy.not_arriving) == ({"Ada": "Visiting again"}, 0.25)
    assert list(scenario.roster.rules.not_arriving.values()) == [0.1]
    assert list(make_plan(scenario).problem.probabilities[[0, 2, 3]]) == pytest.approx([0.8, 0.75, 0.3])
