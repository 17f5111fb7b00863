"""Scores without the reviewers' leans: from every layout, on the committee's scale, and through a season."""

import json
from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest
from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.roster.editing import with_rules
from recruit_core.roster.model import reading_of
from recruit_core.roster.reviewers.panel import Obstacle
from recruit_core.scenario import Scenario, codec, make_plan
from recruit_core.scenario.anonymous import anonymised, as_shown
from recruit_core.scenario.offers.close_calls import find_crossings
from recruit_core.scenario.workbook import export_workbook
from recruit_core.wording.record import list_entries, list_updates
from tests.cli.running import as_json, recruit
from tests.reviewers.pools import LAYOUTS, as_csv, dealt_by_strength, simulate
from tests.scenario.ranked import memo
from tests.scenario.weekly import KEPT, update

POOL = simulate(150)


def corrected(rows, **keywords):
    return read_roster(as_csv(rows), default_chance=0.4, adjust_reviewers=True, **keywords)


def panel_of(roster):
    return reading_of(roster).panel


def season(layout="pairs", pool=POOL, is_on=True):
    return replace(Scenario.for_roster(pool.roster(layout, adjust_reviewers=is_on), 8), method="in-order")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_score_is_the_mean_of_the_marks_less_their_leans(layout):
    roster = POOL.roster(layout, adjust_reviewers=True)
    leans = {one.name: one.lean for one in panel_of(roster).reviewers}
    by_hand = (POOL.marks - np.array([leans[name] for name in POOL.reviewers])[POOL.panels]).mean(axis=1)
    inside = (by_hand > 2) & (by_hand < 4)
    assert np.array(roster.values)[inside] == pytest.approx(by_hand[inside])
    assert np.corrcoef([leans[name] for name in POOL.reviewers], POOL.leans)[0, 1] > 0.95
    assert POOL.roster(layout).values == pytest.approx(POOL.marks.mean(axis=1))


@pytest.mark.parametrize(
    "headers",
    [
        "Reader 1|Reader 1 score|Reader 2|Reader 2 score|Reader 3|Reader 3 score",
        "Reviewer 1 name|Reviewer 1 rating|Reviewer 2 name|Reviewer 2 rating|Reviewer 3 name|Reviewer 3 rating",
        "Reviewer|Score|Reviewer|Score|Reviewer|Score",
        "First reader|Score 1|Second reader|Score 2|Third reader|Score 3",
        "R1|Mark 1|R2|Mark 2|R3|Mark 3",
    ],
)
def test_pairs_are_found_under_other_headers(headers):
    head, *rows = POOL.rows("pairs")
    assert corrected([head[:3] + headers.split("|"), *rows]).values == corrected([head, *rows]).values


def test_the_names_may_all_come_before_the_marks_and_be_spelt_in_any_case():
    rows = [[*row[:3], *row[3::2], *row[4::2]] for row in POOL.rows("pairs")]
    rows[5][3] = f" {rows[5][3].upper()}"
    assert corrected(rows).values == corrected(POOL.rows("pairs")).values


@pytest.mark.parametrize("form", ["{} score", "Score ({})", "{} (1-5)", "Rating: {}"])
def test_a_header_may_say_more_than_the_name(form):
    head, *rows = POOL.rows("names")
    roster = corrected([head[:3] + [form.format(name) for name in head[3:]], *rows])
    assert sorted(one.name for one in panel_of(roster).reviewers) == POOL.reviewers
    assert roster.values == corrected([head, *rows]).values


@pytest.mark.parametrize(("header", "times"), [("Average", 1), ("Score", 1), ("Total", 3)])
@pytest.mark.parametrize("layout", ["names", "pairs"])
def test_the_sheets_own_mean_or_sum_is_corrected_too(layout, header, times):
    given = [header, *(times * POOL.marks.mean(axis=1)).round(2)]
    roster = corrected([[*row, cell] for row, cell in zip(POOL.rows(layout), given, strict=True)])
    factor = times if "score" in roster.columns else 1
    assert "score" in roster.columns or layout == "pairs"
    assert roster.values == pytest.approx(factor * np.array(corrected(POOL.rows(layout)).values), abs=0.005)


