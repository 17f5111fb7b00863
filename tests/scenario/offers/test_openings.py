"""What would bring someone in: each sentence is read as a chair would, carried out, and the plan made again."""

import re
from dataclasses import replace
from itertools import combinations

import pytest

from recruit_core.roster import Reply
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_budget, with_method
from recruit_core.scenario.offers.decisions import first_left_out
from tests.scenario.offers.asking import ways_in
from tests.scenario.offers.claims import NAMES
from tests.scenario.offers.test_line import AREAS, FINALISTS, finalists

SCORED = FINALISTS.replace("Rank", "Score").replace(",1,", ",9,").replace(",2,", ",8,").replace(",3,", ",7.5,")
SCORED = SCORED.replace(",6,", ",3.5,").replace(",7,", ",3,")


def gets_an_offer(scenario, index):
    return index in make_plan(replace(scenario, compare=False)).chosen.selected


def carry_out(scenario, words):
    """The scenario after every change of setting in the `words`."""
    settings = scenario.settings
    if found := re.search(r"(one|\d+) more seats?( both for (\w+))?", words):
        more = 1 if found[1] == "one" else int(found[1])
        seats = {area: seats + more if area == found[3] else seats for area, seats in settings.area_seats}
        scenario = scenario.with_settings(target=settings.target + more, area_seats=seats)
    if found := re.search(r"limit on risk, such as (\d+)%", words):
        scenario = scenario.with_settings(max_risk=int(found[1]) / 100)
    if found := re.search(r"a limit of (\d+) offers", words):
        scenario = scenario.with_settings(max_offers=int(found[1]))
    if found := re.search(r"a penalty of ([\d.]*\d)", words):
        scenario = scenario.with_settings(penalty=float(found[1]))
    if found := re.search(r"a budget of ([\d,]*\d)", words):
        scenario = with_budget(scenario, amount=float(found[1].replace(",", "")))
    if "no rule of one offer a seat" in words:
        scenario = scenario.with_settings(one_per_seat=False)
    return scenario.with_settings(must=()) if "no pin on" in words else scenario


def counts_in(words, offers):
    """The numbers of acceptances that a sentence speaks of."""
    if "either way" in words:
        return range(offers + 1)
    if found := re.search(r"(?:at most|(exactly)|(\d+) to) (\d+) of the", words):
        return range(int(found[3] if found[1] else found[2] or 0), int(found[3]) + 1)
    return [0] if re.search("(is|are) declined", words) else [offers]


def after_replies(plan, accepting):
    offers = [*plan.new_offers, *plan.pending]
    replies = {NAMES[person]: Reply.ACCEPTED if person in accepting else Reply.DECLINED for person in offers}
    heard = plan.scenario.with_offers_sent(plan.names(plan.new_offers)).with_statuses(replies)
    return heard.with_next_round() if heard.settings.rounds > 1 else heard


def assert_the_news_is_true(plan, index, words):
    """Whoever it is that accepts in the person's own list."""
    offers = [*plan.new_offers, *plan.pending]
    areas = plan.problem.areas or [None] * 7
    own = [person for person in offers if areas[person] == areas[index] or "other areas" not in words]
    others = [person for person in offers if person not in own]
    found = re.search(r"That is if (\d+) accept", words)
    elsewhere = others[: int(found[1])] if found else []
    for count in counts_in(words, len(own)):
        for accepting in combinations(own, count):
            assert gets_an_offer(after_replies(plan, [*accepting, *elsewhere]), index) == ("gets an" in words), words


CASES = [
    ("in-order", {}, "declined|more seat|a penalty"),
    ("in-order", {"rounds": 2, "max_risk": 0.1}, "next round|limit on risk"),
    ("in-order", {"rounds": 3, "one_per_seat": True, "penalty": 9.5}, "next round|more seat|no rule"),
    ("in-order", {"rounds": 2, "budget": 700, "target": 3}, "next round|a budget"),
    ("in-order", {"rounds": 2, "area_seats": AREAS}, "other areas|both for"),
    ("in-order", {"max_offers": 2, "budget": 650, "target": 4}, "a limit of 3 offers and a budget of 900"),
    ("in-order", {"must": ["Gus"], "max_risk": 0.1}, "no pin on Gus"),
    ("best", {"rounds": 2}, "next round|more seat"),
    ("best", {"rounds": 2, "max_offers": 2, "target": 3}, "next round|a limit of 3 offers"),
    ("best", {"budget": 650, "target": 3}, "a budget"),
]


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("method", "settings", "expected"), CASES)
def test_doing_what_is_said_brings_the_person_in(method, settings, expected):
    plan = make_plan(finalists(method, table=SCORED, **settings))
    checked = []
    for index in sorted(set(range(7)) - set(plan.chosen.selected))[: 1 if plan.limit else 2]:
        for words in ways_in(plan, index):
            if "probably" in words or words.startswith("None of"):
                continue
            checked.append(words)
            if "would get an offer" not in words:
                assert_the_news_is_true(plan, index, words)
                continue
            for way in words.split(", or with "):
                assert gets_an_offer(carry_out(plan.scenario, way), index), way
    assert [part for part in expected.split("|") if part not in " ".join(checked)] == []


def test_a_round_that_is_sent_leaves_only_the_replies():
    plan = make_plan(finalists(rounds=2, one_per_seat=True).with_offers_sent(["Ada", "Ben"]))
    assert ways_in(plan, 2) == [
        "Cy gets an offer in the next round if at most 1 of the 2 open offers is accepted and the rest declined."
    ]
    assert ways_in(plan, 6) == ["Even if both open offers are declined, Gus gets no offer in the next round."]


def test_someone_whose_own_area_has_no_offer_out_hears_of_everyone_s_replies():
    plan = make_plan(finalists(rounds=2, area_seats=AREAS).with_offers_sent(["Ada", "Cy"]))
    (words,) = ways_in(plan, 1)
    assert words == "Ben gets an offer in the next round if both open offers are declined."
    assert_the_news_is_true(plan, 1, words)


def test_nothing_is_said_of_those_who_are_in_or_pinned_out():
    plan = make_plan(finalists(never=["Gus"]))
    assert [ways_in(plan, index) for index in (0, 6)] == [[], []]


@pytest.mark.slow
def test_on_a_long_roster_the_number_of_acceptances_is_the_highest_that_will_do():
    scenario = with_method(replace(Scenario.for_sample("phd"), compare=False), "in-order").with_settings(rounds=2)
    plan = make_plan(scenario)
    index = first_left_out(plan)
    most = int(re.search(r"at most (\d+) of the", ways_in(plan, index)[0])[1])
    offers = plan.ids(plan.new_offers)
    sent = scenario.with_offers_sent(offers)

    def is_asked(count):
        replies = dict.fromkeys(offers, Reply.DECLINED) | dict.fromkeys(offers[:count], Reply.ACCEPTED)
        return gets_an_offer(sent.with_statuses(replies).with_next_round(), index)

    assert [is_asked(count) for count in (most // 3, most - 1, most, most + 1)] == [True, True, True, False]
