"""Every constant that tunes the solver.

They trade time and memory against the tightness of a bound or the quality of a first slate. No proof rests on
any of them, and a test solves with absurd ones to hold that. The margins that a proof does rest on are in
`tolerances.py`. Work is counted in numbers computed, never in seconds, so every machine gives the same answer.
Rerun `python -m benchmarks.best` after a change. The limit on memory is `offers.memory.BUDGET`.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class LocalSearchParameters:
    """The primal heuristics.

    Attributes:
        most_moves: Adds, drops and swaps in one descent.
        move_work, extra_moves: Moves times members, so that a large slate gets fewer; and so many moves more.
        swap_partners: How many of the weakest members, and of the strongest others, a swap may involve.
        multiplier_rounds: How often the Lagrangian heuristic updates the multiplier of the variance.
        bisections: Halvings of the range of a seat's price, under a limit on offers.
        restarts: Multiples of the variance's multiplier from which the descent is restarted.
        restarts_at_limit: The same, for a slate that uses every offer allowed.
    """

    most_moves: int = 200
    move_work: int = 20_000
    extra_moves: int = 2
    swap_partners: int = 150
    multiplier_rounds: int = 6
    bisections: int = 18
    restarts: tuple[float, ...] = (0.6, 0.8, 0.92, 1.1, 1.3, 1.7)
    restarts_at_limit: tuple[float, ...] = (0.7, 1.4)


@dataclass(frozen=True)
class CentralParameters:
    """The central relaxation. Lengths are in standard deviations of the incumbent's acceptances.

    Attributes:
        variance_multiples: The multipliers of the variance to try, as multiples of the incumbent's.
        offer_multiples: Likewise for the limit on offers, the most useful first.
        below, above: How far from the incumbent's mean the bound should be tight.
        taper_start, taper_end: How far beyond that the cost's kinks are faded out of the Fourier series.
        clearance: How far beyond the means of interest the triangle waves turn back down, at the least.
        least_kink: Kinks below this share of the largest are left out of the series.
        score_range_parts: If variance seems free, its multiplier is the range of the scores divided by this.
    """

    variance_multiples: tuple[float, ...] = (
        *(-30, -3, -1, -0.3, 0, 0.2, 0.4, 0.6, 0.72, 0.85),
        *(1, 1.15, 1.35, 1.6, 2, 3, 5, 10, 40),
    )
    offer_multiples: tuple[float, ...] = (1, 0, 0.93, 1.07, 0.8, 1.25, 0.5, 2)
    below: float = 2
    above: float = 5
    taper_start: float = 2
    taper_end: float = 7
    clearance: float = 4
    least_kink: float = 1e-9
    score_range_parts: float = 100


@dataclass(frozen=True)
class TailParameters:
    """The tail relaxation. Lengths are in standard deviations of the incumbent's tilted acceptances.

    Attributes:
        tilts: The range and the number of the tilts τ among which the best is interpolated.
        weak_tilt: The share of that tilt for a second try, which suits fuller slates.
        window: The reach of the Fourier series on each side of its centre.
        log_levels: Where the tangents of e^u touch, as logarithms of multiples of the incumbent's expected
            cost above the first tangent.
        variance_multiples: The multipliers of the variance to try with each.
        offer_multiples: The multipliers of the limit on offers, as multiples of the incumbent's.
        knots: Where the tangents of the cost table touch.
        tangent_variance_multiples: The multipliers of the variance to try with each, as multiples of its slope
            or of the top score, whichever is larger.
        extra_slopes: What steeper lines add to the first tangent's slope, in largest gains from one acceptance.
        most_candidates: Beyond this many the relaxation takes too much memory, and is passed over.
    """

    tilts: tuple[float, float, int] = (1e-3, 6, 120)
    weak_tilt: float = 0.6
    window: float = 9
    log_levels: tuple[float, ...] = (-2, -1, -0.55, -0.28, -0.12, 0, 0.12, 0.28, 0.55, 1, 2)
    variance_multiples: tuple[float, ...] = (-60, -15, -6, -3, -1.7, -1, -0.4, 1, 4, 15, 60)
    offer_multiples: tuple[float, ...] = (1, 0, 0.85, 1.2)
    knots: tuple[float, ...] = (-0.7, 0, 1, 5)
    tangent_variance_multiples: tuple[float, ...] = (-1, -0.25, 0, 0.25, 1, 4)
    extra_slopes: tuple[float, ...] = (1, 4)
    most_candidates: int = 18_000


@dataclass(frozen=True)
class LagrangianParameters:
    """The spatial branching over mean and variance, and the reduced-cost fixing after it.

    Attributes:
        added_variance: Added to the incumbent's variance wherever that sets a scale, which must not be 0.
        first_grid: Cells along each side of the first grid.
        pieces: How many cells one is split into.
        aspect: A cell is split along the mean if its width there, times the standard deviation, is more than
            this many times its width in variance.
        split_by_bound, split_by_mean: How many cells of the highest bound, and mean, are split in a round.
        fewest_rounds, most_rounds: Rounds of splitting.
        stall_rounds, stall_share: Splitting stops once so many rounds leave more than this share of the gap.
        most_numbers: Sets of multipliers times candidates, which limits memory.
        cells_at_once: Cells whose reduced costs are held in memory together.
        most_for_dominance: The most candidates for whom fixing uses the n × n table of dominance.
    """

    added_variance: float = 1
    first_grid: int = 8
    pieces: int = 4
    aspect: float = 3
    split_by_bound: int = 40
    split_by_mean: int = 16
    fewest_rounds: int = 11
    most_rounds: int = 18
    stall_rounds: int = 3
    stall_share: float = 0.97
    most_numbers: int = 3_000_000
    cells_at_once: int = 128
    most_for_dominance: int = 1_000
    central: CentralParameters = field(default_factory=CentralParameters)
    tail: TailParameters = field(default_factory=TailParameters)


@dataclass(frozen=True)
class FixingParameters:
    """The rounds of variable fixing.

    Attributes:
        small_core: A core this small goes straight to branch and bound; fixing more would take longer.
        early_search: A core this small gets one narrow search before the next round.
        most_rounds: Relaxations tried in all.
        stall_share: A round that leaves more than this share of the candidates has stalled.
        dominance_bands: Ranks are grouped into this many bands, so that dominators are summed in linear time.
    """

    small_core: int = 72
    early_search: int = 110
    most_rounds: int = 8
    stall_share: float = 0.9
    dominance_bands: int = 250


@dataclass(frozen=True)
class SearchParameters:
    """Branch and bound, and the knapsack for L2. `effort` multiplies the three kinds of work.

    Attributes:
        table_work: Entries in all the tables of completion bounds.
        least_table_effort: The effort that the tables get at the least.
        search_work: Numbers computed by the wide search.
        l2_work: States of the knapsack for L2.
        l2_steps: One step of that knapsack may use one part in this many of the work that is left.
        node_overhead: What a node costs beside its distribution, in numbers.
        narrow_width: Nodes kept at each depth by the narrow search.
        finest_scale, coarsest_scale: Weights are chances times a whole number in this range.
        column_deviations, spare_columns: The tables count acceptances up to the highest mean, plus so many
            of its square root, plus so many more.
        most_at_a_depth, most_pointers: Limits on a search's size at any effort, in numbers held.
    """

    table_work: int = 5_000_000
    least_table_effort: float = 0.5
    search_work: int = 20_000_000
    l2_work: int = 3_000_000
    l2_steps: int = 20
    node_overhead: int = 8
    narrow_width: int = 200
    finest_scale: int = 100
    coarsest_scale: int = 2
    column_deviations: float = 6
    spare_columns: int = 4
    most_at_a_depth: int = 1_500_000
    most_pointers: int = 12_000_000


@dataclass(frozen=True)
class MixtureParameters:
    """The solver for a swing and for a limit on risk. Work and sizes are in numbers computed or held.

    Attributes:
        multiplier_rounds: How often the first slate is ranked again at its own prices.
        tilts: Multiples of the price of variance, each of which gives a further start.
        price_rounds: Halvings in the search for the price of a seat, when the cap on offers binds.
        swap_partners, most_moves: The people on each side of the margin whom local search may move, and its moves.
        search_partners, near_effort: The same for a first, small branch and bound, and its effort. The whole core
            is tried at that effort too, since small tables often suffice.
        small_core, easy_core: With no more people than this left, the grid is skipped; or, once begun, is ended.
        worth_shrinking: A better slate earns more rounds on the grid if it closes this share of the gap.
        most_rounds, stall_share: Rounds on the grid. They end once both people and region keep this share.
        mean_cells, variance_cells: How the region is divided.
        mean_bins, variance_bins: How each year's range of the two moments is divided.
        bins_at_a_time: Years are worked out together until they have so many bins.
        most_numbers: Rows of multipliers times people.
        grid_rates, search_rates: Multiples of the estimated price of risk.
        grid_slack, search_slack: The share of the utility that may be lost by taking some years' costs as lines.
        most_grid_years, most_search_years: The most years that keep their tables.
        wide_gap, finer, finest: A gap above this share at the end earns one more grid, so many times finer each way.
        offer_multiples: Further multiples of the estimated price of an offer.
        coarsest_scale: The fewest units of weight to a seat.
        rare_count: The search's tables end at a count that the incumbent passes with this chance.
        table_work, least_table_effort: The size of those tables, and the least effort that scales it.
        most_at_a_depth: The size of the nodes held at once.
        small_search_work, search_work, leaf_work: For a small core, for any other, and for scoring the leaves.
        narrow_width, hopeless: A first, narrow search. There is no wide one if it leaves so many times the known gap.
        quick_enumeration, enumeration_work: For trying every slate within a limit, before the search and after it.
    """

    multiplier_rounds: int = 4
    tilts: tuple[float, ...] = (0.5, 0.75, 1.3, 1.8)
    price_rounds: int = 6
    swap_partners: int = 30
    most_moves: int = 30
    search_partners: int = 20
    near_effort: float = 0.05
    small_core: int = 60
    easy_core: int = 45
    worth_shrinking: float = 0.1
    most_rounds: int = 6
    stall_share: float = 0.8
    mean_cells: int = 32
    variance_cells: int = 16
    mean_bins: int = 48
    variance_bins: int = 24
    bins_at_a_time: int = 12_000
    most_numbers: int = 1_000_000
    grid_rates: tuple[float, ...] = (1.1, 0.7, 2.5, 30)
    grid_slack: float = 2e-5
    most_grid_years: int = 60
    wide_gap: float = 0.006
    finer: float = 2.2
    finest: float = 5
    search_rates: tuple[float, ...] = (1.3, 0.5, 4)
    offer_multiples: tuple[float, ...] = (0.6, 1.4)
    coarsest_scale: int = 8
    rare_count: float = 1e-4
    search_slack: float = 2e-5
    most_search_years: int = 16
    table_work: int = 12_000_000
    most_at_a_depth: int = 3_000_000
    small_search_work: int = 150_000_000
    search_work: int = 30_000_000
    leaf_work: int = 10_000_000
    narrow_width: int = 50
    hopeless: float = 2
    least_table_effort: float = 0.1
    quick_enumeration: float = 2e7
    enumeration_work: float = 5e9


@dataclass(frozen=True)
class BoxParameters:
    """The branching on boxes, for a gap that the other stages leave wide. Gaps are shares of the expected value.

    Attributes:
        wide_gap: A gap above this, divided by the effort, starts the stage.
        aim: Boxes within this of the incumbent are let go.
        work, share_once_narrow: The most work, in waves bounded; and the share of it once the gap is not wide.
        boxes_at_once: How many are split in a round.
        most_open: How many may wait to be split, at any effort. Every round copies them all, so more slow it down.
        work_of_a_start: What a local search from a box's slate counts as.
        slack, most_years: What may be lost by taking some years' costs as lines, and the most that keep their tables.
        close_plane: With less slack than this share of its lead, a box is split at a count that is not whole.
        least_share_of_a_line: The least part of its series' slack for which a year with a line is blamed.
        doubts: People are counted within each of these distances from a chance of ½.
        innermost_weight: The weight of the last of those in the fit.
        ridges: How the fit is held back from the variance, the lean, the fourth sum and the counts.
        variance_share, negligible: Waves are ranked by their size at this share of the incumbent's variance. The
            smallest, up to this share of all, get no tangent.
        most_waves, most_numbers: The most that get one, and the most of those times distinct chances.
        deviations, spare_counts: The series reach so many standard deviations, and counts, beyond the highest mean.
        most_pivots: For one linear programme.
    """

    wide_gap: float = 0.015
    aim: float = 1e-5
    work: float = 2e7
    share_once_narrow: float = 0.2
    boxes_at_once: int = 48
    most_open: int = 30_000
    work_of_a_start: float = 3e4
    slack: float = 2e-4
    close_plane: float = 0.5
    least_share_of_a_line: float = 0.2
    doubts: tuple[float, ...] = (0.355, 0.215, 0.095)
    innermost_weight: float = 0.2
    ridges: tuple[float, ...] = (0, 1e-5, 1e-4, 1e-3)
    most_years: int = 40
    variance_share: float = 0.5
    negligible: float = 1e-5
    most_numbers: int = 1_000_000
    most_waves: int = 1_500
    deviations: float = 6
    spare_counts: int = 8
    most_pivots: int = 30


@dataclass(frozen=True)
class AreaParameters:
    """The solver for seats per area. Work and sizes are in numbers computed or held.

    Attributes:
        tilts, quick_tilts: Prices of variance for the greedy starts, in top scores; and those at an effort of 0.
        fees: Prices of a place under the cap, as chances.
        starts: The greedy slates from which local search begins.
        swap_partners, neighbourhoods, most_moves: The people on each side of the margin whom it may move, how often
            they are chosen afresh, and its moves.
        polish_partners: The people on each side of whom every combination is tried.
        always_enumerated: Up to so many free candidates, an effort of 1 always ends in a proof.
        quick_work, work: For an enumeration before the decomposition, and after it.
        largest_menu, most_in_a_menu, most_in_a_half: The people of an area that lists its sets, and the lists' sizes.
        slack_shares: The shares of the gap that an enumeration tries to close, in turn.
        first_lean: How much of each net gain the total gets at first.
        first_step, common_moves: The bundle's first length, in mean scores, and the ease of moving all shares at once.
        steps, most_steps_effort: Its steps, and the effort at which they stop growing.
        primal_every: After so many steps, the areas' choices start a local search.
        close_enough, least_hope: The gap at which the steps end, and the share of it that a step must promise.
        part_effort: The effort with which the parts are bounded.
        wide_gap, wide_gap_otherwise: The gap that earns further tries, under L1+; and under another loss or a limit.
        pooled_shares, promising, retry_effort: How much more of the rewards the total gets in those, the share of the
            gap that a try must have a hope of reaching, and its effort.
    """

    tilts: tuple[float, ...] = (0.1, 0.35, 0.0, 0.2, 0.6, 1.0, 2.0)
    quick_tilts: tuple[float, ...] = (0.1, 0.35, 1.0)
    fees: tuple[float, ...] = (0.1, 0.4, 1.5, 100.0)
    starts: int = 3
    swap_partners: int = 50
    neighbourhoods: int = 3
    most_moves: int = 60
    polish_partners: int = 10
    always_enumerated: int = 30
    quick_work: float = 4e8
    work: float = 2e9
    largest_menu: int = 36
    most_in_a_menu: float = 4e5
    most_in_a_half: float = 3e6
    slack_shares: tuple[float, ...] = (1.0, 0.7, 0.45, 0.25)
    first_lean: float = 0.15
    first_step: float = 0.05
    common_moves: float = 0.3
    steps: int = 18
    most_steps_effort: float = 5
    primal_every: int = 3
    close_enough: float = 0.003
    least_hope: float = 0.05
    part_effort: float = 0.04
    wide_gap: float = 0.008
    wide_gap_otherwise: float = 0.025
    pooled_shares: tuple[float, ...] = (0.2, 1.0, 0.5, 0.0)
    promising: float = 0.7
    retry_effort: float = 1.0


@dataclass(frozen=True)
class Parameters:
    """All of them, by stage."""

    local_search: LocalSearchParameters = field(default_factory=LocalSearchParameters)
    fixing: FixingParameters = field(default_factory=FixingParameters)
    lagrangian: LagrangianParameters = field(default_factory=LagrangianParameters)
    search: SearchParameters = field(default_factory=SearchParameters)
    mixture: MixtureParameters = field(default_factory=MixtureParameters)
    boxes: BoxParameters = field(default_factory=BoxParameters)
    areas: AreaParameters = field(default_factory=AreaParameters)


DEFAULTS = Parameters()
