"""Gains and greedy runs over samples, against the definition."""

import numpy as np
import pytest

from recruit_core.budget import BudgetProblem, solve

TEAMS = {
    "sqrt": lambda draws: np.sqrt(draws.sum(axis=0)).mean(),
    "ces:3": lambda draws: np.cbrt((draws**3).sum(axis=0)).mean(),
    "top:2": lambda draws: np.sort(draws, axis=0)[-2:].sum(axis=0).mean(),
}


@pytest.mark.parametrize("team", TEAMS)
def test_a_lazy_run_over_many_items_takes_the_highest_density_at_each_step(team):
    rng, value = np.random.default_rng(0), TEAMS[team]
    table, costs = rng.exponential(size=(600, 20)), rng.integers(2, 6, 600)
    picked = [599]
    while affordable := [i for i in range(600) if i not in picked and costs[[*picked, i]].sum() <= 20]:
        now = value(table[picked])
        picked.append(max(affordable, key=lambda i: (value(table[[*picked, i]]) - now) / costs[i]))
    slate = solve(BudgetProblem.from_samples(table, costs, 20, team, must=[599]), "plain-greedy")
    assert (slate.selected, slate.value) == (tuple(sorted(picked)), pytest.approx(value(table[picked])))
