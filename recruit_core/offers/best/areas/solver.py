"""Find a strong slate, then enumerate what could beat it if that is little, and otherwise bound it."""

from collections.abc import Iterable, Sequence

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers import memory
from recruit_core.offers.best.areas.decomposition import Decomposition, Parts, Solver
from recruit_core.offers.best.areas.heuristics import greedy_slates, local_search, neighbourhood
from recruit_core.offers.best.areas.jensen_bound import jensen_by_area
from recruit_core.offers.best.areas.presolve import presolve
from recruit_core.offers.best.mixture.core import most_mean
from recruit_core.offers.best.mixture.incumbent import Incumbent, widened
from recruit_core.offers.best.parameters import AreaParameters
from recruit_core.offers.best.tolerances import MEAN_SLACK
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.menus import Menu, every_pair, menu_of, pairs_within
from recruit_core.offers.pairs import Pairs
from recruit_core.offers.problem import Problem, area_costs, area_numbers

# A menu is held up to five times while it grows, and all stay in memory while the parts are searched.
_SHARE_FOR_MENUS = 0.2


def solve_by_area(
    problem: Problem,
    limit: float,
    effort: float,
    starts: Iterable[Sequence[int]],
    solver: Solver,
    params: AreaParameters,
    progress: Progress,
) -> tuple[list[int], float]:
    """The best slate found whose chance of going over is at most `limit`, and how much better another could be."""
    whole = ByArea.of(problem, widened(problem, limit))
    search = _Search(problem, presolve(whole), Incumbent(problem, whole, limit), effort, params)
    split, incumbent = search.split, search.incumbent
    incumbent.update(split.total, split.groups[:0])
    bound = -np.inf
    if len(split):
        search.start([np.flatnonzero(np.isin(split.plain.free, start))[: split.plain.max_offers] for start in starts])
        progress(0.1)
        bound = _jensen(problem, split)
    if effort and bound > incumbent.cutoff:
        bound = min(bound, search.proof(limit, solver, stage(progress, 0.1)))
    progress(1.0)
    # One tolerance is in the cutoff, and a second allows for the rounding in the bound.
    return incumbent.selected, 0.0 if bound <= incumbent.cutoff + incumbent.tolerance else bound - incumbent.utility


def _jensen(problem: Problem, split: ByArea) -> float:
    plain, areas = split.plain, area_costs(problem, len(problem) + 1)
    p, fixed = plain.probabilities, problem.probabilities[plain.fixed]
    pinned = np.bincount(area_numbers(problem)[plain.fixed], fixed, len(areas)).astype(float)
    most = (fixed.sum() + np.sort(p)[len(p) - plain.max_offers :].sum()) * (1 + MEAN_SLACK)
    most = min(most, most_mean(problem, split.total)) if split.limited else most
    free = jensen_by_area(plain.values, p, split.groups, pinned, areas, problem.costs(len(problem) + 1), most)
    return free + float(fixed @ problem.values[plain.fixed])