def test_a_score_that_the_committee_made_otherwise_stays():
    given = ["Score", *POOL.qualities.round(2)]
    roster = corrected([[*row, cell] for row, cell in zip(POOL.rows("pairs"), given, strict=True)])
    assert (roster.values, panel_of(roster).obstacle) == (tuple(given[1:]), Obstacle.OWN_SCORE)


def test_where_a_low_mark_is_good_the_same_reviewers_are_lenient():
    head, *rows = POOL.rows("rows")
    turned = corrected([[*head[:-1], "Score (1 = best)"], *([*row[:-1], 6 - row[-1]] for row in rows)])
    usual = corrected([head, *rows])
    assert np.corrcoef(turned.values, usual.values)[0, 1] == pytest.approx(1)
    kindness = [[(one.name, one.kindness) for one in panel_of(roster).reviewers] for roster in (turned, usual)]
    assert kindness[0] == kindness[1]


@pytest.mark.parametrize("seed", range(4))
def test_scores_stay_on_the_scale_and_in_their_order(seed):
    pool = simulate(200, lean=0.9, seed=seed)
    pool.marks[:40:2] = 5
    pool.marks[1:40:2] = 1
    roster = pool.roster(adjust_reviewers=True)
    leans = {one.name: one.lean for one in panel_of(roster).reviewers}
    unbounded = (pool.marks - np.array([leans[name] for name in pool.reviewers])[pool.panels]).mean(axis=1).round(8)
    assert unbounded.min() < 1 <= min(roster.values) < max(roster.values) <= 5 < unbounded.max()
    assert (np.sign(np.diff(np.array(roster.values).round(8))) == np.sign(np.diff(unbounded))).all()


def test_a_kind_panel_no_longer_wins_offers():
    pool = simulate()
    thirds = np.array_split(np.argsort(pool.leans[pool.panels].mean(axis=1)), 3)
    rosters = [pool.roster(adjust_reviewers=is_on) for is_on in (False, True)]
    tops = [set(np.argsort(roster.values, kind="stable")[-55:]) for roster in rosters]
    (harsh, _, kind), (harsh_now, _, kind_now) = ([len(top & set(third)) for third in thirds] for top in tops)
    assert kind > 3 * harsh
    assert abs(kind_now - harsh_now) <= 8
    truly_best = set(np.argsort(pool.qualities)[-55:])
    assert len(tops[1] & truly_best) > len(tops[0] & truly_best)


@pytest.mark.parametrize("lean", [0, 0.5])
def test_a_strong_pile_is_not_taken_for_lenience(lean):
    pool = dealt_by_strength(simulate(lean=lean))
    piles = np.array([pool.marks[pool.panels == reviewer].mean() for reviewer in range(14)])
    leans = {one.name: one.lean for one in panel_of(pool.roster()).reviewers}
    assert np.std(piles - pool.leans) > 0.7
    assert np.std([leans[name] for name in pool.reviewers] - pool.leans) < 0.25


def test_it_does_nothing_where_reviewers_are_alike():
    """But for one pool in a hundred, in which chance makes them look uneven."""
    pools = [simulate(200, lean=0, seed=seed) for seed in range(20)]
    rosters = [pool.roster(adjust_reviewers=True) for pool in pools]
    same = [roster for roster, pool in zip(rosters, pools, strict=True) if roster.values == pool.roster().values]
    assert len(same) >= 19
    assert "changes no score. The reviewers differ by no more than chance" in same[0].notices[-1]


def test_groups_that_share_nobody_are_not_moved_against_each_other():
    pool = simulate(200, 7, seed=2)
    pool.panels[100:] += 7
    pool.leans = np.tile(pool.leans, 2)
    pool.marks[100:] += 2
    roster = pool.roster(adjust_reviewers=True)
    assert "fall into 2 groups that share nobody, and the groups cannot be compared" in roster.notices[-1]
    assert panel_of(roster).groups == [pool.reviewers[:7], pool.reviewers[7:]]
    assert np.mean(roster.values[100:]) - np.mean(roster.values[:100]) == pytest.approx(2, abs=0.25)


