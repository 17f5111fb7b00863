"""Why someone is asked now or later, and what more rounds or faster replies are worth."""

from dataclasses import dataclass

from recruit_core import rounds
from recruit_core.methods import Progress, stage
from recruit_core.offers import Slate, evaluate
from recruit_core.phrases import a_chance, count, in_points, ordinal, percent, share
from recruit_core.roster import Reply
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.problem import MOST_ROUNDS
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers import answer, by_area
from recruit_core.scenario.offers.causes import OFFERS, Causes, about_causes, find_causes
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.problem import with_limits_of
from recruit_core.scenario.offers.room import room_left
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import SeasonSlate, noise
from recruit_core.scenario.offers.season.within_risk import best_season
from recruit_core.scenario.offers.standing import (
    changes_in_words,
    follows_the_best,
    held_by_a_pin,
    kept_out,
    no_room,
    opening,
    recorded_reply,
)
from recruit_core.scenario.offers.ties import tie_of
from recruit_core.scenario.offers.within_risk import limit_for

AS_PLANNED = "As planned"
ONE_MORE = "One more round"
PROMPT = "Everyone replies in time"


def opposite(plan: SeasonPlan, index: int, progress: Progress | None = None) -> SeasonSlate | None:
    """The best season in which someone in this round waits, or someone outside it is asked now.

    None if their reply is recorded, or the cap or the limit on risk has no place for them.
    """
    season, problem = plan.season, plan.problem
    if plan.scenario.roster.candidates[index].reply is not Reply.OPEN:
        return None
    if index in plan.best.selected:
        changed = problem.replace(must=set(problem.must) - {index})
        season = season.replace(problem=changed, not_yet={*season.not_yet, index})
    elif len(problem.must) == problem.max_offers:
        return None
    else:
        changed = problem.replace(must={*problem.must, index}, never=set(problem.never) - {index})
        season = season.replace(problem=changed, not_yet=set(season.not_yet) - {index})
    if plan.limit and not limit_for(season.problem, plan.limit.most).can_be_kept:
        return None
    return _best(plan, season, progress)


def _best(plan: Plan, season: RoundsProblem, progress: Progress | None) -> SeasonSlate:
    """Another season, under the plan's own penalty or limit on risk."""
    effort = plan.scenario.settings.effort
    if plan.limit:
        return best_season(season, plan.limit.most, effort, progress)[0]
    return SeasonSlate.of(rounds.solve(season, effort=effort, progress=progress))


def explained(
    plan: SeasonPlan, index: int, progress: Progress | None = None
) -> tuple[tuple[str, list[str]], Slate | None]:
    """A headline with the reasons for the decision on one person, and the `opposite` plan if they speak of it."""
    person, best = plan.scenario.roster.candidates[index], plan.best
    if person.reply is not Reply.OPEN:
        return recorded_reply(person), None
    if reasons := kept_out(plan, index):
        return reasons, None
    headline, lines = f"{person.name} {_standing(plan, plan.chosen, index)}", opening(plan, index)
    if tie_of(plan, best, index):
        return (f"{headline}.", [*lines, _facts(plan, index)]), None
    is_out = index not in best.selected and index not in plan.problem.never
    if is_sent := is_out and index in plan.season.not_yet:
        lines.append(
            f"Round {plan.scenario.settings.current_round} is sent, so only a pin can add {person.name} to it."
        )
    if (other := opposite(plan, index, stage(progress, 0, 0.4))) is None:
        return (f"{headline}.", [*lines, no_room(plan, index), _facts(plan, index)]), None
    causes = Causes()
    if is_out and not is_sent:
        if answer.shortfall(best, other) > noise(best, other):
            causes = find_causes(plan, index, stage(progress, 0.4))
        lines += about_causes(plan, index, causes)
    later = "holding the offer back" if plan.season.rounds > 1 else "making no offer"
    cost = f"{later if index in best.selected else 'asking now'} would {_cost(best, other)}"
    if follows_the_best(plan):
        headline += f"; {cost}"
    else:
        lines.append(f"There, {person.name} {_standing(plan, best, index)}; {cost}.")
    return (f"{headline}.", lines + _figures(plan, index, other, causes)), other


def _facts(plan: SeasonPlan, index: int) -> str:
    (name,), problem, best = plan.names([index]), plan.problem, plan.best
    assert isinstance(best, SeasonSlate)
    facts = f"{name} scores {problem.values[index]:g}, with {a_chance(problem.probabilities[index])} of accepting now"
    if index in best.waitlist and plan.season.rounds > 1:
        facts += f", and has {_call_chance(best, index)} of getting an offer in a later round"
    return f"{facts}."


def _call_chance(slate: SeasonSlate, index: int) -> str:
    """What happened in all of the sampled seasons, or in none, is still not certain."""
    chance = slate.call_chances[index]
    return a_chance(min(max(chance, 1e-6), 1 - 1e-6) if slate.error else chance)


