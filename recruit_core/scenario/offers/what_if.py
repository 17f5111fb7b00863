"""The What if page's findings, as sentences that can be read aloud in a meeting."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from recruit_core.analysis.guesses import Robustness
from recruit_core.analysis.reasons import Reason, explain
from recruit_core.analysis.searching import Proofs
from recruit_core.analysis.shared_year import Years, shared_year
from recruit_core.analysis.target_penalty import Runs, SlateMap
from recruit_core.methods import Progress
from recruit_core.offers import Slate, evaluate
from recruit_core.roster import Candidate, Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers import by_area, swing
from recruit_core.scenario.offers.likely import likely_range
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.season.slate import SeasonSlate
from recruit_core.scenario.wording import a_chance, at_most, count, listed, percent, points, share

STEADY = 0.9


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
    """The reasons for the decision on one person, and the slate that the opposite decision would bring."""
    person, limit = plan.scenario.roster.candidates[index], plan.limit
    if person.reply is not Reply.OPEN:
        return recorded_reply(person), None
    if limit and not limit.can_be_kept:
        return (_standing(plan, index), [no_room(plan, index)]), None
    reason = explain(plan.problem, index, known=plan.best, progress=progress, max_risk=limit.most if limit else None)
    return reason_for(plan, reason), reason.opposite


def reason_for(plan: Plan, reason: Reason) -> tuple[str, list[str]]:
    """A headline, and the reasons in order."""
    person, index = plan.scenario.roster.candidates[reason.candidate], reason.candidate
    name, score = person.name, plan.problem.values[index]
    if person.reply is not Reply.OPEN:
        return recorded_reply(person)
    headline = _standing(plan, index)
    if reason.opposite is None or reason.cost is None:
        return headline, [no_room(plan, index)]
    has_area = reason.chance_area_full is not None
    effect = (
        f", so one more acceptance is expected to {'cost' if reason.seat_cost >= 0 else 'save'} "
        f"{points(abs(reason.seat_cost))} points in penalty{', for the total and the area' * has_area}."
    )
    if plan.limit:
        added = evaluate(plan.problem, {*reason.slate.selected, index})
        risk = plan.limit.above(added.chance_over) if plan.limit.broken_by(added) else percent(added.chance_over)
        effect = f". With {name} as well, the chance of going over {'is' if reason.is_in else 'would be'} {risk}."
    lines = [
        f"{name} scores {score:g}, with {a_chance(plan.problem.probabilities[index])} of accepting. With the other "
        f"offers there is {a_chance(reason.chance_full)} that the seats are already full{effect}",
        *_about_the_area(plan, reason),
        _opposite(plan, reason, name, reason.cost),
        _thresholds(reason, name, by_score_alone=plan.limit is not None),
    ]
    return headline, lines + ["These figures come from the best slates found, not proven best."] * (not reason.proven)


def _about_the_area(plan: Plan, reason: Reason) -> list[str]:
    area = by_area.own_area(plan, reason.slate, reason.candidate)
    if area is None or reason.chance_area_full is None:
        return []
    return [by_area.how_full(area, reason.chance_area_full, "with the other offers")]


def _standing(plan: Plan, index: int) -> str:
    pinned = index in plan.problem.must + plan.problem.never
    return f"{plan.names([index])[0]} is {'pinned ' * pinned}{'in' if index in plan.best.selected else 'out'}."


def no_room(plan: Plan, index: int) -> str:
    """Why the opposite decision on someone cannot be tried."""
    problem, limit = plan.problem, plan.limit
    if limit and not limit.can_be_kept:
        return limit.caution
    if limit is None or len(problem.must) == problem.max_offers:
        return "Every offer allowed is already taken by those who must be in."
    risk = limit.above(evaluate(problem, {*problem.must, index}).chance_over)
    return f"Even with no other offer that can be spared, this one would put the chance of going over at {risk}."


def recorded_reply(person: Candidate) -> tuple[str, list[str]]:
    """The reason for someone whose status is not open."""
    fact = {Reply.ACCEPTED: "has accepted", Reply.PENDING: "already has an offer", Reply.DECLINED: "is out"}
    return f"{person.name} {fact[person.reply]}.", ["That is a recorded reply, so there is nothing left to decide."]


def changes_in_words(plan: Plan, joining: Iterable[int], leaving: Iterable[int]) -> str:
    """`add Ada and drop Ben`."""
    added, dropped = (listed(plan.names(plan.ranked(people))) for people in (joining, leaving))
    changes = [f"add {added}"] * bool(added) + [f"drop {dropped}"] * bool(dropped)
    return " and ".join(changes) or "change nobody else"


def _opposite(plan: Plan, reason: Reason, name: str, cost: float) -> str:
    forced = f"Without {name}" if reason.is_in else f"To include {name}"
    outcome = f"scores {points(abs(cost))} points {'less' if cost > 0 else 'more'}" if cost else "scores the same"
    best = f"the best plan within your limit of {share(plan.limit.most)}" if plan.limit else "the best plan"
    return f"{forced}, {best} would {changes_in_words(plan, reason.joining, reason.leaving)}. It {outcome}."


def _thresholds(reason: Reason, name: str, by_score_alone: bool) -> str:
    by_score = "at no score"
    if (score := reason.flip_score) is not None:
        by_score = f"with a score above {score:{'.4g' if abs(score) < 1000 else ',.0f'}}"
    if by_score_alone:
        return f"All else equal, {name} merits an offer {by_score}."
    if reason.flip_chance is None:
        return f"All else equal, {name} merits an offer {by_score}; no chance of accepting would do it alone."
    by_chance = (
        f"a chance of accepting above {percent(reason.flip_chance)}"
        if reason.flip_chance
        else "any chance of accepting"
    )
    return f"All else equal, {name} merits an offer {by_score}; at the present score, with {by_chance}."


def limited_to(scenario: Scenario, max_risk: float) -> Scenario:
    """The scenario with this limit on risk, and with the best within it as its choice."""
    return replace(scenario.with_settings(max_risk=max_risk), method="best")


def within_risk(plan: Plan, limited: Plan) -> tuple[str, list[str]]:
    """The plan under a limit on the chance of going over, beside the one that the chair has."""
    assert limited.limit
    limit, new, now = limited.limit, limited.chosen, plan.chosen
    action = f"{limited.headline[0].lower()}{limited.headline[1:]}"
    if plan.scenario.settings.round_sent:
        action = "the offers that are out can stand."
    headline = f"With a limit of {share(limit.most)}, {action}"
    if not limit.can_be_kept:
        return f"A limit of {share(limit.most)} cannot be kept.", [limit.caution]
    lines = [limited.outlook, limited.proof]
    if new.size_pmf != now.size_pmf or new.expected_value != now.expected_value:
        lines.append(
            f"Its expected value is {points(new.expected_value)} points. Your present {plan.noun} has "
            f"{points(now.expected_value)}, with {a_chance(now.chance_over)} of going over."
        )
    if limit.implied not in limited.proof:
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


def across_settings(plan: Plan, grid: SlateMap) -> tuple[str, list[str]]:
    """Who is in regardless, and who is on the edge."""
    held = grid.share_in
    always, edge = (
        plan.names(plan.ranked(np.flatnonzero(flags).tolist())) for flags in (held == 1, (held > 0) & (held < 1))
    )
    span = (
        f"That is from {grid.targets[0]:,} to {count(grid.targets[-1], 'seat')}, "
        f"and a penalty from {points(grid.penalties[0])} to {points(grid.penalties[-1])}."
    )
    groups = [f"{label}: {listed(names)}." for label, names in (("Always in", always), ("On the edge", edge)) if names]
    return f"{count(len(always), 'person is', 'people are')} in regardless; {len(edge):,} on the edge.", [span, *groups]


def ranges(runs: Runs) -> str:
    """Such as "3 to 5, 8"."""
    return ", ".join(points(low) + f" to {points(high)}" * (high > low) for low, high in runs) or "None"


def if_guesses_are_off(plan: Plan, trials: Robustness) -> tuple[str, list[str]]:
    """How steady the chosen slate is."""
    chosen = plan.chosen
    steady = int((trials.share_in[list(chosen.selected)] >= STEADY).sum())
    stay = f"Of its {count(len(chosen.selected), 'person', 'people')}, {steady:,} stay in at least 9 times out of 10."
    risk = f"its chance of going over is at most {percent(float(np.quantile(trials.chances_over, 0.9)))}"
    if limit := plan.limit:
        kept = np.array([limit.allows(chance) for chance in trials.chances_over])
        lines = [f"In 9 trials out of 10 {risk}."]
        if kept.any():
            lines.append(
                f"Where it keeps to the limit, it loses {points(max(0.0, float(trials.losses[kept].mean())))} points "
                "on average, against the slate we would choose if we knew the truth."
            )
        keeps = f"keeps to your limit of {share(limit.most)} in {kept.sum():,} of {count(len(kept), 'trial')}"
        return f"If our guesses are off, the slate {keeps}.", [*lines, stay]
    loss = float(trials.losses.mean())
    part = f" ({loss / chosen.expected_value:.1%} of its value)" if chosen.expected_value > 0 else ""
    return f"If our guesses are off, the slate loses {points(loss)} points on average{part}.", [
        "That is against the slate we would choose if we knew the truth.",
        f"In 9 trials out of 10 it loses at most {points(float(np.quantile(trials.losses, 0.9)))} points, and {risk}.",
        stay,
    ]


def years_of_the_offers(plan: Plan, tried: float) -> tuple[Years, Slate]:
    """The chosen offers in good and bad years under a swing, and with independent replies."""
    offers = plan.chosen.selected
    return shared_year(plan.problem.replace(swing=tried), offers), evaluate(plan.problem.replace(swing=0), offers)


def in_a_shared_year(plan: Plan, tried: float, years: Years, independent: Slate) -> tuple[str, list[str]]:
    """How the same offers fare in a good year, in a bad one, and over all years."""
    own, good, bad = plan.problem.swing, years.good, years.bad
    planned = f"allows for a swing of {own:.3g}" if own else "assumes independent replies"
    return f"Over good and bad years together, the chance of going over is {percent(years.overall.chance_over)}.", [
        f"In a good year expect {good.expected_size:,.1f} acceptances and {a_chance(good.chance_over)} of "
        f"going over; in a bad year, {bad.expected_size:,.1f} and {a_chance(bad.chance_under)} of an empty seat.",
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
        return f"All {proofs.total:,} slates behind this view are proven best."
    return (
        f"Of the {proofs.total:,} slates behind this view, {proofs.unproven:,} come from a quick search and are not "
        f"proven best. None can be short by more than {at_most(proofs.largest_gap)} points."
    )