@pytest.mark.parametrize(
    ("lines", "obstacle"),
    [
        (["Name,Score", "Ada,4", "Bo,3"], Obstacle.NO_NAMES),
        (["Name,Ito,Ames", "Ada,5,3", "Bo,4,2", "Cy,4,1"], Obstacle.SAME_PANEL),
        (["Name,Ito,Ames", "Ada,5,", "Bo,4,", "Cy,,2", "Di,,3"], Obstacle.ONE_MARK_EACH),
        (["Name,Research score,Teaching score", "Ada,5,2", "Bo,4,", "Cy,4,1"], Obstacle.NO_NAMES),
    ],
)
def test_a_notice_says_why_nothing_changes(lines, obstacle):
    rows = [line.split(",") for line in lines]
    roster = corrected(rows)
    assert panel_of(roster).obstacle is obstacle
    assert roster.values == with_rules(roster, adjust_reviewers=False).values
    assert "changes no score" in roster.notices[-1]


@pytest.mark.parametrize("how", KEPT)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_it_is_saved_and_follows_an_update(layout, how):
    scenario = season(layout)
    kept = KEPT[how](scenario)
    assert kept.roster.candidates == scenario.roster.candidates
    later = replace(POOL, marks=POOL.marks.copy())
    later.marks[:3] = [[5, 5, 5], [1, 1, 1], [5, 1, 5]]
    updated = update(kept, later.file(layout)).roster
    assert updated.values == later.roster(layout, adjust_reviewers=True).values
    scores = [change for change in list_updates(updated)[0].changes if change.what == "Score" and change.old]
    assert {change.who for change in scores} == set(updated.names[:3])
    assert any(change.remark.startswith("Through the reviewers' leans") for change in list_updates(updated)[0].changes)


def test_someone_with_an_offer_keeps_their_marks_when_the_download_drops_them():
    scenario = season().with_offers_sent("Applicant 000")
    head, _, *rows = POOL.rows("pairs")
    updated = update(scenario, as_csv([head, *rows])).roster
    assert dict(zip(updated.ids, updated.values, strict=True)) == dict(
        zip(scenario.roster.ids, scenario.roster.values, strict=True)
    )


@pytest.mark.parametrize("layout", ["rows", "pairs"])
@pytest.mark.parametrize("is_on", [True, False])
def test_a_link_gives_the_same_scores_and_names_no_reviewer(layout, is_on):
    scenario = season(layout, is_on=is_on)
    for link in (as_shown(scenario, []), anonymised(scenario)):
        assert link.roster.values == scenario.roster.values
        assert not [name for name in POOL.reviewers if name in json.dumps(codec.encode(link))]
    assert "GPA" not in as_shown(scenario, []).roster.table.header


def test_those_who_would_move_are_those_who_do():
    plans = [make_plan(season(is_on=is_on).with_settings(max_offers=12)) for is_on in (False, True)]
    before, after = (set(plan.new_offers) for plan in plans)
    assert before != after
    for plan in plans:
        assert list(map(set, find_crossings(plan))) == [after - before, before - after]


def test_the_working_copy_shows_how_each_score_came_about():
    scenario = season()
    rows = list(load_workbook(BytesIO(export_workbook(scenario)))["Reviewers"].iter_rows(values_only=True))
    leans = {row[0]: row[3] for row in rows if row[0] in POOL.reviewers}
    _, _, score, _, marks = next(row[:5] for row in rows if row[0] == "Applicant 000")
    pairs = [review.split(": ") for review in marks.split(", ")]
    assert score == pytest.approx(np.mean([float(mark) - leans[name] for name, mark in pairs]), abs=0.005)
    assert "Reviewers" not in load_workbook(BytesIO(export_workbook(season(is_on=False))))


def test_the_report_says_so_and_names_no_reviewer():
    on, off = (memo(season(is_on=is_on)) for is_on in (True, False))
    assert "The scores are corrected for harsh and lenient reviewers" in on
    assert "of the new offers would go to someone else" in on
    assert "The marks are not corrected for harsh and lenient reviewers" in off
    assert "a scale of its own" not in on
    assert not [name for name in POOL.reviewers if name in on + off]


def test_the_record_says_when_it_was_switched():
    roster = with_rules(POOL.roster(), adjust_reviewers=True)
    assert list_entries(roster)[0].what == "The correction for harsh and lenient reviewers is on"


