"""Every figure in the dean's report and the working copy, against a list of all the ways that the replies can fall."""

import math
from dataclasses import dataclass
from itertools import product

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from tests.scenario.rosters import roster_csv
from tests.scenario.test_dean import sheet_of, text_of
from tests.scenario.test_sheets import bars, exported, table, values

PEOPLE = {
    "Ada": (9.5, 0.3, "Theory"),
    "Ben": (9.0, 0.6, "Systems"),
    "Cy": (8.5, 0.9, "Theory"),
    "Dee": (8.0, 0.47, "Systems"),
    "Eli": (7.0, 0.8, "Systems"),
}
OVER = 30
UNDER = 4
IN_AN_AREA = 2
LIKELY = "Likely to accept"


@dataclass(frozen=True)
class Case:
    """`replies` holds (chance, who accepts) for each way that the season can end."""

    scenario: Scenario
    seats: int
    replies: list[tuple[float, list[str]]]

    def mean(self, figure):
        return sum(chance * figure(accepted) for chance, accepted in self.replies)

    def chances(self, seats, area=None):
        """The chances of an empty seat, of exactly full and of going over."""
        sizes = [(chance, heads(accepted, area)) for chance, accepted in self.replies]
        return (
            sum(chance for chance, size in sizes if size < seats),
            sum(chance for chance, size in sizes if size == seats),
            sum(chance for chance, size in sizes if size > seats),
        )

    def penalty(self, accepted):
        size = len(accepted)
        in_areas = sum(abs(heads(accepted, area) - seats) for area, seats in self.scenario.settings.area_seats)
        return OVER * max(0, size - self.seats) + UNDER * max(0, self.seats - size) + IN_AN_AREA * in_areas


def heads(accepted, area):
    return sum(area in (None, PEOPLE[name][2]) for name in accepted)


def all_replies(chances):
    """(chance, who accepts) for each way that people with these chances, by name, can reply."""
    found = []
    for answers in product([True, False], repeat=len(chances)):
        said = list(zip(chances, answers, strict=True))
        chance = math.prod(chances[name] if yes else 1 - chances[name] for name, yes in said)
        found.append((chance, [name for name, yes in said if yes]))
    return found


def scenario_of(seats, statuses, **settings):
    rows = [f"{name},{','.join(map(str, facts))},{statuses.get(name, '')}" for name, facts in PEOPLE.items()]
    roster = read_roster("\n".join(["Name,Score,Probability,Area,Status", *rows]).encode())
    return Scenario.for_roster(roster, seats).with_settings(loss="L1", penalty=OVER, under_penalty=UNDER, **settings)


def batch(**settings):
    """Cy has accepted, Ben is pending, and the chair adds Ada and Dee."""
    scenario = scenario_of(3, {"Cy": "Accepted", "Ben": "Pending"}, **settings).with_own_slate(["Ada", "Dee"])
    return Case(scenario, 3, all_replies({"Ada": 0.3, "Ben": 0.6, "Cy": 1, "Dee": 0.47}))


def areas():
    return batch(area_seats=(("Systems", 1), ("Theory", 2)), area_penalty=IN_AN_AREA)


def season():
    """Ben is pending, and Ada gets an offer now. If both decline then Eli gets one, at half the chance."""
    scenario = scenario_of(1, {"Ben": "Pending"}, rounds=2, fade=0.5, must=("Ada",), never=("Cy", "Dee"))
    first_round = all_replies({"Ada": 0.3, "Ben": 0.6})
    second_round = [(0.7 * 0.4 * chance, accepted) for chance, accepted in all_replies({"Eli": 0.4})]
    return Case(scenario, 1, [(chance, accepted) for chance, accepted in first_round if accepted] + second_round)


each_case = pytest.mark.parametrize("case", [batch(), areas(), season()], ids=["batch", "areas", "season"])


def by_header(sheet, first_header):
    """The rows of a table, each by its headers."""
    headers = next(row for row in sheet.values if row[0] == first_header)
    return [dict(zip(headers, row, strict=True)) for row in values(table(sheet, first_header), len(headers))]


