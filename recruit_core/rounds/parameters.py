"""Every constant that tunes the methods over rounds.

They trade time against the quality of a list or the tightness of a bound, and no proof rests on any of them. Work is
counted as in `work.WorkBudget`. `python -m benchmarks.round_stages` shows what each stage buys.
"""

from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class PlayParameters:
    """Scoring a rule.

    Attributes:
        most_states: The most states in a round that are listed for an exact score.
        most_marks: The most states times people times later rounds that are listed.
        seasons: How many are simulated otherwise. The error falls with the square root of this.
        most_draws: The most simulated seasons times people.
        most_draws_with_choice: The same where people have a choice of areas, which takes longer. It never leaves
            fewer than half of the `seasons`.
        least_seasons: How many are simulated even if the budget does not cover them.
        seed: Of the simulation.
    """

    most_states: int = 20_000
    most_marks: int = 45_000_000
    seasons: int = 4_000
    most_draws: int = 2_000_000
    most_draws_with_choice: int = 1_000_000
    least_seasons: int = 30
    seed: int = 0


@dataclass(frozen=True)
class ReplanParameters:
    """`replan` runs a search in every state, so it can afford few.

    Attributes:
        most_states, seasons: The most states that are listed, and the seasons that are simulated otherwise.
        long_roster: Above so many people, or with areas, half as many seasons are simulated.
        most_for_full_search, most_by_area: Above so many people, later rounds use effort 0. The second is for a season
            with areas or a purse.
        most_as_rival: With areas, `best` scores `replan` only up to so many people, unless it is at hand.
    """

    most_states: int = 200
    seasons: int = 100
    long_roster: int = 500
    most_for_full_search: int = 60
    most_by_area: int = 16
    most_as_rival: int = 40


@dataclass(frozen=True)
class ListParameters:
    """The search for a call list.

    Attributes:
        work, work_for_each_candidate: The work of the local search at effort 1.
        batch_work, batch_sizes: The work of the lists that are scored together, and the range of their number.
        patience: So many times all pairs of places are tried without a gain, before the search starts afresh.
        restarts: How often it starts afresh, from the next best of the starting orders.
        short: Up to so many places in play, moves are drawn evenly; beyond, near the end of the first round.
        deviations: How far below its mean, in standard deviations, the search follows the first round's count.
        covered_deviations: How far below that mean the final cut-offs reach.
        first_leeway: The places by which the final first round may end sooner than the search found.
        lean_year: The list and its batches are long enough for a year so many standard deviations below the middle.
        tilts: Multiples of the price of variance, by which chance counts beside score in a ranking.
        late_powers: With late replies, a later round is trusted with the answer rate to each of these powers.
        trial_seasons: The simulated seasons that choose between those.
        normal_tilts, cautions: The tilts that the normal rule tries, and its margins in standard deviations. The first
            margin is for effort 0.
    """

    work: float = 4e7
    work_for_each_candidate: float = 6e4
    batch_work: float = 1e6
    batch_sizes: tuple[int, int] = (8, 120)
    patience: float = 2.0
    restarts: int = 3
    short: int = 30
    deviations: float = 3.0
    covered_deviations: float = 8.0
    first_leeway: int = 30
    lean_year: float = 1.5
    tilts: tuple[float, ...] = (0.0, 0.15, 0.4, 1.0, -0.1, 0.07, 0.25, 0.6, 2.0, -0.3)
    late_powers: tuple[float, ...] = (1.0, 0.0, 0.4, 2.5)
    trial_seasons: int = 600
    normal_tilts: tuple[float, ...] = (2.5, 0.3, 1.0)
    cautions: tuple[float, ...] = (0.7, 2.5, 1.4, 0.2)


@dataclass(frozen=True)
class AreaParameters:
    """The lists and the bound with seats per area.

    Attributes:
        trials, trial_seasons: How many terms are tried at effort 1, and the seasons that are simulated for each.
        stride: The first move of a term, in top scores.
        list_effort: The effort that the areas' searches for an order share.
        few, moves, passes: Up to `few` people, so many single moves in the lists are tried too, in so many passes.
        effort_alone, late_power_alone: The effort that `each-area`'s searches share, and their one late power.
        price_share, fee_share, lean: What the total gets in the bound: of the price, of the fee, and of a score's
            distance from the margin.
        choice_fee: The share of the distance from their second keenest area's margin that someone with a choice pays.
        bound_work: The multiple of a bound's usual work that the total and the areas share.
    """

    trials: int = 20
    trial_seasons: int = 400
    stride: float = 0.1
    list_effort: float = 0.6
    few: int = 60
    moves: int = 25
    passes: int = 2
    effort_alone: float = 0.3
    late_power_alone: float = 0.5
    price_share: float = 0.65
    fee_share: float = 0.4
    lean: float = 0.15
    choice_fee: float = 0.75
    bound_work: float = 1.2