def test_the_command_line_switches_it_and_the_working_copy_keeps_it(tmp_path):
    file = tmp_path / "pool.csv"
    file.write_bytes(POOL.file())
    copy = tmp_path / "copy.xlsx"
    flags = ["--target", 8, "--penalty", 10, "--default-chance", 0.4, "--method", "in-order"]
    assert "--adjust-reviewers" in recruit("plan", file, *flags).stdout
    plain = as_json("plan", file, *flags)
    adjusted = as_json("plan", file, *flags, "--adjust-reviewers", "--export", copy)
    assert (plain["reviewers"]["adjusted"], adjusted["reviewers"]["adjusted"]) == (False, True)
    assert set(plain["reviewers"]["gain_an_offer"]) & set(adjusted["methods"][0]["selected"])
    assert as_json("plan", copy, "--method", "in-order")["methods"] == adjusted["methods"]
    assert as_json("plan", copy, "--method", "in-order", "--no-adjust-reviewers")["methods"] == plain["methods"]
    assert len(as_json("check", copy)["reviewers"]["leans"]) == 14


@pytest.mark.parametrize("place", [0, 6, 13])
@pytest.mark.parametrize("surname", ["Price", "Field", "Low", "Max", "English", "Mark", "Page"])
def test_a_reviewer_whose_name_is_also_a_header_is_not_lost(surname, place):
    head, *rows = POOL.rows("names")
    head[3 + place] = surname
    roster = corrected([head, *rows])
    assert roster.values == pytest.approx(corrected(POOL.rows("pairs")).values)
    assert not roster.has("cost")
    assert {person.area for person in roster.candidates} == set("ABC")


def test_a_reviewer_who_gave_everyone_the_lowest_mark_is_not_lost():
    pool = replace(POOL, marks=np.where(POOL.panels == 4, 1, POOL.marks))
    assert pool.roster("names").values == pytest.approx(pool.marks.mean(axis=1))


def test_members_ranks_are_not_corrected():
    rows = [["Name", "Ito rank", "Ames rank", "Lee rank"], ["Ada", 1, 2, 1], ["Bo", 2, 1, ""], ["Cy", 3, 4, 2]]
    roster = corrected([*rows, ["Di", 4, 3, ""], ["Ed", 5, 5, 3]])
    assert panel_of(roster).obstacle is Obstacle.RANKS


def test_each_reviewers_criteria_count_as_one_review():
    head, *rows = POOL.rows("rows")
    rubric = [[*row[:-1], row[-1], row[-1]] for row in rows]
    roster = corrected([[*head[:-1], "Research (70%)", "Teaching (30%)"], *rubric])
    assert roster.values == pytest.approx(corrected([head, *rows]).values)


def test_verdicts_in_words_are_corrected_as_their_points_are():
    verdicts = ["Strong no", "No", "Maybe", "Yes", "Strong yes"]
    head, *rows = POOL.rows("rows")
    roster = corrected([head, *([*row[:-1], verdicts[row[-1] - 1]] for row in rows)])
    assert np.corrcoef(roster.values, corrected([head, *rows]).values)[0, 1] == pytest.approx(1)


@pytest.mark.parametrize(("what", "spelt"), [("email", "{}@example.edu".format), ("ID", POOL.reviewers.index)])
def test_reviewers_may_go_by_an_address_or_a_number(what, spelt):
    head, *rows = POOL.rows("pairs")
    head[3::2] = [f"{header} {what}" for header in head[3::2]]
    for row in rows:
        row[3::2] = map(spelt, row[3::2])
    assert corrected([head, *rows]).values == corrected(POOL.rows("pairs")).values


def test_each_block_of_criteria_belongs_to_the_reviewer_of_its_number():
    _, *rows = POOL.rows("pairs")
    head = [
        "Name",
        *(f"Reviewer {k}" for k in "123"),
        *(f"Reviewer {k} {c}" for k in "123" for c in ("Research", "Fit")),
    ]
    blocks = [[row[0], *row[3::2], *np.repeat(row[4::2], 2)] for row in rows]
    assert corrected([head, *blocks]).values == corrected(POOL.rows("pairs")).values


def test_beside_the_committees_own_correction_the_reason_is_the_true_one():
    figures = [
        ["Mean", "Normalized score"],
        *zip(POOL.marks.mean(axis=1).round(2), POOL.qualities.round(2), strict=True),
    ]
    roster = corrected([[*row, *cells] for row, cells in zip(POOL.rows("names"), figures, strict=True)])
    assert panel_of(roster).obstacle is Obstacle.OWN_SCORE