@each_case
def test_the_report_gives_each_risk_under_its_own_name(case):
    under, full, over = (f"{chance:.0%}" for chance in case.chances(case.seats))
    assert len({under, full, over}) == 3
    sheet = sheet_of(case.scenario)
    risk = by_header(sheet, LIKELY)[0]
    assert risk["Chance of an empty seat"] == under
    assert risk["Chance of exactly full"] == full
    assert risk["Chance of going over"] == over
    said = text_of(sheet)
    size = round(case.mean(len), 1)
    people = "1 person" if size == 1 else f"{size:g} people"
    assert f"We expect to end with {people} for {case.seats} seat" in said
    assert f" {over} chance of going over and a {under} chance of falling short." in said
    assert f"The risk, for {case.seats} seat" in said
    heights, _ = bars(sheet)
    assert heights == pytest.approx([case.chances(size)[1] for size in range(len(heights))])
    assert sum(heights) == pytest.approx(1)


def test_the_report_counts_the_people_and_gives_the_assumed_figures():
    sheet = sheet_of(areas().scenario)
    assert by_header(sheet, LIKELY)[0][LIKELY] == "1 to 3 (92% chance)"
    said = text_of(sheet)
    assert "To get an offer now (2)\nSystems\nDee\nTheory\nAda\nAccepted (1)\nTheory\nCy\n" in said
    assert "Offer made, no answer yet (1)\nSystems\nBen\n" in said
    for part in (
        "We plan to make 2 more offers now.",
        "The scores of the 5 candidates are the committee's",
        "we have 4 people for 3 seats: 1 too many",
        "the average chance of accepting is 46%.",
        "One person too many is taken to cost about as much as 3.2 top candidates bring.",
        "An empty seat is taken to cost about 42% of what a top candidate brings",
        "there is taken to cost about 21% of what a top candidate brings",
    ):
        assert part in said


@pytest.mark.parametrize(("loss", "or_under"), [("L1+", ""), ("L2+", ""), ("L1", " or too few"), ("L2", " or too few")])
def test_the_report_says_whether_an_area_is_charged_for_falling_short(loss, or_under):
    said = text_of(sheet_of(areas().scenario.with_settings(loss=loss)))
    assert f"one too many{or_under} there is taken to cost about 21% of what a top candidate brings." in said


def test_under_a_limit_on_risk_the_report_still_says_that_an_areas_misses_are_squared():
    assert "Missing by two costs four times" in text_of(
        sheet_of(areas().scenario.with_settings(loss="L2+", max_risk=0.3))
    )


def test_each_area_has_its_own_figures_in_both_workbooks():
    case = areas()
    # Systems has Ben and Dee for one seat. Theory has Cy, who has accepted, and Ada for two.
    report = values(table(sheet_of(case.scenario), "Area"), 4)
    assert report == [("Systems", "1", "1.1", "28%"), ("Theory", "2", "1.3", "0%")]
    sheet = exported(case.scenario)["Areas"]
    for row, (area, seats) in zip(by_header(sheet, "Area"), case.scenario.settings.area_seats, strict=True):
        under, _, over = case.chances(seats, area)
        assert (row["Area"], row["Seats"], row["Accepted or pending"], row["Offers now"]) == (area, seats, 1, 1)
        assert (row["Chance under"], row["Chance over"]) == pytest.approx((under, over))
        assert row["Expected class"] == pytest.approx(sum(chance * heads(yes, area) for chance, yes in case.replies))
    assert bars(sheet)[0] == pytest.approx([0.282, 0])
    sizes = by_header(sheet, "Acceptances")
    assert [row["Acceptances"] for row in sizes] == [0, 1, 2]
    assert [row["Systems"] for row in sizes] == pytest.approx(case.chances(1, "Systems"))
    assert [row["Theory"] for row in sizes] == pytest.approx([0, 0.7, 0.3])


