"""The calculation behind each What if view, on the 300-candidate sample, beside one plan of every method."""

from dataclasses import replace
from functools import partial

from benchmarks.measure import duration, print_table, timed
from recruit_core import analysis
from recruit_core.offers import LOSSES
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.decisions import examine_decision, first_left_out
from recruit_core.scenario.offers.wrong_chances import try_wrong_chances


def row(loss: str) -> list[str]:
    """The sample as the app opens it, under one loss."""
    plan, peer = timed(partial(make_plan, as_new_plan(Scenario.for_sample("phd")).with_settings(loss=loss)), 3)
    problem, best = plan.problem, plan.best
    by_best = make_plan(replace(plan.scenario, method="best"))
    views = (
        partial(examine_decision, plan, first_left_out(plan)),
        partial(examine_decision, by_best, first_left_out(by_best)),
        partial(analysis.best_within_risk, problem, 0.1),
        partial(analysis.slate_map, problem, known=best),
        partial(try_wrong_chances, plan),
        partial(analysis.shared_year, problem, best.selected),
    )
    return [loss, duration(peer), *(duration(timed(view)[1]) for view in views)]


if __name__ == "__main__":
    views = ["Why, in order", "Why, with `best`", "Limit the risk", "The map", "Guesses off", "Good or bad year"]
    print_table("What if", ["Loss", "One plan", *views], map(row, LOSSES))
