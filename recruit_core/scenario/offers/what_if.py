"""The What if page's findings, as sentences that can be read aloud in a meeting."""

from dataclasses import replace

import numpy as np

from recruit_core.analysis.guesses import Robustness
from recruit_core.analysis.reasons import Reason, explain
from recruit_core.analysis.shared_year import Years, shared_year
from recruit_core.analysis.target_penalty import Runs, SlateMap, penalties_around, slate_map, targets_around
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.offers.searching import Proofs, top_score
from recruit_core.phrases import (
    a_chance,
    count,
    in_points,
    listed,
    percent,
    points,
    rounded_up,
    share,
    tenths,
)
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers import by_area, swing
from recruit_core.scenario.offers.causes import OFFERS, Causes, about_causes, find_causes
from recruit_core.scenario.offers.likely import likely_range
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.problem import with_limits_of
from recruit_core.scenario.offers.season.slate import SeasonSlate
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.standing import (
    changes_in_words,
    held_by_a_pin,
    kept_out,
    no_room,
    opening,
    recorded_reply,
)
from recruit_core.scenario.offers.thresholds import about_thresholds
from recruit_core.scenario.offers.ties import tie_of

STEADY = 0.9
_NEXT_TO_NOTHING, _NO_LOSS = 1e-4, 1e-9


def first_left_out(plan: Plan) -> int:
    """The person a committee asks about first: the highest score who could be in the best slate, and is not.

    With a round to come, it is the first on the waitlist.
    """
    everyone = plan.ranked(range(len(plan.problem)))
    if isinstance(plan.best, SeasonSlate) and plan.best.cutoffs and plan.best.waitlist:
        return plan.best.waitlist[0]
    decided = {*plan.best.selected, *plan.problem.never}
    return next((index for index in everyone if index not in decided), everyone[0])


def explained(plan: Plan, index: int, progress: Progress | None = None) -> tuple[tuple[str, list[str]], Slate | None]:
    """A headline with the reasons for the decision on one person, and the slate that the opposite would bring."""
    person, limit = plan.scenario.roster.candidates[index], plan.limit
    if person.reply is not Reply.OPEN:
        return recorded_reply(person), None
    if reasons := kept_out(plan, index):
        return reasons, None
    pinned = "pinned " * held_by_a_pin(plan, plan.chosen, index)
    headline = f"{person.name} is {pinned}{'in' if index in plan.chosen.selected else 'out'}."
    lines = opening(plan, index)
    if tie_of(plan, plan.best, index):
        return (headline, lines), None
    if limit and not limit.can_be_kept:
        return (headline, [*lines, no_room(plan, index)]), None
    reason = explain(
        plan.problem,
        index,
        known=plan.best,
        effort=min(1.0, plan.scenario.settings.effort),
        progress=stage(progress, 0, 0.6),
        max_risk=limit.most if limit else None,
    )
    if reason.cost is None:
        return (headline, [*lines, no_room(plan, index)]), None
    causes = Causes()
    if not reason.is_in and index not in plan.problem.never:
        if reason.cost > 0 and _may_accept(plan, index):
            causes = find_causes(plan, index, stage(progress, 0.6))
        lines += about_causes(plan, index, causes)
    return (headline, lines + _figures(plan, reason, reason.cost, causes)), reason.opposite


def _may_accept(plan: Plan, index: int) -> bool:
    return bool(plan.problem.probabilities[index])


def _figures(plan: Plan, reason: Reason, cost: float, causes: Causes) -> list[str]:
    """The seats and the risk are left unsaid where they would take the blame for the limit on offers."""
    (name,), index = plan.names([reason.candidate]), reason.candidate
    score, chance = plan.problem.values[index], plan.problem.probabilities[index]
    lines = [f"{name} scores {score:g}, with {a_chance(chance)} of accepting."]
    if causes.kinds != {OFFERS}:
        lines += _about_the_risk(plan, reason) if plan.limit else _about_the_seats(plan, reason)
        if (area := by_area.own_area(plan, reason.slate, index)) and reason.chance_area_full is not None:
            lines.append(by_area.how_full(area, reason.chance_area_full, "with the other offers"))
    lines.append(_opposite(plan, reason, cost))
    if cost or not _may_accept(plan, index):
        lines.append(about_thresholds(plan, reason))
    return lines + ["These figures come from the best slates found, not proven best."] * (not reason.proven)


