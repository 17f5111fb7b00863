"""Which of the chair's limits keeps someone out. One is the cause if the best plan without it would have them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from recruit_core import rounds
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate, solve
from recruit_core.offers.problem import has_area_costs
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.searching import gap, sweep_effort, tolerance
from recruit_core.phrases import count, listed, share
from recruit_core.roster import Reply
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.room import caps_of
from recruit_core.scenario.offers.season.call_list import QUICK_EFFORT
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import SeasonSlate, noise
from recruit_core.scenario.offers.season.within_risk import best_season
from recruit_core.scenario.offers.within_risk import limit_for

OFFERS, RISK, AREA, PINS, REPLIES = "offers", "risk", "area", "pins", "replies"


@dataclass(frozen=True)
class Limit:
    """Something that narrows the choice, with its `name` in a sentence, and how to `lift` it from a problem."""

    kind: str
    name: str
    lift: Callable[[Problem], Problem]
    plural: bool = False


@dataclass(frozen=True)
class Trial:
    """Without these `limits`, the best plan with someone is `ahead` of the best without them: 1, 0 or −1.

    It is `sure` if no further search could say otherwise.
    """

    limits: tuple[Limit, ...]
    ahead: int
    sure: bool


@dataclass(frozen=True)
class Causes:
    """The trials of each limit alone and, if none of them lets the person in, of several together."""

    trials: tuple[Trial, ...] = ()

    @property
    def found(self) -> list[Trial]:
        """Those in which the person is in, or ties."""
        return [trial for trial in self.trials if trial.ahead >= 0]

    @property
    def kinds(self) -> set[str]:
        """The kinds of limit that keep the person out."""
        return {limit.kind for trial in self.found for limit in trial.limits}


def _offer_limits(plan: Plan) -> list[Limit]:
    """The limit on offers and the rule of one offer a seat, the tighter first; as one, if they come to the same."""
    names = defaultdict(list)
    for limit in caps_of(plan.scenario.settings):
        names[limit.most].append(f"your {limit.name}")

    def lifting(cap: int) -> Callable[[Problem], Problem]:
        looser = min((other for other in names if other > cap), default=None)
        return lambda now: now.replace(max_offers=looser) if now.max_offers == cap else now

    return [Limit(OFFERS, listed(names[cap]), lifting(cap), len(names[cap]) > 1) for cap in sorted(names)]


def _limits_on(plan: Plan, index: int) -> list[Limit]:
    """All that could keep someone out, but for their own pin and reply."""
    problem, holding = plan.problem, plan.scenario.replied(Reply.ACCEPTED, Reply.PENDING)
    limits = _offer_limits(plan)
    barred = room_of(plan).barred
    if plan.limit:
        # The problem has no penalty for going over, so there is nothing in it to lift.
        limits.append(Limit(RISK, f"your limit of {share(plan.limit.most)} on the risk", lambda problem: problem))
    if has_area_costs(problem):
        limits += _areas(problem, index, barred)
    if pinned := set(problem.must) - holding:
        name = f"your pin{'s' * (len(pinned) > 1)} on {listed(plan.names(plan.ranked(pinned)), 4)}"
        limits.append(Limit(PINS, name, lambda now: now.replace(must=set(now.must) - pinned), len(pinned) > 1))
    if holding:
        # An acceptance goes back to the roster's chance, as it stood before the offer.
        chances, people = problem.probabilities.copy(), plan.scenario.roster.candidates
        for held in holding:
            chances[held] = people[held].probability or chances[held]
        name = f"the {count(len(holding), 'offer').removeprefix('1 ')} already accepted or pending"
        limits.append(
            Limit(
                REPLIES,
                name,
                lambda now: now.replace(
                    must=set(now.must) - holding, never=set(now.never) - barred, probabilities=chances
                ),
                len(holding) > 1,
            )
        )
    return limits


def _areas(problem: Problem, index: int, barred: frozenset[int]) -> list[Limit]:
    """The person's own area, and the rest, whose empty seats can draw offers away.

    `barred` are the people of other areas that are over their seats, who could have an offer without those seats.
    """
    assert problem.areas
    areas = problem.areas
    own = areas[index]

    def keeping(wanted: Callable[[object], bool]) -> Callable[[Problem], Problem]:
        freed = {other for other in barred if not wanted(areas[other])}
        return lambda now: now.replace(
            area_seats={area: seats for area, seats in now.area_seats.items() if wanted(area)},
            never=set(now.never) - freed,
        )

    limits = []
    if (seats := problem.area_seats.get(own)) is not None:
        limits.append(Limit(AREA, f"the target of {count(seats, 'seat')} in {own}", keeping(lambda area: area != own)))
    if set(problem.area_seats) - {own}:
        limits.append(Limit(AREA, "the seats set for other areas", keeping(lambda area: area == own), plural=True))
    return limits


def find_causes(plan: Plan, index: int, progress: Progress | None = None) -> Causes:
    """For someone who is out of the best plan, with no pin and no reply."""
    limits = _limits_on(plan, index)
    steps = len(limits) + 1
    trials = [
        _trial(plan, index, [limit], stage(progress, done / steps, (done + 1) / steps))
        for done, limit in enumerate(limits)
    ]
    if len(limits) > 1 and all(trial.ahead < 0 for trial in trials):
        trials.append(_together(plan, index, limits, stage(progress, len(limits) / steps)))
    return Causes(tuple(trials))


def _together(plan: Plan, index: int, limits: Sequence[Limit], progress: Progress) -> Trial:
    """All are lifted, and then each is put back if the rest will do, so that none is blamed for nothing."""
    steps = len(limits) + 1
    trial = _trial(plan, index, limits, stage(progress, 0, 1 / steps))
    for done, limit in enumerate(reversed(limits), 1):
        if trial.ahead < 0 or len(trial.limits) == 2:
            break
        rest = [other for other in trial.limits if other is not limit]
        if (fewer := _trial(plan, index, rest, stage(progress, done / steps, (done + 1) / steps))).ahead >= 0:
            trial = fewer
    return trial


def _trial(plan: Plan, index: int, lifted: Sequence[Limit], progress: Progress) -> Trial:
    """On a long roster the searches are quick. In a batch, a doubtful one that will be quoted is made in full."""
    full, in_rounds = min(1.0, plan.scenario.settings.effort), isinstance(plan, SeasonPlan)
    quick = min(full, sweep_effort(plan.problem) or QUICK_EFFORT * in_rounds)
    trial = _searched(plan, index, tuple(lifted), quick, stage(progress, 0, 0.5))
    quoted = trial.ahead >= 0 or [limit.kind for limit in lifted] == [OFFERS]
    if quoted and not trial.sure and quick < full and not in_rounds:
        return _searched(plan, index, trial.limits, full, stage(progress, 0.5))
    return trial


def _searched(plan: Plan, index: int, limits: tuple[Limit, ...], effort: float, progress: Progress) -> Trial:
    problem = plan.problem
    for limit in limits:
        problem = limit.lift(problem)
    most = plan.limit.most if plan.limit and all(limit.kind != RISK for limit in limits) else None
    forced_in = None if len(problem.must) == problem.max_offers else problem.replace(must={*problem.must, index})
    if forced_in is None or (most is not None and not limit_for(forced_in, most).can_be_kept):
        return Trial(limits, -1, True)
    inside = _best(plan, forced_in, (), most, effort, stage(progress, 0, 0.5))
    outside = _best(plan, problem, (index,), most, effort, stage(progress, 0.5))
    gain, luck = inside.utility - outside.utility, noise(inside, outside)
    if abs(gain) <= (margin := max(tolerance(inside), tolerance(outside))):
        return Trial(limits, 0, inside.proven_optimal and outside.proven_optimal and not luck)
    # The side that is ahead has a real plan, so only the other side's bound matters.
    return Trial(limits, 1 if gain > 0 else -1, abs(gain) > margin + luck + gap(outside if gain > 0 else inside))


def _best(
    plan: Plan, problem: Problem, not_now: tuple[int, ...], most: float | None, effort: float, progress: Progress
) -> Slate:
    if isinstance(plan, SeasonPlan):
        season = plan.season.replace(problem=problem, not_yet=not_now)
        if most is None:
            return SeasonSlate.of(rounds.solve(season, effort=effort, progress=progress))
        return best_season(season, most, effort, progress)[0]
    problem = problem.replace(never={*problem.never, *not_now})
    if most is None:
        return solve(problem, effort=effort, progress=progress)
    return slate_within_risk(problem, most, effort=effort, progress=progress)


def about_causes(plan: Plan, index: int, causes: Causes) -> list[str]:
    """A sentence for each cause, and one if the offers are used up though that is not what decides."""
    (name,) = plan.names([index])
    lines = [_about_a_cause(plan, name, trial) for trial in causes.found]
    alone = next((trial for trial in causes.trials if [limit.kind for limit in trial.limits] == [OFFERS]), None)
    if (alone is None or alone.ahead < 0) and (used := used_up(plan)):
        if alone:
            them = "them" if alone.limits[0].plural else "it"
            used += f" Even without {them}, the best plan{' found' * (not alone.sure)} leaves {name} out{_now(plan)}."
        lines.insert(0, used)
    return lines


def _about_a_cause(plan: Plan, name: str, trial: Trial) -> str:
    plural = len(trial.limits) > 1 or trial.limits[0].plural
    keep = ("keep" if plural else "keeps") if trial.sure else f"{'seem' if plural else 'seems'} to keep"
    if trial.ahead:
        result = f"the best plan would include {name}" if trial.sure else f"the best plan found includes {name}"
    else:
        result = f"a plan with {name} would be as good as any{' found' * (not trial.sure)}"
    names = listed([limit.name for limit in trial.limits], len(trial.limits))
    subject = f"together, {names}" if len(trial.limits) > 1 else names
    without = f"without {'them' if plural else 'it'}"
    without += ", and with no penalty for going over" * any(limit.kind == RISK for limit in trial.limits)
    return f"{_capital(subject)} {keep} {name} out{_now(plan)}: {without}, {result}."


def used_up(plan: Plan, by: str = "") -> str:
    """That the best plan has no offer to spare; empty if it has."""
    if len(plan.best.selected) != plan.problem.max_offers:
        return ""
    cap = _offer_limits(plan)[0]
    if not plan.problem.max_offers:
        return f"{_capital(cap.name)} {'allow' if cap.plural else 'allows'} nobody an offer."
    return f"{_capital(cap.name)} {'leave' if cap.plural else 'leaves'} no offer to spare{by}."


def _now(plan: Plan) -> str:
    return " of this round" * (isinstance(plan, SeasonPlan) and plan.season.rounds > 1)


def _capital(words: str) -> str:
    return words[0].upper() + words[1:]