def _figures(plan: SeasonPlan, index: int, other: SeasonSlate, causes: Causes) -> list[str]:
    (name,), best, limit = plan.names([index]), plan.best, plan.limit
    is_in, lines = index in best.selected, [_facts(plan, index)]
    if causes.kinds != {OFFERS}:
        if area := by_area.own_area(plan, best, index):
            lines.append(by_area.how_full(area, 1 - area.chance_under, "by the end of this plan"))
        if limit and not is_in and limit.broken_by(added := evaluate(plan.problem, {*best.selected, index})):
            risk = limit.above(added.chance_over)
            lines.append(f"With {name} as well, this round alone would put the chance of going over at {risk}.")
    joining, leaving = ({*a.selected} - {*b.selected, index} for a, b in ((other, best), (best, other)))
    lines.append(
        f"{'Without' if is_in else 'With'} {name}, this round would {changes_in_words(plan, joining, leaving)}."
    )
    if is_in and plan.season.rounds > 1:
        lines.append(f"{name} would then have {_call_chance(other, index)} of getting an offer later.")
    if limit and not limit.broken_by(best):
        lines.append(f"Both plans keep to your limit of {share(limit.most)}, and are compared by their value.")
    if not (best.proven_optimal and other.proven_optimal):
        lines.append(
            "These figures come from the best plans found, not proven best, so a small difference may be none."
        )
    return lines


def _standing(plan: SeasonPlan, slate: Slate, index: int) -> str:
    assert isinstance(slate, SeasonSlate)
    if held_by_a_pin(plan, slate, index):
        return f"is pinned {'in' if index in slate.selected else 'out'}"
    if index in slate.selected:
        return "gets an offer now"
    if plan.season.rounds > 1 and index in slate.waitlist:
        return f"is {ordinal(slate.waitlist.index(index) + 1)} on the waitlist"
    return "is out"


def _cost(best: Slate, other: Slate) -> str:
    cost, exact = answer.shortfall(best, other), best.proven_optimal and other.proven_optimal and not noise(best, other)
    if abs(cost) <= noise(best, other):
        return "make no difference" if exact else "make no difference that we can measure"
    return f"{'cost' if cost > 0 else 'gain'} {'about ' * (not exact)}{in_points(abs(cost))}"


def season_of(plan: Plan) -> RoundsProblem:
    """The rounds that are left; for a single batch, just one, under the rule that more would bring."""
    settings = plan.scenario.settings
    if isinstance(plan, SeasonPlan):
        return plan.season
    problem = plan.problem
    if settings.one_per_seat:
        problem = with_limits_of(in_rounds(plan.scenario), problem)
    return RoundsProblem(problem, 1, settings.fade, settings.answer_rate)


def in_rounds(scenario: Scenario) -> Scenario:
    """The scenario with at least two rounds, which is when the rule of one offer a seat holds."""
    return scenario.with_settings(rounds=max(2, scenario.settings.rounds))


@dataclass(frozen=True)
class Alternatives:
    """The best plan under other timings, by label, starting with `AS_PLANNED`."""

    plans: dict[str, Slate]

    def gain(self, label: str) -> float:
        """Against the season as planned."""
        return -answer.shortfall(self.plans[AS_PLANNED], self.plans[label])

    def verdict(self, label: str) -> str:
        """`would add 1.2 points`."""
        gain = self.gain(label)
        if gain <= noise(self.plans[AS_PLANNED], self.plans[label]):
            return "would add nothing that we can measure"
        return f"would add {in_points(gain)}"


def alternatives(plan: Plan, progress: Progress | None = None) -> Alternatives:
    """One more round and one fewer, and replies that come sooner or, if they are prompt already, later."""
    season = season_of(plan)
    left, rate, seasons = season.rounds, season.answer_rate, {}
    if left < MOST_ROUNDS:
        seasons[ONE_MORE] = season.replace(rounds=left + 1)
    if left == 1:
        seasons["Two more rounds"] = season.replace(rounds=3)
    else:
        seasons["One round fewer"] = season.replace(rounds=left - 1)
        if rate < 1:
            seasons[f"{percent((1 + rate) / 2)} reply in time"] = season.replace(answer_rate=(1 + rate) / 2)
            seasons[PROMPT] = season.replace(answer_rate=1)
        else:
            seasons["Only half reply in time"] = season.replace(answer_rate=0.5)
    plans = {AS_PLANNED: plan.best}
    for done, (label, other) in enumerate(seasons.items()):
        report = stage(progress, done / len(seasons), (done + 1) / len(seasons))
        plans[label] = _best(plan, other, report)
    return Alternatives(plans)


def about_alternatives(plan: Plan, found: Alternatives) -> tuple[str, list[str]]:
    """The worth of one more round, and of faster replies."""
    if breach := room_left(in_rounds(plan.scenario), plan.problem).closed_by:
        unknown = "Declines could make room later. These figures count on none, so they cannot show what that is worth."
        return f"No round can add anyone while your {breach.name} is broken.", [
            unknown if breach.declines_needed else "No decline would make room, whatever the timing."
        ]
    season, lines = season_of(plan), []
    headline = (
        f"One more round {found.verdict(ONE_MORE)}." if ONE_MORE in found.plans else "No more rounds can be planned."
    )
    timing = "every reply comes" if season.answer_rate == 1 else f"{share(season.answer_rate)} of replies come"
    waiting = (
        f"people lose {share(season.fade)} of their chance with each round" if season.fade else "waiting loses nobody"
    )
    lines.append(
        f"With {count(season.rounds, 'round')} from now, the best plan scores {in_points(plan.best.utility)}. "
        f"We assume that {timing} before the next round, and that {waiting}."
    )
    if PROMPT in found.plans:
        lines.append(f"Getting every reply before the next round {found.verdict(PROMPT)}.")
    elif season.rounds > 1:
        lines.append("So faster replies would add nothing.")
    if plan.limit and plan.limit.can_be_kept:
        lines.append(f"Each plan keeps to your limit of {share(plan.limit.most)}.")
    elif plan.limit:
        lines.append("Your limit is broken already, so each plan fills only seats that are surely free.")
    if not all(slate.proven_optimal for slate in found.plans.values()):
        lines.append("The figures are those of the best plans found.")
    return headline, lines
