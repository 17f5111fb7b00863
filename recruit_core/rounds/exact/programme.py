"""The optimal policy, by backward induction over every state (docs/rounds.md, "The exact programme").

A table has a row for each count of acceptances and a column for each combination of everyone's standing: not asked,
answered, or holding an open offer of a given chance and area. People are independent, so both the average over
replies and the maximum over sets of offers can be taken one person at a time. All the averages of a round come before
any of its maxima, so no offer is chosen in the light of a reply to the same round.

Under a swing the same steps are taken with the middling year's chances, and each entry is the state's value times its
likelihood ratio (see `standings`).
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats
from recruit_core.rounds.exact.rows import Spendings, list_rows
from recruit_core.rounds.exact.sizes import fits, size_of
from recruit_core.rounds.exact.standings import (
    Round,
    Standings,
    after_refusal,
    code_offers,
    count_columns,
    final_standings,
    likelihood_ratios,
    list_rounds,
    posterior_years,
)
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, UNASKED, Rule, States
from recruit_core.rounds.work import WorkBudget

Choices = NDArray[np.int32]
"""Beside each entry of a table, the best set of offers: a bit for each position that is up to the plan."""

_FORBIDDEN = -1e200
_TIE = 1e-13
# Tables that are taken in parts can fit in memory and still take far too long.
_MOST_WORK_AFRESH = 5e8


class OptimalRule(Rule):
    """The best offers in every state, and their `utility`. A tie goes to an offer now, the higher score first.

    It builds its tables at once and whatever their size, so ask `sizes.fits` first.

    Args:
        in_order: Whether nobody may be left waiting while an area of theirs makes an offer to someone who stands
            before them in the model. So the model has the pinned first, and then the committee's order from its end.
    """

    def __init__(self, model: SeasonModel, budget: WorkBudget, in_order: bool = False) -> None:
        rows = list_rows(model)
        assert rows
        self.model = replace(model, marks_refusals=model.swings)
        self.work_per_state = 15 * len(model)
        self.in_order = in_order
        self._is_chosen = ~model.is_settled
        self._bits = (np.cumsum(self._is_chosen) - 1).tolist()
        self._rows = rows
        self._rounds = list_rounds(model)
        self._choices: list[Choices] = []
        standings = final_standings(model, self._rounds[-1])
        table = self._weigh(standings, 1.0) if model.swings else np.ones((len(rows.totals), 1))
        table *= -rows.costs[:, None]
        self._apart = size_of(model).apart if model.has_choice else 0
        # The table is handed on in a list, so that each step can free the one before it.
        tables = [table]
        del table
        for t in reversed(range(model.rounds)):
            self._choices.insert(0, self._step_back(tables, standings, self._rounds[t], 0, budget))
            standings = self._rounds[t].before
        self.utility = model.sure_value + float(tables[0][0, 0]) - rows.height

    def _step_back(
        self, tables: list[Floats], later: list[Standings], now: Round, first: int, budget: WorkBudget
    ) -> Choices:
        """Replace the last of the `tables` by the one before the offers of this round, and return their choices.

        Args:
            later: Everyone's standings in that table.
            first: Those before this person have one standing each in the round, and are left as they are.
        """
        if first < self._apart:
            return self._step_back_in_parts(tables, later, now, first, budget)
        table = tables.pop()
        for i in range(first, len(later)):
            table = self._average_over_reply(table, now, i, later[i])
            budget.spend(table.size)
        self._forbid_over_cap(table, now.after)
        self._forbid_over_budget(table, now.after)
        choices = np.broadcast_to(np.int32(0), table.shape)
        for i in reversed(range(first, len(later))):
            table, choices = self._choose_offer(table, choices, now, i)
            budget.spend(table.size)
        tables.append(table)
        return choices

    def _step_back_in_parts(
        self, tables: list[Floats], later: list[Standings], now: Round, first: int, budget: WorkBudget
    ) -> Choices:
        """`_step_back` for one standing of the `first` person at a time, so that the largest table is never whole."""
        parts: list[Floats] = []
        chosen = []
        for standing in now.after[first]:
            narrowed = now.narrowed(first, standing)
            parts.append(self._average_over_reply(tables[-1], narrowed, first, later[first]))
            chosen.append(self._step_back(parts, later, narrowed, first + 1, budget))
        tables[-1], choices = self._choose_offer(_interleave(parts), _interleave(chosen), now, first)
        return choices

    def _weigh(self, standings: list[Standings], amount: Floats | float) -> Floats:
        """[row, column] The average over years of an `amount` [year] times the state's likelihood ratio."""
        return self._rows.spread(likelihood_ratios(self.model, self._rows.totals.max() + 1, standings, amount))

    def _average_over_reply(self, table: Floats, this_round: Round, i: int, later: Standings) -> Floats:
        """The table before person i may reply in this round, from one in which i has the `later` standings.

        Those before i are done already. The last person's standing varies slowest, so the tables are large only when
        the runs of equal standing are long.
        """
        now = this_round.after
        rate = self.model.answer_rates[this_round.number, self.model.starts[i]]
        run = count_columns(now[:i])
        source = table.reshape(len(table), -1, len(later), run)
        result = np.empty((*source.shape[:2], len(now[i]), run))
        for place, standing in enumerate(now[i]):
            if standing < 0:
                result[:, :, place] = source[:, :, later.index(standing)]
                continue
            result[:, :, place] = self._hear(source, later, standing)
            if rate < 1:
                result[:, :, place] *= rate
                result[:, :, place] += (1 - rate) * source[:, :, later.index(standing)]
        return result.reshape(len(table), -1)

    def _hear(self, source: Floats, standings: Standings, offer: int) -> Floats:
        """The average over the answer to the offer with this code. The third axis of `source` is their standing."""
        yearly = self.model.yearly
        position, t = divmod(offer, self.model.rounds)
        middling = yearly.middling[position] * yearly.kept[t, position]
        heard = self._rows.after_acceptance(source[:, :, standings.index(ANSWERED)], position)
        heard *= middling
        heard += source[:, :, standings.index(after_refusal(self.model, offer))] * (1 - middling)
        return heard

    def _forbid_over_cap(self, table: Floats, everyone: list[Standings]) -> None:
        """Rule out, in place, the states with more accepted and open offers than the cap."""
        if self.model.is_capped:
            open_offers = np.zeros(1, dtype=np.int16)
            for standings in everyone:
                open_offers = np.add.outer(np.array(standings) >= 0, open_offers).ravel()
            for count, row in zip(self._rows.totals, table, strict=True):
                row[open_offers > self.model.cap - count] = _FORBIDDEN

    def _forbid_over_budget(self, table: Floats, everyone: list[Standings]) -> None:
        """Rule out, in place, the states whose accepted and open offers cost more than the budget."""
        purse = self.model.purse
        if purse and isinstance(self._rows, Spendings):
            held = np.zeros(1, dtype=np.intp)
            for cost, standings in zip(purse.units[self.model.starts], everyone, strict=True):
                held = np.add.outer(np.where(np.array(standings) >= 0, cost, 0), held).ravel()
            for spent, row in zip(self._rows.spent, table, strict=True):
                row[held > purse.most - spent] = _FORBIDDEN

    def _choose_offer(self, table: Floats, choices: Choices, now: Round, i: int) -> tuple[Floats, Choices]:
        """The table and the choices before i may get an offer in this round. Those after i are chosen for already.

        To save memory, the given table is written over.
        """
        is_pinned = self.model.starts[i] < self.model.pinned
        before = now.before[i]
        after = now.after[i]
        rows = len(table)
        run = count_columns(now.after[:i])
        source = table.reshape(-1, len(after), run)
        chosen = choices.reshape(-1, len(after), run)
        # Someone pinned cannot be passed over, so any place will do for that: it is written over below.
        passed = 0 if is_pinned else after.index(UNASKED if UNASKED in after else ANSWERED)
        places = [passed if standing == UNASKED else after.index(standing) for standing in before]
        table = source.take(places, axis=1)
        choices = chosen.take(places, axis=1)
        if UNASKED in before and is_pinned:
            table[:, before.index(UNASKED)] = _FORBIDDEN
        elif UNASKED in before and self.in_order:
            table[:, before.index(UNASKED), self._find_passing_over(now, i)] = _FORBIDDEN
        # The area that they named first comes last, so that it wins a tie.
        for offer in reversed(now.offers[i]):
            position = offer // self.model.rounds
            unasked = before.index(UNASKED)
            offered = after.index(offer)
            reward, tie = self._stakes(now, i, position, run)
            asking = source[:, offered]
            asking += reward
            if not self._is_chosen[position]:
                table[:, unasked] = asking
            else:
                ask = asking >= table[:, unasked] - tie
                np.maximum(table[:, unasked], asking, out=table[:, unasked])
                np.copyto(choices[:, unasked], chosen[:, offered] | 1 << self._bits[position], where=ask)
        return table.reshape(rows, -1), choices.reshape(rows, -1)

    def _find_passing_over(self, now: Round, i: int) -> Flags:
        """For each combination of the standings of those before i, whether one has an offer from an area of i's."""
        model = self.model
        is_listed = np.isin(model.groups, model.groups[model.options[i]]) & ~model.must_ask(0)
        is_listed &= model.is_available(now.number)[model.starts[i]]
        found = np.zeros(1, dtype=bool)
        for standings in now.after[:i]:
            found = np.logical_or.outer([s >= 0 and is_listed[s // model.rounds] for s in standings], found).ravel()
        return found

    def _stakes(self, now: Round, i: int, position: int, run: int) -> tuple[Floats | float, Floats | float]:
        """What an offer to i at this position earns, and the margin of a tie. Under a swing both are [..., `run`]."""
        model = self.model
        score = model.values[position] - self._rows.slopes[position]
        tie = _TIE * model.scale
        if not model.swings:
            return model.chances[now.number, position] * score, tie
        standings = [*now.after[:i], [UNASKED], *now.before[i + 1 :]]
        reward = self._weigh(standings, model.yearly.chances_of(now.number, position) * score)
        return reward.reshape(-1, run), self._weigh(standings, tie).reshape(-1, run)

    def __call__(self, states: States) -> Flags:
        model = self.model
        states = replace(states, model=model)
        standings = states.marks_by_person.astype(np.intp)
        rows, positions = np.nonzero(states.open)
        standings[rows, model.owners[positions]] = code_offers(model)[states.marks[rows, positions], positions]
        columns = np.zeros(len(states), dtype=np.intp)
        foreseen = np.ones(len(states), dtype=bool)
        for i in reversed(range(model.headcount)):
            matches = standings[:, i, None] == self._rounds[states.round].before[i]
            columns = columns * matches.shape[1] + matches.argmax(axis=1)
            foreseen &= matches.any(axis=1)
        chosen = self._rows.look_up(self._choices[states.round], states, columns)
        offers = np.full(states.marks.shape, states.round == 0)
        offers[:, self._is_chosen] = chosen[:, None] >> np.arange(self._is_chosen.sum()) & 1
        for row in np.flatnonzero(~foreseen):
            offers[row] = _solve_afresh(states[row : row + 1], self.in_order)
        return offers


def _interleave(parts: list[NDArray[Any]]) -> NDArray[Any]:
    """One table from a part for each standing of the person who varies fastest. The list is emptied."""
    whole = np.stack(parts, axis=-1)
    parts.clear()
    return whole.reshape(len(whole), -1)


def _solve_afresh(state: States, in_order: bool) -> Flags:
    """For an offer that is still open though every reply was to be prompt: solve the rest of the season anew.

    Its tables can have more rows than the whole season's. If they do not fit, the last of the unasked are left out.
    """
    model = state.model
    accepted = int(state.accepted[0])
    held = np.flatnonzero(state.open[0])
    unasked = np.flatnonzero(state.marks_by_person[0, model.owners] == UNASKED)
    rest = model.take(np.concatenate([held, unasked]))
    chances = rest.chances[state.round :].copy()
    chances[:, : len(held)] = state.open_chances()[0, held]
    kept = rest.yearly.kept[state.round :].copy()
    kept[:, : len(held)] = model.yearly.kept[state.marks[0, held], held]
    rest = replace(
        rest,
        chances=chances,
        yearly=replace(rest.yearly, years=posterior_years(state), kept=kept),
        pinned=len(held),
        not_yet=np.zeros(len(rest), dtype=bool),
        answer_rates=rest.answer_rates[state.round :],
        costs=model.costs[accepted:],
        cap=min(rest.headcount, model.cap - accepted),
        areas=rest.areas and rest.areas.after(state.in_areas[0]),
    )
    if rest.purse and state.spent is not None:
        rest = replace(rest, purse=replace(rest.purse, most=rest.purse.most - int(state.spent[0])))
    offers = np.zeros(len(model), dtype=bool)
    for size in range(len(unasked), 0, -1):
        kept_on = np.arange(size) + (len(unasked) - size if in_order else 0)
        core = rest.take(np.append(np.arange(len(held)), len(held) + kept_on))
        if fits(core, _MOST_WORK_AFRESH if core.has_choice else np.inf):
            rule = OptimalRule(core, WorkBudget(np.inf), in_order)
            offers[unasked[kept_on]] = rule(States.at_start(core))[0, len(held) :]
            break
    return offers
