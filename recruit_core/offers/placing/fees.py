"""Fees that make the bound of `copies.py` tight. No proof rests on them.

At good fees, each area that chose for itself would take about those whom the best placement gives it. The sets that
the areas might take are gathered as they turn up (column generation), and the fees follow subgradients over those.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import estimate_prices, moments
from recruit_core.offers.best.tolerances import NEGLIGIBLE, Tuned
from recruit_core.offers.placing.model import OUT, PlacingModel
from recruit_core.offers.placing.moves import ScoredPlacement
from recruit_core.offers.placing.subsets import expect_over_subsets, sum_over_subsets
from recruit_core.offers.problem import as_placed

IN_DOUBT: Tuned[int] = 10
"""An area looks for good sets among all subsets of so many people, while its others stay as they are."""

SETS_AT_A_TIME: Tuned[int] = 12
"""How many of its best sets it adds in one pass."""

TILTS: Tuned[tuple[float, ...]] = (0.3, 0.1, 0.6, 0.2, 0.4)
"""One for each pass: how much a high chance counts in choosing those people, as a share of the area's penalty."""

STEPS: Tuned[int] = 40
"""The subgradient steps after each pass."""


def find_fees(model: PlacingModel, placement: Indices) -> Floats:
    """[position] The fees, found from a good `placement`."""
    scored = ScoredPlacement(model, placement)
    rewards = _net_rewards(scored)
    gains = rewards[model.pair_people] - scored.area_charges()
    is_placed_so = placement[model.pair_people] == model.pair_areas
    # A fee keeps a person where they are if it lies between what they gain there and what they would elsewhere.
    elsewhere = np.where(model.is_pinned, -np.inf, 0.0)
    np.maximum.at(elsewhere, model.pair_people[~is_placed_so], gains[~is_placed_so])
    here = elsewhere.copy()
    here[model.pair_people[is_placed_so]] = gains[is_placed_so]
    fees = np.where(model.has_choice, (here + elsewhere) / 2, 0.0)
    sets = _KnownSets(model, placement)
    for tilt in TILTS:
        if model.work.left:
            sets.add_best(rewards - fees, tilt)
            fees = sets.descend(rewards, fees)
    return fees


def _net_rewards(scored: ScoredPlacement) -> Floats:
    """[position] The reward less the prices of the total and of the limits, near a placement."""
    model = scored.model
    everyone = model.name(scored.place_the_rest())
    never = np.setdiff1d(np.arange(len(model.problem)), model.people).tolist()
    unpinned = as_placed(model.problem, everyone).replace(must=(), never=never)
    plain = Model.of(unpinned, model.risk_limit, work=model.work, years=model.years)
    positions = np.searchsorted(plain.free, model.people)
    picked = positions[scored.placement != OUT]
    prices = estimate_prices(plain, picked)
    money_price = 0.0
    if plain.budget:
        unpaid = plain.others(picked)
        for_money = (prices.gains - prices.offer)[unpaid] / np.maximum(plain.offer_costs[unpaid], 1)
        money_price = float(for_money.max(initial=0.0))
        prices = estimate_prices(plain, picked, money_price)
    charges = (
        prices.offer + money_price * plain.offer_costs + np.einsum("my,myi->i", prices.moments, moments(plain.chances))
    )
    rewards: Floats = (plain.rewards - charges)[positions]
    return rewards


class _KnownSets:
    """For each area, some sets of people that it could take. The first is its part of the `placement`."""

    def __init__(self, model: PlacingModel, placement: Indices) -> None:
        self._model = model
        # For each area, the penalty of each set of positions.
        self._costs: list[dict[tuple[int, ...], float]] = []
        for area, table in enumerate(model.area_costs):
            members = np.flatnonzero(placement == area)
            self._costs.append({tuple(members.tolist()): expect_over_subsets(model, table, members[:0], members)[0]})

    def add_best(self, net_rewards: Floats, tilt: float) -> None:
        """Add each area's best sets, of those that differ from its best known one only in people near the margin."""
        model = self._model
        p = np.maximum(model.probabilities, NEGLIGIBLE)
        merits = net_rewards / p + tilt * model.problem.area_penalty * p
        is_free = model.has_choice | ~model.is_pinned
        for known, queue, table in zip(self._costs, model.queues, model.area_costs, strict=True):
            members = np.array(max(known, key=lambda people: net_rewards[list(people)].sum() - known[people]), np.intp)
            ranked = queue[np.argsort(-merits[queue], kind="stable")]
            ranked = ranked[is_free[ranked]]
            is_member = np.isin(ranked, members)
            few = np.append(ranked[is_member][::-1][: IN_DOUBT // 2], ranked[~is_member])[:IN_DOUBT]
            beside = np.setdiff1d(members, few)
            costs = expect_over_subsets(model, table, few, beside)
            worths = sum_over_subsets(net_rewards[few]) - costs
            for subset in np.argsort(-worths, kind="stable")[:SETS_AT_A_TIME].tolist():
                taken = [person for place, person in enumerate(few.tolist()) if subset >> place & 1]
                known[tuple(sorted([*beside.tolist(), *taken]))] = costs[subset]
            model.work.spend(500_000 + 3_000 * len(known))

    def descend(self, rewards: Floats, fees: Floats) -> Floats:
        """The best fees that some steps reach. A step would at most close the areas' lead on the placement (Polyak)."""
        model = self._model
        sets = [people for known in self._costs for people in known]
        costs = np.array([cost for known in self._costs for cost in known.values()])
        counts = np.array(list(map(len, self._costs)))
        firsts = np.cumsum(counts) - counts
        # [area, place] The numbers of each area's sets, with its last repeated to fill the table.
        numbers = firsts[:, None] + np.minimum(np.arange(counts.max()), counts[:, None] - 1)
        members = np.array([person for people in sets for person in people], dtype=np.intp)
        set_of = np.repeat(np.arange(len(sets)), list(map(len, sets)))
        of_placement = (np.bincount(set_of, rewards[members], len(sets)) - costs)[firsts].sum()
        least_lead = np.inf
        best = fees
        direction = np.zeros(len(fees))
        for step in range(STEPS):
            worths = np.bincount(set_of, (rewards - fees)[members], len(sets)) - costs
            taken = np.minimum(firsts + worths[numbers].argmax(axis=1), firsts + counts - 1)
            lead = worths[taken].sum() + fees.sum() - of_placement
            if lead < least_lead:
                least_lead = lead
                best = fees
            takers = np.bincount(members[np.isin(set_of, taken)], minlength=len(fees))
            excess = np.where(model.has_choice & (model.is_pinned | (fees > 0) | (takers > 0)), takers - 1, 0)
            direction = excess + direction / 2
            model.work.spend(150_000 + 20 * len(members))
            if lead <= 0 or not direction.any():
                break
            fees = fees + (1 - step / STEPS) * least_lead / (direction @ direction) * direction
            fees = np.where(model.is_pinned, fees, np.maximum(fees, 0))
        return best