@dataclass(frozen=True)
class PlacingParameters:
    """The lists where people have a choice of areas.

    Attributes:
        price_share: The price is raised by this share of the way from a single batch's to its lowest score.
        lean_year, reach: A list is long enough for a year so many standard deviations below the middle, and for so
            many standard deviations more acceptances than a single batch wants.
        tilt, scarce_tilt: The multiple of chance that counts beside score before any trial, in standard deviations of
            the scores; and what is added to it where offers or money are short.
        trials, trial_seasons: How many tunings are tried at effort 1, and the seasons that are simulated for each.
        first_round_work, first_round_seasons: The work of trying other first rounds, and the seasons for each.
        least_gain: A simulated first round must gain so many standard errors to be taken.
        exact_work: The most work of the exact programme at effort 1. In order it has `OrderParameters.work`.
        most_for_rivals: Up to so many people, `best` also tries a single batch, and everyone's first-listed area.
        clear_lead: With more people, it tries the first-listed areas unless the choice raises Jensen's bound by this
            share of the value.
        lead_in_order, lead_seasons: Nor does it if the choice adds this share to the plan in order, as so many
            simulated seasons show, unless offers or money are limited.
        most_for_late_bound: With late replies the bound by area is loose, so it is sought only up to so many people.
    """

    price_share: float = 0.2
    lean_year: float = 1.5
    reach: float = 2.0
    tilt: float = 1.8
    scarce_tilt: float = 4.0
    trials: int = 12
    trial_seasons: int = 300
    first_round_work: float = 2e8
    first_round_seasons: int = 1_000
    least_gain: float = 0.5
    exact_work: float = 2e8
    most_for_rivals: int = 150
    clear_lead: float = 0.05
    lead_in_order: float = 0.008
    lead_seasons: int = 400
    most_for_late_bound: int = 150


@dataclass(frozen=True)
class ExactParameters:
    """The exact programme.

    Attributes:
        work: The most work that its tables may take at effort 1.
        most_states: The most states in a round that are listed for its policy's exact score, which a proof needs.
        core_share: The share of that work for solving exactly among the people likeliest to be called.
        most_calls_outside: That is tried only if the list expects at most so many offers to others.
        least_gain: Its policy is taken only if it beats the list, which is easier to follow, by this share.
    """

    work: float = 3e7
    most_states: int = 100_000
    core_share: float = 0.3
    most_calls_outside: float = 0.5
    least_gain: float = 1e-3


@dataclass(frozen=True)
class OrderParameters:
    """The method that keeps the committee's order.

    Attributes:
        work: The most work of listing every state that a policy in order can reach.
        work_for_a_guess: The same, for each penalty that is tried only to suggest a first round within a limit.
        more_for_normal_rule: The multiple of that work for the later rounds, if the normal rule would stand in.
        most_offers, most_plain_offers: That is not tried for a season that usually takes more offers. The second is
            for prompt replies with no areas and no budget, where the call list's cut-offs are as good.
        trial_work, trial_seasons: The work of trying other first rounds, and the range of seasons for each.
        full_trials_up_to: With more usual offers that work shrinks in proportion, as one offer then matters less.
        few_offers: Within a limit on risk, a best batch of up to so many offers is always tried as the first round.
        caution: The normal rule's margin, in standard deviations.
    """

    work: float = 3e7
    work_for_a_guess: float = 3e6
    more_for_normal_rule: float = 3.0
    most_offers: int = 30
    most_plain_offers: int = 12
    trial_work: float = 1.1e8
    full_trials_up_to: int = 20
    trial_seasons: tuple[int, int] = (500, 4_000)
    few_offers: int = 6
    caution: float = 1.0

    def work_of_trials(self, usual_offers: int) -> float:
        """The work of trying other first rounds, in a season that usually takes so many offers."""
        return self.trial_work * min(self.full_trials_up_to / max(usual_offers, 1), 1)