def _lacks_an_offer(plan: Plan, reason: Reason) -> bool:
    return not reason.is_in and len(reason.slate.selected) == plan.problem.max_offers


def _about_the_seats(plan: Plan, reason: Reason) -> list[str]:
    cost, score = reason.seat_cost, plan.problem.values[reason.candidate]
    if _lacks_an_offer(plan, reason) and cost < score:
        return []
    effect = f"{'cost' if cost > 0 else 'save'} {in_points(abs(cost))}"
    if abs(cost) < _NEXT_TO_NOTHING * top_score(plan.problem):
        effect = "cost next to nothing" if cost else "cost nothing"
    seats = "the seat is" if plan.problem.target == 1 else "the seats are"
    full = f"With the other offers there is {a_chance(reason.chance_full)} that {seats} already taken"
    if reason.chance_area_full is None:
        return [f"{full}, so one more acceptance is expected to {effect} in penalty."]
    return [f"{full}. Counting the area too, one more acceptance is expected to {effect} in penalty."]


def _about_the_risk(plan: Plan, reason: Reason) -> list[str]:
    assert plan.limit
    (name,), added = plan.names([reason.candidate]), evaluate(plan.problem, {*reason.slate.selected, reason.candidate})
    if plan.limit.broken_by(added):
        return [f"With {name} as well, the chance of going over would be {plan.limit.above(added.chance_over)}."]
    if _lacks_an_offer(plan, reason):
        return []
    verb = "is" if reason.is_in else "would be"
    return [f"With {name}, there {verb} {a_chance(added.chance_over)} of going over, which is within your limit."]


def _opposite(plan: Plan, reason: Reason, cost: float) -> str:
    (name,), pinned = plan.names([reason.candidate]), held_by_a_pin(plan, reason.slate, reason.candidate)
    forced = f"Without {name}" if reason.is_in else f"To include {name}"
    best = "the best plan" + " found" * (not reason.proven)
    best += f" within your limit of {share(plan.limit.most)}" if plan.limit else ""
    outcome = f"scores {in_points(abs(cost))} {'less' if cost > 0 else 'more'}" if cost else "scores the same"
    if not pinned and cost < 0:
        outcome += ", so the search had missed a better plan"
    elif not pinned and not cost and _may_accept(plan, reason.candidate):
        outcome += ", so this is a tie for the committee to break"
    return f"{forced}, {best} would {changes_in_words(plan, reason.joining, reason.leaving)}. It {outcome}."


def limited_to(scenario: Scenario, max_risk: float) -> Scenario:
    """The scenario with this limit on risk, and with the best within it as its choice."""
    return replace(scenario.with_settings(max_risk=max_risk), method="best")


def within_risk(plan: Plan, limited: Plan) -> tuple[str, list[str]]:
    """The plan under a limit on the chance of going over, beside the one that the chair has."""
    assert limited.limit
    limit, new, now = limited.limit, limited.chosen, plan.chosen
    more = "more offer" if len(limited.new_offers) < len(new.selected) else "offer"
    action = f"make {count(len(limited.new_offers), more) if limited.new_offers else f'no {more}s'}"
    action += " now." if isinstance(new, SeasonSlate) else "."
    if isinstance(new, SeasonSlate) and plan.scenario.settings.round_sent and not limited.new_offers:
        action = "the offers that are out can stand."
    headline = f"With a limit of {share(limit.most)}, {action}"
    if not limit.can_be_kept:
        return f"A limit of {share(limit.most)} cannot be kept.", [limit.caution]
    lines = [limited.outlook, limited.proof]
    if new.size_pmf != now.size_pmf or new.expected_value != now.expected_value:
        lines.append(
            f"Its expected value is {in_points(new.expected_value)}. Your present {plan.noun} has "
            f"{points(now.expected_value)}, with {a_chance(now.chance_over)} of going over."
        )
    if limit.implied not in limited.proof and not room_of(limited).closed_by:
        lines.append(f"The limit implies a penalty of about {points(limited.priced.penalty)} per extra person.")
    return headline, lines


