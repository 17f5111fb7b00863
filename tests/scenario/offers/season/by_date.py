"""One small search by date, in each state that a season can reach."""

import re
from datetime import date

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.model import with_budget, with_method
from recruit_core.scenario.offers.area_seats import with_area_seats
from recruit_core.scenario.offers.assumptions import as_new_plan

ROUND = re.compile(r".{0,60}\brounds?\b.{0,40}", re.IGNORECASE)

FINALISTS = """Name,Score,Probability,Cost,Area,Available until,Effort,Low,Likely,High
Ada,9,0.3,300,X,,1,250,300,350
Ben,8.5,0.4,300,Y,,1,250,300,350
Cy,8,0.7,300,X,,1,250,300,350
Dee,7.5,0.5,200,Y,,1,150,200,250
Eli,7,0.4,500,X,{eli},1,450,500,550
Fay,6.5,0.6,100,Y,,1,50,100,150
Gus,6,0.8,100,X,,1,50,100,150"""


def first_day(eli="", **settings):
    """Seven finalists for two posts, on 1 February. `eli` is the last day on which Eli can be asked."""
    scenario = as_new_plan(Scenario.for_roster(read_roster(FINALISTS.format(eli=eli).encode()), 2))
    dates = {"today": date(2027, 2, 1), "closes": date(2027, 3, 15), "reply_days": 14, "weekly_fade": 0.05}
    return scenario.with_settings(**dates | settings)


def mid_season(day=date(2027, 2, 10), **settings):
    """Ada has declined, Ben has not answered, and Cy has accepted."""
    sent = first_day(**settings).with_offers_sent(["Ada", "Ben", "Cy"])
    return sent.with_settings(today=day).with_statuses({"Ada": "declined", "Cy": "accepted"})


def may_not_come(scenario):
    return scenario.with_reply("Cy", "accepted", not_arriving=0.4)


STATES = {
    "first day": first_day,
    "shared deadline": lambda: first_day(reply_days=None),
    "mid-season": lambda: mid_season(reply_days=None),
    "best": lambda: with_method(mid_season(max_offers=3), "best"),
    "last day": lambda: mid_season(date(2027, 3, 15), reply_days=None, max_risk=0.2),
    "past": lambda: mid_season(date(2027, 3, 20), must=("Gus",)),
    "full": lambda: mid_season(max_risk=0.1).with_offers_sent(["Dee"]).with_statuses({"Ben": "accepted"}),
    "closed": lambda: with_method(mid_season().with_settings(closed_on=date(2027, 2, 10)), "best"),
    "limit": lambda: first_day(max_risk=0.1, reply_days=None),
    "limit, best": lambda: with_method(mid_season(max_risk=0.1), "best"),
    "limit broken": lambda: mid_season(max_risk=0.05).with_offers_sent(["Fay", "Gus"]),
    "too many out": lambda: mid_season(one_per_seat=True).with_offers_sent(["Dee"]),
    "areas": lambda: with_area_seats(mid_season(), {"X": 1, "Y": 1}),
    "budget": lambda: with_budget(mid_season(reply_days=None), amount=850),
    "budget apart": lambda: with_budget(first_day(), amount=850, limits_plan=False),
    "own slate": lambda: mid_season().with_own_slate(["Ben", "Cy", "Gus"]),
    "leaning": lambda: mid_season().with_reply("Ben", "leaning no").with_reply("Ada", "deferred"),
    "may not come": lambda: with_method(may_not_come(mid_season()), "best"),
    "deadline": lambda: first_day("2027-02-05"),
    "deadline, best": lambda: with_method(first_day("2027-02-20"), "best"),
    "deadline, pinned": lambda: first_day("2027-02-05", must=("Eli",)),
    "deadline past": lambda: mid_season(eli="2027-02-05", must=("Gus",)),
}
QUICK = ("first day", "mid-season", "past")

WITHOUT_DATES = {
    "one batch": lambda: may_not_come(mid_season(closes=None, today=None)),
    "two rounds": lambda: with_method(may_not_come(mid_season(closes=None, today=None, rounds=2)), "best"),
    "second round": lambda: may_not_come(mid_season(closes=None, today=None, rounds=3)).with_next_round(),
}
"""An acceptance that may not arrive, in plans of the other kinds."""