@each_case
def test_the_working_copy_gives_each_figure_under_its_own_name(case):
    under, _, over = case.chances(case.seats)
    score = case.mean(lambda accepted: sum(PEOPLE[name][0] for name in accepted))
    penalty = case.mean(case.penalty)
    book = exported(case.scenario)
    summary = dict(values(table(book["Summary"], "What to expect"), 2))
    name = dict(values(table(book["Summary"], "Settings"), 2))["Chosen slate"]
    (chosen,) = (row for row in by_header(book["Comparison"], "Method") if row["Method"] == name)
    for in_summary, in_comparison, figure in [
        ("Expected acceptances", "Expected acceptances", case.mean(len)),
        ("Chance of going over", "Chance over", over),
        ("Chance of an empty seat", "Chance under", under),
        ("Expected value (total score of those who accept)", "Expected value", score),
        ("Expected penalty", "Expected penalty", penalty),
        ("Utility (value less penalty)", "Utility", score - penalty),
    ]:
        assert (summary[in_summary], chosen[in_comparison]) == pytest.approx((figure, figure))
    assert f" {over:.0%} chance of going over and a {under:.0%} chance of falling short." in text_of(book["Summary"])
    for row in by_header(book["Distribution"], "Acceptances"):
        fewer, exactly, _ = case.chances(row["Acceptances"])
        assert (row["Chance"], row["Chance of at least this many"]) == pytest.approx((exactly, 1 - fewer))


def test_a_season_counts_its_later_offers_and_gives_the_chance_of_each():
    scenario = season().scenario
    book = exported(scenario)
    summary = dict(values(table(book["Summary"], "What to expect"), 2))
    assert (summary["Offers to make now"], summary["Offers expected later"]) == pytest.approx((1, 0.28))
    assert values(table(book["Offers"], "Offer"), 3) == [("Offer now", 1, "Ada"), ("Pending", 1, "Ben")]
    (eli,) = by_header(book["Waitlist"], "No.")
    assert (eli["Name"], eli["Score"], eli["Chance of accepting now"]) == ("Eli", 7, 0.8)
    assert eli["Chance of an offer"] == pytest.approx(0.28)
    assert values(table(sheet_of(scenario, waitlist=True), "Name"), 2) == [("Eli", "28%")]


def test_an_offer_keeps_the_round_in_which_it_was_made():
    scenario = scenario_of(2, {}, rounds=3, must=("Ben",)).with_offers_sent(["Ada"]).with_next_round()
    rounds = {row["Name"]: row["Round of the offer"] for row in by_header(exported(scenario)["Offers"], "Offer")}
    assert (rounds["Ada"], rounds["Ben"]) == (1, 2)


def test_a_long_waitlist_ends_where_no_offer_is_in_sight():
    # One offer a round for one seat, so the kth in line is called if k people have declined.
    roster = read_roster(roster_csv([(f"P{number}", 50 - number, 0.35) for number in range(15)]))
    scenario = Scenario.for_roster(roster, 1).with_settings(rounds=8, one_per_seat=True)
    chances = [0.65**declined for declined in range(1, 8)]
    in_the_copy = by_header(exported(scenario)["Waitlist"], "No.")
    assert [row["Chance of an offer"] for row in in_the_copy] == pytest.approx([*chances, 0, 0, 0])
    in_the_report = values(table(sheet_of(scenario, waitlist=True), "Name"), 2)
    assert in_the_report == [(f"P{k}", f"{chance:.0%}") for k, chance in enumerate(chances, 1) if chance >= 0.05]


def test_the_working_copy_gives_the_areas_penalty_each_gap_to_the_best_and_the_area_of_those_who_wait():
    book = exported(areas().scenario.with_own_slate([]))
    assert dict(values(table(book["Summary"], "Settings"), 2))["Penalty in an area"] == IN_AN_AREA
    methods = by_header(book["Comparison"], "Method")
    gaps = [methods[0]["Utility"] - row["Utility"] for row in methods]
    assert max(gaps) > 0
    assert [row["Points behind the best"] for row in methods] == pytest.approx(gaps)
    waiting = {row["Name"]: row["Area"] for row in by_header(book["Waitlist"], "No.")}
    assert waiting == {"Ada": "Theory", "Dee": "Systems", "Eli": "Systems"}
    assert "The chances below are exact." in text_of(book["Distribution"])