def at_a_penalty(plan: Plan) -> str:
    """For the map of seats and penalties, which does not keep to a limit on risk; empty if there is none."""
    if plan.limit is None:
        return ""
    used = plan.limit.implied if plan.limit.can_be_kept else f"your saved penalty of {points(plan.priced.penalty)}"
    return (
        f"This view uses {used}, and not the limit on risk itself. Its best slates can differ from yours, and can "
        "break the limit."
    )


def map_of(plan: Plan, progress: Progress | None = None) -> SlateMap:
    """The best slate at the seats and penalties around those of a single batch's plan.

    Whether the replies break a limit can depend on the seats, so each number of seats is searched with its own room.
    """
    problem = plan.priced
    known = None if plan.limit or room_of(plan).closed_by else plan.best
    targets = targets_around(problem)
    rows = {target: _with_seats(plan, target) for target in targets}
    if all(row.replace(target=problem.target) == problem for row in rows.values()):
        return slate_map(problem, known=known, progress=progress)
    penalties = penalties_around(problem)
    slates: dict[tuple[int, float], Slate] = {}
    for done, (target, row) in enumerate(rows.items()):
        report = stage(progress, done / len(rows), (done + 1) / len(rows))
        start = known if target == problem.target else None
        slates |= slate_map(row, [], penalties, known=start, progress=report).slates
    return SlateMap(problem, tuple(targets), tuple(penalties), slates)


def _with_seats(plan: Plan, target: int) -> Problem:
    """The plan's priced problem with `target` seats, and with the room that the replies would then leave."""
    problem = plan.priced.replace(target=target)
    if target == plan.problem.target:
        return problem
    problem = with_limits_of(plan.scenario.with_settings(target=target), problem)
    if is_season(plan.scenario.settings) and plan.scenario.settings.round_sent:
        return problem.replace(never=set(range(len(problem))) - set(problem.must))
    return problem


def across_settings(plan: Plan, grid: SlateMap) -> tuple[str, list[str]]:
    """Who is in regardless, and who is on the edge."""
    held = grid.share_in
    always, edge = (
        plan.names(plan.ranked(np.flatnonzero(flags).tolist())) for flags in (held == 1, (held > 0) & (held < 1))
    )
    seats = count(grid.targets[-1], "seat")
    seats = f"from {grid.targets[0]:,} to {seats}" if len(grid.targets) > 1 else f"for {seats}"
    low, high = points(grid.penalties[0]), points(grid.penalties[-1])
    span = f"That is {seats}, and a penalty {f'of {low}' if low == high else f'from {low} to {high}'}."
    groups = [f"{label}: {listed(names)}." for label, names in (("Always in", always), ("On the edge", edge)) if names]
    sure = count(len(always), "person is", "people are") if always else "Nobody is"
    unsure = count(len(edge), "is", "are") if edge else "nobody is"
    return f"{sure} in regardless; {unsure} on the edge.", [span, *groups]


def ranges(runs: Runs) -> str:
    """Such as "3 to 5, 8"."""
    return ", ".join(points(low) + f" to {points(high)}" * (high > low) for low, high in runs) or "None"


