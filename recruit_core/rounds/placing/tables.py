"""What the rounds to come are worth to each area, when other areas will take some of the people on its list.

After each person, a list is taken to go on with the next whom it can count on. A *table* is [area, place, count], the
worth of going on from that place with so many accepted. Replies are taken to be prompt, and every later round to take
place. Each decision allows for the open offers, and that does better than any distrust.
"""

from functools import cached_property

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import average_over_person
from recruit_core.rounds.call_list.area_tables import Terms, pad_lists, top_area_count
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.placing.lists import share_out

# A list can count on someone, once the shares of those whom it has gone past add up to this.
_ONE_PERSON = 0.75
# Later batches are taken to be no larger than this work allows. Tables with more cells are not built at all.
_MOST_WORK = 4e7
_MOST_CELLS = 2_000_000
_WORK_FOR_A_STEP = 8_000


class SharedLists:
    """The areas' lists, in the model's order, and their tables.

    Attributes:
        positions: [area, place] The position at each place, and after a list's end the model's length.
        top: The count from which the tables go on as lines.
        work: That of building the tables.
    """

    def __init__(self, model: SeasonModel, terms: Terms) -> None:
        self._model = model
        self._terms = terms
        self.positions = pad_lists(model)
        self.top = top_area_count(model, self.positions.shape[1], terms)
        cells = self.positions.size * (self.top + 1) * model.rounds
        wanted = min(int((self.top + 2) / max(terms.usual_chance, 0.1)), self.positions.shape[1])
        self._most_offers = min(wanted, int(_MOST_WORK / (2 * cells))) if cells <= _MOST_CELLS else 0
        self.work = self._most_offers * (2 * cells + model.rounds * _WORK_FOR_A_STEP) + 5_000 * len(self.positions)

    @cached_property
    def steps(self) -> list[tuple[Floats, Floats]]:
        """Before the first round and after each, two tables of what an offer to the person at a place changes.

        The first is what going past them gains, and the second what their acceptance then costs. Where no more
        offers are foreseen, every place is alike, and the tables have just one.
        """
        model = self._model
        assert model.areas
        shape = (*self.positions.shape, self.top + 1)
        costs = model.areas.costs[:, None, : self.top + 1]
        final_steps = np.diff(model.areas.costs[:, None, : self.top + 2])
        steps = [(np.zeros_like(final_steps), final_steps)]
        if not self._most_offers:
            return steps * (model.rounds + 1)
        slopes = final_steps[..., -1]
        following = self._find_following()
        values = np.append(model.values, 0)[self.positions] - self._terms.price

        def go_on(table: Floats) -> Floats:
            return table.reshape(-1, shape[2]).take(following, axis=0)

        table: Floats = np.broadcast_to(-costs, shape)
        for in_round in model.chances[::-1]:
            chances = np.append(in_round, 0)[self.positions]
            best = table.copy()
            for _ in range(self._most_offers):
                table = go_on(table)
                table = average_over_person(table, chances, reward=values, beyond=table[..., -1] - slopes)
                np.maximum(best, table, out=best)
            table = best
            after = go_on(table)
            steps.insert(0, (after - table, -np.diff(after, append=(after[..., -1] - slopes)[..., None])))
        return steps

    def _find_following(self) -> Indices:
        """[area, place] Where the list goes on, as an index into all the places of all areas."""
        places = self.positions.shape[1]
        shares = np.cumsum(np.append(share_out(self._model), 1.0)[self.positions], axis=1)
        following = np.array([np.searchsorted(sums, sums + _ONE_PERSON) for sums in shares])
        indices: Indices = np.minimum(following, places - 1) + places * np.arange(len(shares))[:, None]
        return indices