@dataclass(frozen=True)
class PaceParameters:
    """The tables of the paced rule.

    Attributes:
        most_stops: A longer list is taken in stretches of several people, so that it has about so many.
        finest_step, most_forecasts: The distance between two forecasts, unless there would then be more than so many.
        deviations_above: The forecasts reach so many standard deviations above the seats.
        deviations: How many different variances of the open offers are told apart.
        next_to_nothing: Batches count as equally good within about this share of what the seats are worth.
    """

    most_stops: int = 240
    finest_step: float = 0.125
    most_forecasts: int = 240
    deviations_above: float = 3.0
    deviations: int = 16
    next_to_nothing: float = 2e-4


@dataclass(frozen=True)
class BoundParameters:
    """The Lagrangian bound.

    Attributes:
        work, work_for_each_candidate: The work of the search for prices at effort 1.
        close_enough: The gap, as a share of the expected value, at which that search stops.
        fluid_tilts: Multiples of the price of variance in the fluid relaxations that suggest prices, under a cap.
        committed: The least and the most expected acceptances that a round's table tells apart.
        most_cells, finest: The size of a table, and the most parts into which a chance of 1 is cut.
        least_joint: Offers and weight are committed to together if that leaves so many parts for each seat.
        most_tracked, tracked_steps: Up to so many people are tracked exactly, if the work then lasts so many steps.
        share_untracked: The share of the work that is spent before anyone is tracked.
        shrink, least_step: What a step is multiplied by when it fails, and the length at which the search ends.
        deflection: The share of the last direction that a step keeps.
        work_under_swing: The multiple of the work that the years share, by their chances.
        work_for_first_year: The multiple that is added for the middling year, whose prices start the others'.
        least_narrowing: A year keeps Jensen's bound unless the Lagrangian promises to take this share off the gap.
    """

    work: float = 1.1e8
    work_for_each_candidate: float = 2.2e5
    close_enough: float = 0.005
    fluid_tilts: tuple[float, ...] = (0.0, 0.12, 0.3)
    committed: tuple[int, int] = (8, 12)
    most_cells: int = 25_000
    finest: int = 40
    least_joint: int = 12
    most_tracked: int = 9
    tracked_steps: int = 5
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
        steps, quick_states, quick_seasons: The penalties tried with the quick list, and how each is played.
        refits: The penalties tried for the later rounds, once the first is chosen.
        close_enough, narrowest: A search ends at this share of the limit, or this ratio between its two penalties.
        deviations: The standard errors by which a simulated figure is marked down.
        most_in_first: Up to so many offers, the first rounds on both sides of the limit are refitted.
        most_states, most_dropped: The likeliest states whose last round is changed, and the offers it may drop.
        passes, most_points: How often that is done, and the size of the Pareto set in the knapsack that chooses.
    """

    first_guess: float = 0.3
    steps: int = 7
    quick_states: int = 2_000
    quick_seasons: int = 600
    refits: int = 5
    close_enough: float = 0.97
    narrowest: float = 1.03
    deviations: float = 2.0
    most_in_first: int = 30
    most_states: int = 40
    most_dropped: int = 6
    passes: int = 2
    most_points: int = 1000


@dataclass(frozen=True)
class Parameters:
    """All the constants.

    Attributes:
        work: The unit of the driver's allowances. The longest that any plan takes is in proportion to it.
        most_candidates: The size of roster beyond which a search's work for each candidate stops growing, and a
            gap that is close enough already is not narrowed.
        large_batch_work: If a single batch takes more work at effort 0, it gets no more as a step of a season.
    """

    work: float = 1e9
    most_candidates: int = 1500
    large_batch_work: float = 1.5e7
    play: PlayParameters = field(default_factory=PlayParameters)
    replan: ReplanParameters = field(default_factory=ReplanParameters)
    lists: ListParameters = field(default_factory=ListParameters)
    exact: ExactParameters = field(default_factory=ExactParameters)
    order: OrderParameters = field(default_factory=OrderParameters)
    pace: PaceParameters = field(default_factory=PaceParameters)
    bound: BoundParameters = field(default_factory=BoundParameters)
    risk: RiskParameters = field(default_factory=RiskParameters)
    areas: AreaParameters = field(default_factory=AreaParameters)
    placing: PlacingParameters = field(default_factory=PlacingParameters)

    @property
    def quick_play(self) -> PlayParameters:
        """How a rule is played in the search for a penalty."""
        return replace(self.play, most_states=self.risk.quick_states, seasons=self.risk.quick_seasons)


DEFAULTS = Parameters()
