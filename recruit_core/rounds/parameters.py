"""Every constant that tunes the methods over rounds.

They trade time and memory against the quality of a list or the tightness of a bound, and no proof rests on any of
them. Work is counted in numbers computed, never in seconds, so every machine gives the same answer. Rerun
`python -m benchmarks.rounds` after a change. The limit on memory is `offers.memory.BUDGET`.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class PlayParameters:
    """Scoring a rule.

    Attributes:
        most_states, most_marks: States in a round, and that times people and later rounds, for an exact score.
        samples, most_draws: Seasons to simulate beyond that, and the most seasons times people.
        seed: Of the simulation.
    """

    most_states: int = 20_000
    most_marks: int = 45_000_000
    samples: int = 4_000
    most_draws: int = 2_000_000
    seed: int = 0


@dataclass(frozen=True)
class ReplanParameters:
    """`replan` runs a search in every state, so it can afford few.

    Attributes:
        most_states, samples: As for any rule.
        long_roster: Above so many people, or with areas, half as many seasons are simulated.
        most_for_full_search, most_by_area: Above so many, later rounds use the quick search; and so many with areas.
    """

    most_states: int = 200
    samples: int = 100
    long_roster: int = 500
    most_for_full_search: int = 60
    most_by_area: int = 16


@dataclass(frozen=True)
class ListParameters:
    """The search for a call list.

    Attributes:
        work, work_for_each_candidate, most_candidates: The work allowed, and the size beyond which it stops growing.
        step_overhead, move_overhead: The work that one NumPy step, and drawing one move, count as.
        batch_work, least_in_batch, most_in_batch: The work of the lists that are scored together, and their number.
        patience: So many times all pairs of places are tried without a gain, before the search starts afresh.
        restarts: How often it does.
        short: Up to so many places in play, moves are drawn evenly; beyond, near the end of the first round.
        deviations: How far below its mean, in standard deviations, the first round's count is followed.
        covered_deviations, first_leeway: The same for the final cut-offs, and the places by which the first round may
            end sooner than the search found.
        lean_year: The list and its batches are long enough for a year so many standard deviations below the middle.
        tilts: Multiples of the price of variance, by which chance counts beside score.
        fluid_tilts, softness: The same for starts from the fluid relaxation, and their softmax's temperatures.
        late_powers: With late replies, a later round is trusted with the answer rate to each of these powers.
        trials: Simulated seasons that choose between those.
        seed: Of the moves.
    """

    work: float = 4e7
    work_for_each_candidate: float = 6e4
    most_candidates: int = 1500
    step_overhead: int = 3_000
    move_overhead: int = 6_000
    batch_work: float = 1e6
    least_in_batch: int = 8
    most_in_batch: int = 120
    patience: float = 2.0
    restarts: int = 3
    short: int = 30
    deviations: float = 3.0
    covered_deviations: float = 8.0
    first_leeway: int = 30
    lean_year: float = 1.5
    tilts: tuple[float, ...] = (0.0, 0.15, 0.4, 1.0, -0.1, 0.07, 0.25, 0.6, 2.0, -0.3)
    fluid_tilts: tuple[float, ...] = (0.15, 0.7)
    softness: tuple[float, ...] = (0.002, 0.02)
    late_powers: tuple[float, ...] = (1.0, 0.0, 0.4, 2.5)
    trials: int = 600
    seed: int = 0


@dataclass(frozen=True)
class AreaParameters:
    """The lists and the bound with seats per area.

    Attributes:
        trials, most_effort, seasons: Terms to try, the effort at which they stop growing, and each one's seasons.
        first_stride, second_stride: The first moves of a term, in top scores, before the lists are ordered and after.
        list_effort: The effort that the areas' searches for an order share.
        few, moves, passes: Up to so many people, so many single moves in the lists are tried too, so many times.
        effort_alone, late_power_alone: The same for `each-area`, and its trust in later rounds (see `late_powers`).
        price_share, lean: What the total gets in the bound: of the price, and of a score's distance from the margin.
        bound_work: The multiple of a bound's usual work that the parts share.
        most_for_replan: Up to so many people, `best` also scores `replan`.
    """

    trials: int = 20
    most_effort: float = 4
    seasons: int = 400
    first_stride: float = 0.15
    second_stride: float = 0.06
    list_effort: float = 0.6
    few: int = 60
    moves: int = 25
    passes: int = 2
    effort_alone: float = 0.3
    late_power_alone: float = 0.5
    price_share: float = 0.65
    lean: float = 0.15
    bound_work: float = 1.2
    most_for_replan: int = 40


@dataclass(frozen=True)
class ExactParameters:
    """The exact programme.

    Attributes:
        work: The work allowed.
        most_states: States in a round up to which its policy is scored exactly, as a proof needs.
        core_share: The share of that work for solving exactly among the likeliest people.
        most_calls_outside: That is tried only if the list expects at most so many offers to others.
        least_gain: Its policy is taken only if it beats the list, which is easier to follow, by this share.
    """

    work: float = 3e7
    most_states: int = 100_000
    core_share: float = 0.3
    most_calls_outside: float = 0.5
    least_gain: float = 1e-3


@dataclass(frozen=True)
class BoundParameters:
    """The Lagrangian bound.

    Attributes:
        work, work_for_each_candidate, most_candidates, step_overhead: As for the list.
        close_enough: The gap, as a share of the expected value, at which the search for prices stops.
        fluid_tilts: Multiples of the price of variance in the fluid relaxations that suggest prices, under a cap.
        likely_call, most_in_core: Who is surely priced, and the share of the pool above which everyone is.
        committed, least_committed: Expected acceptances that a round commits to; and the least, in a full table.
        most_cells, finest: The size of a table, and the most parts into which a chance of 1 is cut.
        least_joint: Offers and weight are committed to together if that leaves so many parts for each seat.
        least_tracked, most_tracked, tracked_steps: People tracked exactly, so that the work lasts so many steps.
        most_recorded: The most work in one step towards better prices, at any effort.
        share_untracked: The share of the work that is spent before anyone is tracked.
        shrink, least_step: What a step is multiplied by when it fails, and the length at which the search ends.
        deflection: The share of the last direction that is kept.
        work_under_swing: The multiple of the work that the years share, by their chances.
        work_for_first_year: The multiple that is added for the middling year, whose prices start the others'.
        least_narrowing: A year keeps Jensen's bound unless the Lagrangian promises to take this share off the gap.
    """

    work: float = 1.1e8
    work_for_each_candidate: float = 2.2e5
    most_candidates: int = 1500
    step_overhead: int = 8_000
    close_enough: float = 0.005
    fluid_tilts: tuple[float, ...] = (0.0, 0.12, 0.3)
    likely_call: float = 1e-3
    most_in_core: float = 0.8
    committed: int = 12
    least_committed: int = 8
    most_cells: int = 25_000
    finest: int = 40
    least_joint: int = 12
    least_tracked: int = 2
    most_tracked: int = 9
    tracked_steps: int = 5
    most_recorded: float = 8e7
    share_untracked: float = 0.4
    shrink: float = 0.7
    least_step: float = 0.05
    deflection: float = 0.5
    work_under_swing: float = 1.5
    work_for_first_year: float = 0.3
    least_narrowing: float = 0.015


@dataclass(frozen=True)
class RiskParameters:
    """The search within a limit on the chance of going over.

    Attributes:
        first_guess: The first penalty tried is the top score times this, over the limit.
        steps, quick_states, quick_samples: Penalties tried with the quick list, and how each is played.
        refits: Penalties tried for the later rounds, once the first is chosen.
        close_enough, narrowest: A search ends at this share of the limit, or this ratio between its two penalties.
        deviations: The standard errors by which a simulated figure is marked down.
        most_in_first: Up to so many offers, the first rounds on both sides of the limit are refitted.
        exact_share: The share of the exact programme's work that a refit may take.
        most_states, most_dropped: The likeliest states whose last round is changed, and the offers it may drop.
        passes, most_points: How often that is done, and the size of the knapsack's Pareto set.
    """

    first_guess: float = 0.3
    steps: int = 7
    quick_states: int = 2_000
    quick_samples: int = 600
    refits: int = 5
    close_enough: float = 0.97
    narrowest: float = 1.03
    deviations: float = 2.0
    most_in_first: int = 30
    exact_share: float = 0.1
    most_states: int = 40
    most_dropped: int = 6
    passes: int = 2
    most_points: int = 1000


@dataclass(frozen=True)
class Parameters:
    """All of them."""

    play: PlayParameters = field(default_factory=PlayParameters)
    replan: ReplanParameters = field(default_factory=ReplanParameters)
    lists: ListParameters = field(default_factory=ListParameters)
    exact: ExactParameters = field(default_factory=ExactParameters)
    bound: BoundParameters = field(default_factory=BoundParameters)
    risk: RiskParameters = field(default_factory=RiskParameters)
    areas: AreaParameters = field(default_factory=AreaParameters)


DEFAULTS = Parameters()