class _Search:
    def __init__(
        self, problem: Problem, split: ByArea, incumbent: Incumbent, effort: float, params: AreaParameters
    ) -> None:
        self.problem, self.split, self.incumbent, self.effort, self.params = problem, split, incumbent, effort, params

    def start(self, given: list[Indices]) -> None:
        """Greedy slates for several prices of variance and, under a cap, of an offer; then local search."""
        split, params, plain = self.split, self.params, self.split.plain
        score = float(np.abs(plain.values).max()) + self.problem.shortfall_penalty
        tilts = score * np.array(params.tilts if self.effort else params.quick_tilts)
        slates = greedy_slates(split, tilts, 0 * tilts)
        if max(map(len, slates)) == plain.max_offers < len(split):
            fees = np.repeat(params.fees, len(tilts[:2]))
            capped = greedy_slates(split, np.resize(tilts[:2], len(fees)), fees)
            slates = sorted([*slates[:2], *capped], key=lambda slate: -split.utility(slate))
        for picked in (*slates[: params.starts if self.effort else 1], *given):
            self.improve(picked)

    def improve(self, picked: Indices) -> None:
        """Local search near a slate, which may break the limits."""
        split = self.split
        if len(picked) > split.plain.max_offers:
            picked = picked[np.argsort(-split.total.rewards[picked], kind="stable")][: split.plain.max_offers]
        for _ in range(self.params.neighbourhoods):
            near, inside = neighbourhood(split, picked, self.params.swap_partners)
            found = local_search(near, inside, self.params.most_moves)
            picked = np.flatnonzero(np.isin(split.plain.free, near.plain.selected(found)))
            if near is split or np.array_equal(found, inside) or not self.effort:
                break
        self.incumbent.update(split.total, picked)

    def polish(self) -> None:
        """Try every combination of the few who are most in doubt."""
        near, _ = neighbourhood(self.split, self.incumbent.positions(self.split.total), self.params.polish_partners)
        if len(near := presolve(near)) and (pairs := every_pair(near, prune=True, work=self.params.quick_work)):
            self.incumbent.update(near.total, pairs.best())

    def _best_of(self, pairs: Pairs | None) -> float:
        """A bound on the slates among these pairs that beat the incumbent."""
        if pairs is None:
            return np.inf
        self.incumbent.update(self.split.total, picked := pairs.best())
        # It may have been turned away, if it is within the limit only by rounding.
        return self.split.utility(picked)

    def proof(self, limit: float, solver: Solver, progress: Progress) -> float:
        """A bound on every slate that beats the incumbent, which is improved along the way."""
        split, params, incumbent = self.split, self.params, self.incumbent
        few = len(split) <= params.always_enumerated
        if few and (bound := self._best_of(every_pair(split, True, params.quick_work))) < np.inf:
            return bound
        menus = self._menus()
        listed = [menu for menu in menus if menu] if all(menus) else None
        if listed and (pairs := pairs_within(split, listed, np.inf, params.quick_work, params.most_in_a_half)):
            return self._best_of(pairs)
        self.polish()
        picked = incumbent.positions(split.total)
        dual = Decomposition(self.problem, split, menus, picked, limit, solver, params)
        parts = self._decomposed(dual, stage(progress, 0, 0.85))
        bound = parts.bound
        if listed and bound > incumbent.cutoff:
            bound = self._listed(dual.with_deficits(listed, parts), bound)
        if few and bound > incumbent.cutoff and self.effort >= 1:
            bound = min(bound, self._best_of(every_pair(split, prune=True)))
        return bound

    def _menus(self) -> list[Menu | None]:
        """Each area's menu, or None where it is too long for the effort or for what is left of the memory."""
        menus: list[Menu | None] = []
        room = _SHARE_FOR_MENUS * memory.BUDGET
        for people in self.split.members():
            most = min(self.params.most_in_a_menu * max(self.effort, 1), room / 8)
            menu = menu_of(self.split, people, True, most) if len(people) <= self.params.largest_menu else None
            if menu:
                room -= menu.pmfs.nbytes + menu.taken.nbytes
            menus.append(menu)
        return menus

    def _decomposed(self, dual: Decomposition, progress: Progress) -> Parts:
        """Move the split with quick searches until the gap promises to be small, and then bound the parts."""
        params, incumbent, harder = self.params, self.incumbent, max(self.effort, 1)
        value = float(np.abs(self.problem.values * self.problem.probabilities)[incumbent.selected].sum())
        usual = self.problem.loss == "L1+" and not self.split.limited
        wide = (params.wide_gap if usual else params.wide_gap_otherwise) * value / harder
        self._follow(dual, dual.solved(dual.centre, 0.0))
        self._descend(dual, params.close_enough * incumbent.scale / harder, stage(progress, 0, 0.4))
        self._follow(dual, best := dual.solved(dual.centre, params.part_effort * self.effort))
        if dual.estimate() - incumbent.utility > wide / 2 and best.bound - incumbent.utility > wide:
            self._descend(dual, wide / 4, stage(progress, 0.5, 0.7))
        # A total that is indifferent between many slates is hard to bound, and one with more of the rewards is less so.
        for done, share in enumerate(params.pooled_shares):
            gap, shares = best.bound - incumbent.utility, dual.pooled(share)
            if gap > wide and dual.estimate(shares) - incumbent.utility < params.promising * gap:
                self._follow(dual, parts := dual.solved(shares, params.retry_effort * self.effort))
                best = min(best, parts, key=lambda found: found.bound)
            progress(0.7 + 0.3 * (done + 1) / len(params.pooled_shares))
        return best

    def _descend(self, dual: Decomposition, enough: float, progress: Progress) -> None:
        params = self.params
        for step in range(1, steps := int(params.steps * min(self.effort, params.most_steps_effort)) + 1):
            if dual.estimate() - self.incumbent.utility <= enough:
                return
            parts, hoped = dual.step()
            if step % params.primal_every == 0:
                self._follow(dual, parts)
            progress(step / steps)
            if hoped < params.least_hope * enough:
                return

    def _follow(self, dual: Decomposition, parts: Parts) -> None:
        before = self.incumbent.utility
        self.improve(parts.picked)
        if self.incumbent.utility > before:
            dual.learn(self.incumbent.positions(self.split.total))

    def _listed(self, menus: list[Menu], bound: float) -> float:
        """Try every slate whose deficits are small. Any other lies that far below the bound."""
        params, slack = self.params, bound - self.incumbent.utility
        work, most = params.work * self.effort, params.most_in_a_half
        for share in params.slack_shares:
            if pairs := pairs_within(self.split, menus, share * slack, work, most):
                return max(self._best_of(pairs), bound - share * slack)
        return bound