def if_guesses_are_off(plan: Plan, trials: Robustness) -> tuple[str, list[str]]:
    """How steady the chosen slate is."""
    chosen = plan.chosen
    steady = int((trials.share_in[list(chosen.selected)] >= STEADY).sum())
    stay = _who_stays(steady, len(chosen.selected))
    risk = _a_risk(float(np.quantile(trials.chances_over, 0.9)))
    if limit := plan.limit:
        kept = np.array([limit.allows(chance) for chance in trials.chances_over])
        lines = [f"In 9 trials out of 10 {risk}."]
        if kept.any():
            lines.append(
                f"Where it keeps to the limit, it loses {_a_loss(float(trials.losses[kept].mean()))} "
                "on average, against the slate we would choose if we knew the truth."
            )
        keeps = f"keeps to your limit of {share(limit.most)} in {kept.sum():,} of {count(len(kept), 'trial')}"
        return f"If our guesses are off, the slate {keeps}.", [*lines, *stay]
    loss = float(trials.losses.mean())
    part = ""
    if loss > _NO_LOSS and chosen.expected_value > 0:
        part = f" ({points(float(f'{100 * loss / chosen.expected_value:.2g}'))}% of its value)"
    worst = float(np.quantile(trials.losses, 0.9))
    return f"If our guesses are off, the slate loses {_a_loss(loss)} on average{part}.", [
        "That is against the slate we would choose if we knew the truth.",
        f"In 9 trials out of 10 it loses {'at most ' * (worst > _NO_LOSS)}{_a_loss(worst)}, and {risk}.",
        *stay,
    ]


def _a_risk(most: float) -> str:
    if not most:
        return "it has no chance of going over"
    if most < 0.005:
        return "its chance of going over is under 1%"
    return f"its chance of going over is at most {percent(round(most, 2))}"


def _a_loss(loss: float) -> str:
    return in_points(loss) if loss > _NO_LOSS else "nothing"


def _who_stays(steady: int, people: int) -> list[str]:
    often = "in at least 9 times out of 10"
    if people == 1:
        return [f"Its one person {'stays' if steady else 'does not stay'} {often}."]
    return [f"Of its {people:,} people, {count(steady, 'stays', 'stay') if steady else 'none stays'} {often}."] * (
        people > 0
    )


def years_of_the_offers(plan: Plan, tried: float) -> tuple[Years, Slate]:
    """The chosen offers in good and bad years under a swing, and with independent replies."""
    offers = plan.chosen.selected
    return shared_year(plan.problem.replace(swing=tried), offers), evaluate(plan.problem.replace(swing=0), offers)


def in_a_shared_year(plan: Plan, tried: float, years: Years, independent: Slate) -> tuple[str, list[str]]:
    """How the same offers fare in a good year, in a bad one, and over all years."""
    own, good, bad = plan.problem.swing, years.good, years.bad
    planned = f"allows for a swing of {own:.3g}" if own else "assumes independent replies"
    return f"Over good and bad years together, the chance of going over is {percent(years.overall.chance_over)}.", [
        f"In a good year expect {tenths(good.expected_size)} to accept, with {a_chance(good.chance_over)} of "
        f"going over. In a bad year expect {tenths(bad.expected_size)}, with {a_chance(bad.chance_under)} of an "
        "empty seat.",
        f"Over all years, count on {likely_range(years.overall.size_pmf).words}. Independent replies would give "
        f"{likely_range(independent.size_pmf).ends}, and {a_chance(independent.chance_over)} of going over.",
        "Your plan already allows for this swing."
        if own and tried == own
        else f"Your plan {planned}, and its offers are kept as they are here.",
    ]


def about_the_years(tried: float) -> str:
    """What the view means by a good and a bad year."""
    return (
        f"A rival's stipend moves all replies at once. At this swing, {swing.meaning(tried)}. The good year and the "
        "bad one are those two ends: one year in ten is better still, and one is worse."
    )


def about_proofs(proofs: Proofs) -> str:
    """Where a sweep used slates that were not proven best."""
    if not proofs.unproven:
        every = {1: "The slate", 2: "Both slates"}.get(proofs.total, f"All {proofs.total:,} slates")
        return f"{every} behind this view {'is' if proofs.total == 1 else 'are'} proven best."
    one = proofs.unproven == 1
    which = f"Of the {proofs.total:,} slates behind this view, {proofs.unproven:,}"
    which = "The slate behind this view" if proofs.total == 1 else which
    said = f"{which} {'comes' if one else 'come'} from a quick search and {'is' if one else 'are'} not proven best."
    if not np.isfinite(proofs.largest_gap):
        return said
    most = in_points(rounded_up(proofs.largest_gap))
    return f"{said} {'It cannot' if one else 'None can'} be short by more than {most}."
