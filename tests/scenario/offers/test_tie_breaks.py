"""The committee breaks a tie by a column or by hand, and that is then its order everywhere."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import RecruitError, read_roster
from recruit_core.roster import Candidate
from recruit_core.roster.display import as_read
from recruit_core.roster.editing import with_rules
from recruit_core.roster.ranking import is_ordered, level_scores, rank_people
from recruit_core.roster.tie_breaking import (
    list_tie_breakers,
    tie_break_of,
    with_order_given,
    with_tie_break,
    without_order_given,
)
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.anonymous import anonymised, as_shown
from recruit_core.scenario.budget.planning import make_budget_plan
from recruit_core.scenario.model import following, with_budget
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.close_calls import Decider, find_close_calls, own_scores
from recruit_core.scenario.offers.order import order_after
from recruit_core.scenario.offers.tie_breaking import with_calls_settled
from recruit_core.scenario.steps import what_differs
from recruit_core.wording.offers.close_calls import describe_close_calls
from recruit_core.wording.offers.waitlist import introduce_list
from tests.cli.running import as_json, recruit
from tests.reviewers.pools import simulate
from tests.roster.files import csv
from tests.scenario.ranked import memo
from tests.scenario.weekly import KEPT, typed_in_excel, update

HEADER = "Name,Score,Chance,GPA,Interview rank,Visited,Applied date,Cost,Notes"
ROWS = [
    "Ada,5,0.5,3.1,1,yes,2027-01-09,10,",
    "Ben,4,0.5,3.2,3,no,2027-01-07,10,Late",
    "Cy,4,0.5,3.5,5,no,2027-01-02,10,",
    "Dee,4,0.5,,2,no,2027-01-05,10,",
    "Eli,4,0.5,3.9,4,yes,2027-01-04,10,",
    "Fay,3,0.5,4.0,6,no,2027-01-01,10,Keen",
]
BY_GPA = ["Ada", "Eli", "Cy", "Ben", "Dee", "Fay"]


def search(file=None, **settings):
    roster = read_roster(file or csv(HEADER, *ROWS))
    return replace(Scenario.for_roster(roster, 2), method="in-order").with_settings(**{"max_offers": 3} | settings)


def by(scenario, header, direction=None):
    return following(scenario, with_tie_break(scenario.roster, header, direction))


def by_hand(scenario, **numbers):
    return following(scenario, with_order_given(scenario.roster, numbers))


def order(scenario):
    return [scenario.roster.names[index] for index in order_after(scenario.roster, scenario.settings.departures)]


def said(scenario):
    plan = make_plan(scenario)
    return describe_close_calls(plan, find_close_calls(plan))


@pytest.mark.parametrize(
    ("header", "direction", "tied"),
    [
        ("GPA", None, "Eli Cy Ben Dee"),
        ("GPA", "lower", "Ben Cy Eli Dee"),
        ("Interview rank", None, "Dee Ben Eli Cy"),
        ("Visited", None, "Eli Ben Cy Dee"),
        ("Applied date", None, "Cy Eli Dee Ben"),
    ],
)
def test_a_column_decides_only_between_equal_scores(header, direction, tied):
    scenario = by(search(), header, direction)
    assert order(scenario) == ["Ada", *tied.split(), "Fay"]
    assert as_read(scenario.roster)["Name"] == ["Ada", "Ben", "Cy", "Dee", "Eli", "Fay"]
    assert not scenario.roster.questions


def test_only_columns_that_can_be_sorted_are_offered():
    assert list_tie_breakers(search().roster) == ["GPA", "Interview rank", "Visited", "Applied date"]


def test_a_column_that_breaks_ties_goes_on_holding_its_own_field():
    file = csv("Name,R1,R2,Chance", "Ada,3,5,0.2", "Ben,5,3,0.6", "Cy,4,4,0.4")
    roster = read_roster(file, columns={"tie-break": "R2"})
    assert (order(Scenario.for_roster(roster)), roster.values, roster.questions) == (["Ada", "Cy", "Ben"], (4,) * 3, ())
    assert update(Scenario.for_roster(roster), file).roster.candidates == roster.candidates


@pytest.mark.parametrize(
    "timing",
    [{}, {"loss": "L2"}, {"rounds": 3, "fade": 0.1}, {"closes": "2027-03-15", "today": "2027-02-01", "reply_days": 14}],
)
def test_every_method_and_the_waitlist_follow_it(timing):
    plan = make_plan(by(search(**timing), "GPA"))
    assert len(plan.slates) > 4
    for key, slate in plan.slates.items():
        asked = plan.names([*plan.ranked(slate.selected), *slate.waitlist])
        tied = [name for name in asked if name in BY_GPA[1:5]]
        assert tied == BY_GPA[1 : 1 + len(tied)], key
    assert any(0 < len(set(plan.names(slate.selected)) & set(BY_GPA[1:5])) < 4 for slate in plan.slates.values())


def test_the_budget_page_follows_it():
    plan = make_budget_plan(with_budget(by(search(), "GPA"), amount=20))
    assert sorted(plan.names(plan.chosen.selected)) == ["Ada", "Eli"]


def test_the_tie_break_comes_before_the_chance():
    scenario = search(csv(HEADER, *ROWS).replace(b"Ben,4,0.5", b"Ben,4,0.9"), max_offers=2)
    assert said(scenario)[0].endswith("Until then, it goes by who is likelier to accept.")
    plan = make_plan(by(scenario, "GPA"))
    assert plan.names([*plan.new_offers, *call_list(plan).people]) == BY_GPA


def test_the_rows_never_decide_in_silence():
    plan = make_plan(search())
    tie = (
        "A tie for the committee to break: 4 people have the same score, and Ben and Cy get an offer, but Dee and Eli "
        "do not. Until then, the order of the rows decides."
    )
    assert tie in plan.notices
    assert "4 candidates are tied for 2 offers. The tie is not broken, so it goes by the order of" in memo(
        plan.scenario
    )
    assert "and then the earlier row" in introduce_list(plan, call_list(plan))
    broken = make_plan(by(search(), "GPA"))
    assert "rows" not in " ".join([*broken.notices, memo(broken.scenario), introduce_list(broken, call_list(broken))])
    assert said(broken.scenario) == ["At the line, 4 people whose scores are tied or close go by “GPA”, highest first."]
    assert "It breaks ties by “GPA”, highest first." in memo(broken.scenario)


def test_a_tie_that_the_column_leaves_is_still_open():
    assert "3 people have the same score, and Ben gets an offer, but Cy and Dee" in said(by(search(), "Visited"))[0]


def test_once_the_offers_are_out_the_tie_is_about_who_is_next():
    scenario = search().with_offers_sent(["Ada", "Ben", "Cy"])
    assert said(scenario) == [
        "A tie for the committee to break: 2 people have the same score, and Dee is next in line. Until then, the "
        "order of the rows decides."
    ]


@pytest.mark.parametrize("settle", [lambda now: by(now, "GPA"), lambda now: by_hand(now, Eli=1, Dee=2)])
def test_breaking_a_tie_later_does_not_make_an_earlier_offer_pass_anyone_over(settle):
    scenario = settle(search().with_offers_sent(["Ada", "Ben", "Cy"])).with_statuses({"Ada": "declined"})
    plan = make_plan(scenario)
    assert plan.names(plan.new_offers) == ["Eli"]
    assert "The committee's order is kept: nobody is passed over." in memo(scenario, plan)


def test_each_area_has_a_line_of_its_own():
    rows = [f"{area}{number},{score},1,{area}" for area in "XY" for number, score in enumerate([5, 4, 4, 3])]
    scenario = search(csv("Name,Score,Chance,Area", *rows), target=4, max_offers=None, area_seats={"X": 2, "Y": 2})
    plan = make_plan(scenario)
    calls = [(call.area, plan.names(call.inside), plan.names(call.outside)) for call in find_close_calls(plan)]
    assert calls == [("X", ["X1"], ["X2"]), ("Y", ["Y1"], ["Y2"])]


def test_an_order_by_hand_comes_first_and_blanks_come_after():
    scenario = by_hand(by(search(), "GPA"), Dee=1, Ben=2, Cy=None, Eli=None)
    assert order(scenario) == ["Ada", "Dee", "Ben", "Eli", "Cy", "Fay"]
    assert said(scenario) == ["At the line, 4 people whose scores are tied or close go in the order that you gave."]
    assert order(following(scenario, without_order_given(scenario.roster))) == BY_GPA
    assert what_differs(search(), scenario) == ["the tie-break"]


MARKED = ["Name,R1,R2,Chance", "Ada,5,5,1", "Ben,5,3.4,1", "Cy,3.2,5,1", "Dee,5,3,1", "Eli,2.8,5,1", "Fay,1,3,1"]


def scores(scenario):
    return pytest.approx(dict(zip(scenario.roster.names, scenario.roster.values, strict=True)))


def test_an_order_against_close_scores_levels_just_those_concerned():
    scenario = by_hand(search(csv(*MARKED)), Ben=1, Dee=2, Cy=3, Eli=4)
    assert scores(scenario) == {"Ada": 5, "Ben": 4.2, "Cy": 4.05, "Dee": 4.05, "Eli": 3.9, "Fay": 2}
    assert scenario.roster.notices[-1].endswith("That changes 2 scores.")
    plan = make_plan(scenario.with_settings(target=3))
    assert plan.names(plan.new_offers) == plan.names(plan.ranked(plan.best.selected)) == ["Ada", "Ben", "Dee"]
    assert "Where that goes against slightly different scores, they count as equal." in memo(scenario)


@pytest.mark.parametrize(
    ("rows", "before", "after"),
    [(MARKED, "Ben,5,3.4", "Ben,1,1"), ([HEADER, *ROWS], "Ben,4,", "Ben,1,")],
    ids=["reviewers", "one score"],
)
def test_someone_whose_score_leaves_the_others_goes_by_it_and_drags_nobody_along(rows, before, after):
    scenario = update(
        by_hand(search(csv(*rows)), Ben=1, Dee=2, Cy=3, Eli=4), csv(*rows).replace(*map(str.encode, (before, after)))
    )
    assert order(scenario) == ["Ada", "Dee", "Cy", "Eli", "Fay", "Ben"]
    assert min(scenario.roster.values) == 1
    assert scenario.roster.notices[-1].endswith("go by their scores: Ben.")


def test_two_ties_that_are_each_numbered_from_1_do_not_mix():
    rows = ["Ada,4.5,2", "Ben,4.5,1", "Cy,4.2,", "Dee,3,2", "Eli,3,1"]
    scenario = search(csv("Name,Score,Order at the line,Chance", *(f"{row},0.5" for row in rows)))
    assert order(scenario) == ["Ben", "Ada", "Cy", "Eli", "Dee"]
    assert (sorted(scenario.roster.values), scenario.roster.notices) == ([3, 3, 4.2, 4.5, 4.5], ())


def test_an_order_given_before_the_correction_does_not_undo_it():
    plain = replace(Scenario.for_roster(simulate().roster(), 18), method="in-order", compare=False)
    plan = make_plan(plain)
    [call] = find_close_calls(plan)
    ordered = by_hand(plain, **{person: -number for number, person in enumerate(plan.ids(call.people))}).roster
    corrected = with_rules(ordered, adjust_reviewers=True)
    moved = np.abs(np.array(corrected.values) - own_scores(corrected))
    assert 0 < moved.max() <= 0.27
    assert "go by their scores" in corrected.notices[-1]
    for roster, is_warned in ((corrected, True), (with_rules(corrected, adjust_reviewers=False), False)):
        notices = make_plan(following(plain, roster)).notices
        assert any("before the correction for reviewers was switched" in notice for notice in notices) == is_warned


@settings(max_examples=100)
@given(
    st.lists(st.tuples(st.integers(1, 12), st.none() | st.integers(1, 9)), min_size=2, max_size=9), st.integers(0, 12)
)
def test_levelling_keeps_within_its_reach_and_meets_the_order_wherever_that_allows(people, reach):
    given = [Candidate(str(k), str(k), score, line_order=number) for k, (score, number) in enumerate(people)]
    levelled, released = level_scores(given, reach)
    assert all(abs(now.value - was.value) <= reach * is_ordered(was) for was, now in zip(given, levelled, strict=True))
    assert sum(person.value for person in levelled) == pytest.approx(sum(score for score, _ in people))
    if reach == 12:
        ranks = rank_people(levelled)
        numbered = [(number, ranks[k]) for k, (_, number) in enumerate(people) if number]
        assert not released
        assert all(one[1] < other[1] for one in numbered for other in numbered if one[0] < other[0])


def test_an_order_outlasts_a_time_in_which_the_scores_are_apart():
    scenario = by_hand(search(), Eli=1, Dee=2, Cy=3, Ben=4)
    apart = by(update(scenario, csv(HEADER, *ROWS).replace(b"Eli,4,", b"Eli,1,")), "GPA")
    assert order(update(apart, csv(HEADER, *ROWS))) == order(scenario) == ["Ada", "Eli", "Dee", "Cy", "Ben", "Fay"]


def test_a_column_alone_is_no_order_of_the_committees():
    scenario = by(search().with_offers_sent(["Ada", "Ben"]), "GPA")
    assert order(scenario) == ["Ada", "Ben", "Eli", "Cy", "Dee", "Fay"]
    assert "settled the order" not in memo(scenario)


@pytest.mark.parametrize("tiers", ["C A B", "III I II", "Low High Medium", "Weak Outstanding Good", "3 1 2"])
def test_the_best_tier_breaks_a_tie_first(tiers):
    rows = [f"{name},4,0.5,{tier}" for name, tier in zip(["Ada", "Ben", "Cy"], tiers.split(), strict=True)]
    assert order(by(search(csv("Name,Score,Chance,Tier", *rows)), "Tier")) == ["Ben", "Cy", "Ada"]


@pytest.mark.parametrize("how", KEPT)
def test_it_is_saved_and_follows_an_update_that_lacks_the_column_or_sorts_the_rows(how):
    scenario = KEPT[how](by_hand(by(search(), "GPA", "lower"), Dee=1))
    assert order(scenario) == ["Ada", "Dee", "Ben", "Cy", "Eli", "Fay"]
    shorter = csv(*(",".join(row.split(",")[:3]) for row in [HEADER, *reversed(ROWS)]))
    assert order(update(scenario, shorter)) == order(scenario)
    joined = update(scenario, csv(HEADER, *ROWS, "Gus,4,0.5,3.3,7,no,2027-01-11,10,"))
    assert order(joined) == ["Ada", "Dee", "Ben", "Gus", "Cy", "Eli", "Fay"]


def test_the_order_can_be_typed_in_excel_and_a_bad_cell_is_named():
    scenario = by(search(), "GPA")
    assert order(typed_in_excel(scenario, J1="Order at the line", J5=1, D1="Grade average"))[:3] == [
        "Ada",
        "Dee",
        "Eli",
    ]
    with pytest.raises(RecruitError, match=r"J5 \(Order at the line\) holds \"first\""):
        make_plan(typed_in_excel(scenario, J1="Order at the line", J5="first"))


def test_links_keep_the_order_and_a_nameless_one_holds_no_figure_of_the_column():
    scenario = by_hand(by(search(), "GPA", "lower"), Dee=1)
    nameless = anonymised(scenario)
    assert order(as_shown(scenario, [])) == order(scenario)
    assert order_after(nameless.roster, ()) == order_after(scenario.roster, ())
    assert "3.9" not in str(nameless.roster.to_dict())


def test_a_cell_that_is_no_figure_goes_last_and_is_named():
    roster = with_tie_break(read_roster(csv(HEADER, *ROWS).replace(b"3.9", b"ask")), "GPA")
    assert "These cells hold no figure, and so go last, as blanks do: D6." in roster.notices[-1]
    assert tie_break_of(with_tie_break(roster, None)) is None


@pytest.mark.parametrize("seed", range(3))
def test_those_too_close_to_call_are_those_whom_the_noise_reverses_four_times_in_ten(seed):
    pool = simulate(seed=seed)
    scenario = replace(Scenario.for_roster(pool.roster(adjust_reviewers=True), 22), method="in-order", compare=False)
    plan = make_plan(scenario)
    [call] = find_close_calls(plan)
    scores = plan.problem.values
    widest = max(scores[call.inside[0]] - scores[call.outside[0]], scores[call.inside[-1]] - scores[call.outside[-1]])
    errors = scores - pool.qualities
    reversed_by_noise = np.mean(errors[:, None] - errors > widest)
    assert 0.37 < reversed_by_noise < 0.43
    settled = make_plan(with_calls_settled(scenario, "GPA", None, [plan.ids(call.people)]))
    [now] = find_close_calls(settled)
    grades = [
        pool.grades[int(name[-3:])].round(2) for name in settled.names(now.people) if name in plan.ids(call.people)
    ]
    assert (now.decider, grades) == (Decider.COMMITTEE, sorted(grades, reverse=True))


def test_the_command_line_shows_the_tie_and_breaks_it(tmp_path):
    file = tmp_path / "tied.csv"
    file.write_bytes(csv(HEADER, *ROWS))
    flags = ["--target", 2, "--max-offers", 3, "--method", "in-order"]
    assert '--column "tie break=HEADER"' in recruit("plan", file, *flags).stdout
    tie = {"area": None, "above": ["Ben", "Cy"], "below": ["Dee", "Eli"], "next_in_line": False, "decided_by": "rows"}
    assert as_json("plan", file, *flags)["close_calls"] == [tie]
    broken = as_json("plan", file, *flags, "--column", "tie break=GPA")["close_calls"]
    assert broken == [tie | {"above": ["Eli", "Cy"], "below": ["Ben", "Dee"], "decided_by": "column"}]


def test_a_season_that_is_over_has_no_line():
    scenario = search(closes=date(2027, 3, 15), today=date(2027, 2, 1), closed_on=date(2027, 2, 1))
    assert said(scenario) == []


@pytest.mark.parametrize("headers", ["Tier,Rank", "Band,Rank within band"])
@pytest.mark.parametrize("tiers", ["ABC", "123", ["Tier 1", "Tier 2", "Tier 3"]])
def test_a_rank_that_starts_again_in_each_tier_only_breaks_its_ties(tiers, headers):
    people = [("Dee", 1, 2), ("Ben", 0, 2), ("Eli", 2, 1), ("Cy", 1, 1), ("Ada", 0, 1), ("Fay", 2, 2)]
    scenario = search(csv(f"Name,{headers},Chance", *(f"{n},{tiers[tier]},{rank},0.5" for n, tier, rank in people)))
    assert order(scenario) == ["Ada", "Ben", "Cy", "Dee", "Eli", "Fay"]
    assert order(KEPT["exported"](scenario)) == order(scenario)
