"""The map of other seats and penalties in words. A ranked roster's penalties are counted in top candidates."""

from collections.abc import Callable

import numpy as np

from recruit_core.analysis.target_penalty import Runs, SlateMap
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import count, listed, points, share
from recruit_core.scenario.offers.line import explained_method
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.settings import top_score
from recruit_core.scenario.offers.settings_map import LimitMap
from recruit_core.wording.offers.amounts import measure_whole
from recruit_core.wording.offers.answer import Conclusion
from recruit_core.wording.proof import state_proofs


class MapWords:
    """What one map's slates, columns and own cell are called.

    Attributes:
        offers: What the number in a cell counts.
        column: What a column stands for, in a word or two.
        columns: The same in the plural.
        axis: The same in full.
        whose: "your" if the outlined column is a setting of the chair's, and "that" if a limit only implies it.
        label: Gives the label of a column.
    """

    def __init__(self, plan: Plan, grid: SlateMap) -> None:
        roster = plan.scenario.roster
        is_in_order = explained_method(plan) == IN_ORDER
        self.offers = "offers, in the committee's order" if is_in_order else "offers in the best slate"
        self.whose = "that" if warn_map_ignores_limit(plan) else "your"
        self.column = "penalty"
        self.columns = "penalties"
        self.axis = "Penalty per extra person"
        self.label: Callable[[float], str] = points
        if isinstance(grid, LimitMap):
            self.column = "limit"
            self.columns = "limits"
            self.axis = "Limit on the chance of going over"
            self.label = share
        elif is_ranked(roster):
            self.axis = "What one too many costs, in top candidates"
            self.label = lambda penalty: points(penalty / top_score(roster))

    @property
    def caption(self) -> str:
        """How to read the chart."""
        outlined = "Yours" if self.whose == "your" else "The one for your seats and that penalty"
        return (
            f"Each cell gives the number of {self.offers}. {outlined} is outlined; the darker a cell, the "
            "more people differ from it."
        )


def warn_map_ignores_limit(plan: Plan) -> str:
    """For a map of the best slate, which does not keep to a limit on risk. Empty for any other, or with no limit."""
    if plan.limit is None or explained_method(plan) == IN_ORDER:
        return ""
    used = "the penalty that your limit implies" if plan.limit.can_be_kept else "your saved penalty"
    if not is_ranked(plan.scenario.roster):
        penalty = points(plan.priced.penalty)
        used += f" ({penalty} an extra person)" if plan.limit.can_be_kept else f" of {penalty}"
    return (
        f"This view uses {used}, and not the limit on risk itself. Its best slates can differ from yours, and can "
        "break the limit."
    )


def describe_map(plan: Plan, grid: SlateMap) -> Conclusion:
    """Who is in all over the map, and who is on the edge."""
    shares = grid.share_in
    always = plan.names(plan.ranked(np.flatnonzero(shares == 1).tolist()))
    edge = plan.names(plan.ranked(np.flatnonzero((shares > 0) & (shares < 1)).tolist()))
    most_seats = count(grid.targets[-1], "seat")
    seats = f"from {grid.targets[0]:,} to {most_seats}" if len(grid.targets) > 1 else f"for {most_seats}"
    lines = [f"That is {seats}, and {_say_columns(plan, grid)}."]
    if always:
        lines.append(f"Always in: {listed(always)}.")
    if edge:
        lines.append(f"On the edge: {listed(edge)}.")
    steady = count(len(always), "person is", "people are") if always else "Nobody is"
    unsure = count(len(edge), "is", "are") if edge else "nobody is"
    return Conclusion(f"{steady} in regardless; {unsure} on the edge.", lines)


def _say_columns(plan: Plan, grid: SlateMap) -> str:
    label = MapWords(plan, grid).label
    low = label(grid.penalties[0])
    high = label(grid.penalties[-1])
    span = f"of {low}" if low == high else f"from {low} to {high}"
    if isinstance(grid, LimitMap):
        return f"a limit on the risk {span}"
    if is_ranked(plan.scenario.roster):
        return f"a cost for one too many {span} times what a top candidate brings"
    return f"a penalty {span}"


def state_map_proofs(plan: Plan, grid: SlateMap) -> str:
    """How many of the map's slates are proven best. A slate in order claims no such thing."""
    if explained_method(plan) == IN_ORDER:
        return "Every slate on the map keeps the committee's order."
    return state_proofs(grid.proofs, share_of=measure_whole(plan) if is_ranked(plan.scenario.roster) else None)


def list_runs(runs: Runs, label: Callable[[float], str] = points) -> str:
    """`3 to 5, 8`."""
    return ", ".join(f"{label(low)} to {label(high)}" if high > low else label(low) for low, high in runs) or "None"
