import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit

from recruit_core import RosterError, read_roster
from recruit_core.analysis import Traits, estimate_chances, past_yield, read_history
from recruit_core.analysis.past_seasons import estimator_of
from recruit_core.roster.editing import with_estimates
from recruit_core.roster.samples import HISTORY_SAMPLE, load_sample
from tests.roster.files import csv

NAMES = ["Ada", "Ben", "Cy", "Dee", "Eli"]
ROSTER = read_roster(csv("Name,Score,Yield,Gender", "Ada,2,low,f", "Ben,8,high,m", "Cy,8,low,f"))


def history(header, rows):
    return read_history(csv(header, *(",".join(map(str, row)) for row in rows)))


def test_the_estimates_are_a_penalised_logistic_fit():
    rng = np.random.default_rng(0)
    scores = rng.uniform(0, 10, 300)
    said = (rng.random(300) < expit(2.5 - 0.5 * scores)).astype(int)
    found = estimate_chances(history("Score,Accepted", zip(scores, said, strict=True)), ROSTER)

    def line(weights, x):
        return weights[0] + weights[1] * (x - scores.mean()) / scores.std()

    fit = minimize(lambda w: np.logaddexp(0, line(w, scores)).sum() - said @ line(w, scores) + w[1] ** 2 / 2, [0, 0])
    assert found.uses_model
    assert found.chances == pytest.approx(expit(line(fit.x, np.array(ROSTER.values))), abs=2e-3)
    assert found.model_brier < found.rate_brier == pytest.approx(said.var(), abs=1e-3)
    assert sum(offers for _, _, offers in found.calibration) == 300


def test_the_committees_call_is_used_and_a_personal_trait_never_is():
    rows = [(k % 7, ("High", "Low")[k % 2], ("Accepted", "Declined")[k % 2]) for k in range(80)]
    by_call = estimate_chances(history("Score,Call,Outcome", rows), ROSTER)
    assert by_call.chances[1] > 0.8 > 0.2 > by_call.chances[2]
    by_trait = [(score, "m" if call == "High" else "f", outcome) for score, call, outcome in rows]
    found = estimate_chances(history("Score,Gender,Outcome", by_trait), ROSTER)
    assert (found.uses_model, found.chances) == (False, (0.5,) * 3)
    assert "overall rate of 50%" in found.verdict


def test_a_thin_history_gives_the_overall_rate():
    found = estimate_chances(
        history("Score,Status", [(1, "yes"), (2, "no"), (3, "no"), (4, "no"), (5, "pending")]), ROSTER
    )
    assert found.chances == (0.25,) * 3
    assert "too thin" in found.verdict
    assert "left out: 1" in found.notices[-1]


def test_a_history_without_outcomes_is_refused():
    with pytest.raises(RosterError, match="Outcome"):
        history("Name,Score", [("Ada", 1)])


def test_applying_estimates_keeps_the_chairs_own_figures():
    roster = load_sample("faculty")
    found = estimate_chances(read_history(HISTORY_SAMPLE), roster)
    after = with_estimates(roster, estimator_of(found))
    assert after.probabilities == pytest.approx(found.chances, abs=0.005)
    assert [row[:-1] for row in after.table.rows] == list(roster.table.rows)


def test_a_history_is_read_as_scores_areas_calls_and_answers():
    rows = [
        (7, "Theory", "very high", "yes"),
        (0, "", "Low", "no"),
        (5, "AI", "Medium", ""),
        ("", "AI", "", ""),
        (4, "AI", "?", 1),
    ]
    past = history("Name,Score,Area,Call,Enrolled", [(name, *row) for name, row in zip(NAMES, rows, strict=True)])
    assert past.traits == Traits((7, 0, 4), ("theory", "", "ai"), ("high", "low", ""))
    assert past.accepted == (True, False, True)
    assert past.notices[-1].endswith("left out: 2.")


def test_a_bad_score_in_a_history_is_refused_by_its_cell():
    with pytest.raises(RosterError, match="A3"):
        history("Score,Outcome", [(7, "yes"), ("7..5", "no"), (4, "no"), (3, "no")])


@pytest.mark.parametrize(
    ("yes", "no", "tried"), [(15, 15, True), (15, 14, False), (5, 30, True), (4, 30, False), (30, 4, False)]
)
def test_a_model_needs_thirty_offers_and_five_of_each_answer(yes, no, tried):
    found = estimate_chances(history("Score,Outcome", [(2, "yes")] * yes + [(8, "no")] * no), ROSTER)
    assert (found.model_brier is not None, found.uses_model) == (tried, tried)


def test_the_verdict_names_what_the_model_rests_on_and_scores_outside_its_range():
    rows = [(2 + k % 5, "AB"[k % 3 % 2], ("High", "Low")[k % 2], ("yes", "no")[k % 2]) for k in range(80)]
    past = history("Score,Area,Call,Outcome", rows)
    found = estimate_chances(past, ROSTER)
    assert found.verdict == (
        "On 80 past offers, a model of score and the committee's call predicts replies "
        "better than the overall rate of 50%."
    )
    assert found.notices[-1].startswith("Past scores run from 2 to 6. The 2 outside that range")
    inside = estimate_chances(past, read_roster(csv("Name,Area,Score,Yield", "Ada,A,2,low", "Ben,C,6,high")))
    assert "a model of score, area and the committee's call" in inside.verdict
    assert inside.notices == past.notices
    useless = estimate_chances(history("Score,Outcome", [(5, outcome) for *_, outcome in rows]), ROSTER)
    assert useless.verdict.startswith("On 80 past offers, a model of score does not predict replies clearly better")


@pytest.mark.parametrize(("answer", "chance"), [(1, 4.5 / 5), (0, 0.5 / 5)])
def test_a_history_with_one_answer_does_not_make_the_next_one_certain(answer, chance):
    found = estimate_chances(history("Score,Accepted", [(score, answer) for score in range(4)]), ROSTER)
    assert found.chances == pytest.approx([chance] * 3)
    assert found.swing == past_yield(4, 4 * answer).swing > 1


@pytest.mark.parametrize("offers", [12, 200])
def test_the_swing_is_that_of_the_historys_counts(offers):
    found = estimate_chances(history("Score,Accepted", [(i % 7, int(i % 4 == 0)) for i in range(offers)]), ROSTER)
    assert found.swing == past_yield(offers, offers // 4).swing
