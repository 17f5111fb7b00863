"""What is said about a screening: who may be asked, what was assumed, and how each method would fare."""

from collections.abc import Iterator
from itertools import pairwise

from recruit_core.phrases import count, listed, points, round_scores, share
from recruit_core.roster.requiring import list_addresses
from recruit_core.scenario.screening.gaps import FIGURES, find_left_aside
from recruit_core.scenario.screening.plan import ScreeningPlan
from recruit_core.scenario.screening.pool import LEAST_CHANCE, least_score, out_of_the_running, pool_in_force
from recruit_core.scenario.screening.problem import NO_AREA, Setup, left_out_of
from recruit_core.scenario.screening.settings import POOLS
from recruit_core.screening import METHODS, CurvePoint
from recruit_core.wording.offers.cautions import list_broken_limits, warn_of_guessed_seats
from recruit_core.wording.proof import DOES_BETTER, Proof, state_proof

_MOST_NAMES = 8
_WHY_EMPTY = {
    "offers": "Nobody is getting or considering an offer now",
    "waitlist": "Nobody on the waitlist is likely to get an offer",
}


def say_figure(number: float) -> str:
    """A number that someone typed, in full."""
    return f"{number:,.12g}"


def say_limit(setup: Setup) -> str:
    """The limit on the conversations, to follow "within"."""
    if setup.settings.question == "per-area":
        return f"{count(setup.settings.per_area, 'conversation')} in each area"
    if setup.problem.conversations is not None:
        return count(setup.problem.conversations, "conversation")
    return f"an effort budget of {say_figure(setup.problem.budget or 0)}"


def say_goal(setup: Setup) -> str:
    """What the outcome of a whole round is."""
    places = setup.problem.goal.places
    if setup.settings.question == "each-area":
        return f"the total for one hire in each of {count(places, 'area')}"
    return "the lowest figure" if places == 1 else f"the total of the {places} lowest figures"


def describe_pool(setup: Setup) -> str:
    """Who is in the pool, highest score first."""
    [least] = round_scores([least_score(setup.scenario)], setup.scenario.roster.values)
    who = {
        "offers": "those who get or hold an offer now",
        "waitlist": f"those on the waitlist with at least a {share(LEAST_CHANCE)} chance of an offer",
        "score": f"those with a score of {say_figure(setup.scenario.screening.min_score or least)} or more",
        "everyone": "everyone still in the running",
    }
    people = [person for person in setup.people if person.id in setup.pool.ids]
    names = [person.name for person in sorted(people, key=lambda person: -(person.value or 0.0))]
    return f"The choice is among {who[setup.pool.key]}: {listed(names, _MOST_NAMES)}."


def warn_of_pool(setup: Setup) -> Iterator[str]:
    """A sentence for each way in which the pool is not as the chair asked, or rests on a doubtful plan of offers."""
    pool = setup.pool
    if pool.offers is not None:
        yield from list_broken_limits(pool.offers)
    for empty, successor in pairwise([*pool.passed_over, pool.key]):
        among = "the waitlist" if successor == "waitlist" else successor
        yield f"{_WHY_EMPTY[empty]}, so the choice is among {among}."
    if pool.key in ("offers", "waitlist") and setup.scenario.seats_guessed:
        yield warn_of_guessed_seats(setup.scenario)
    if aside := sorted(find_left_aside(setup.scenario, pool)):
        roster = setup.scenario.roster
        yield (
            f"Left aside, since the roster lacks their outcomes or effort: {listed([roster.names[i] for i in aside])}. "
            f"To have them considered, fill in {listed(list_addresses(roster, FIGURES, aside))}."
        )
    kept = setup.settings.keep
    wanted = setup.scenario.screening.keep
    if kept < wanted:
        left = count(kept, "person is", "people are")
        yield f"Only {left} left to choose among, so the plan keeps {kept:,}, and not {wanted:,}."


def list_assumptions(setup: Setup) -> list[str]:
    """What was assumed in making the problem, and who was left out of it."""
    roster = setup.scenario.roster
    settings = setup.settings
    charge = say_figure(setup.problem.charge)
    if settings.unfilled_charge is None:
        charge += f", the highest figure {'on the roster' if setup.pool.is_everyone else 'in the pool'}"
    lines = [f"Lower is better. A post for which the conversations find nobody counts as costing {charge}."]
    if not roster.columns.get("outcomes"):
        lines.append("Low, Likely and High are taken to have chances of 30%, 40% and 30%.")
    lines += _list_left_out(setup)
    if not roster.has("effort"):
        lines.append("The roster has no Effort column, so each conversation counts as an effort of 1.")
    if settings.question == "budget":
        efforts = zip(setup.people, setup.problem.efforts, strict=True)
        if too_long := [person.name for person, effort in efforts if effort > (settings.budget or 0)]:
            lines.append(f"Never asked, since one conversation takes more than the budget: {listed(too_long)}.")
    elif without_area := [person.name for person in setup.people if not person.area]:
        lines.append(f"Those with no Area count as one area of their own: {listed(without_area)}.")
    return lines


def _list_left_out(setup: Setup) -> Iterator[str]:
    scenario = setup.scenario
    everyone = scenario.roster.candidates
    wanted = scenario.screening.pool
    possible = pool_in_force(scenario)
    if possible != wanted:
        yield f"The roster lacks the scores or chances for “{POOLS[wanted]}”, so “{POOLS[possible]}” is used."
    missing = {person.area or NO_AREA for person in everyone} - {person.area or NO_AREA for person in setup.people}
    if missing and setup.settings.question == "each-area" and not setup.pool.is_everyone:
        yield f"Nobody in the pool is in these areas, so no hire is sought there: {listed(sorted(missing))}."
    out = out_of_the_running(scenario) & left_out_of(scenario, setup.pool) & setup.pool.ids
    if names := [person.name for person in everyone if person.id in out]:
        yield f"Left out, having declined or been ruled out: {listed(names)}."


def state_answer(plan: ScreeningPlan) -> str:
    """What to expect from the chosen method, and from a list that is fixed in advance."""
    chosen = plan.chosen
    within = "" if chosen.overspends else f" within {say_limit(plan.setup)}"
    said = (
        f"With “{METHODS[plan.method].label}”{within}, expect {say_goal(plan.setup)} to be "
        f"{points(chosen.expected)}, for an effort of {points(chosen.expected_effort)} on average."
    )
    fixed = plan.solved.get("fixed-list")
    if fixed and plan.method != "fixed-list":
        said += (
            f" A list fixed in advance expects {points(fixed.expected)}, "
            f"for an effort of {points(fixed.expected_effort)}."
        )
    return said


def warn_of_overspending(plan: ScreeningPlan) -> list[str]:
    """A sentence for each method that can go beyond the limit."""
    return [
        f"“{METHODS[key].title}” overspends: it uses up to {points(result.budgets_needed)} times the "
        f"limit, with an effort of {points(result.expected_effort)} on average and up to "
        f"{say_figure(result.max_effort)}. Its {points(result.expected)} is not a like-for-like result."
        for key, result in plan.solved.items()
        if result.overspends
    ]


def list_notices(plan: ScreeningPlan) -> list[str]:
    """What was assumed, skipped or estimated."""
    return [*list_assumptions(plan.setup), *list_method_notes(plan)]


def list_method_notes(plan: ScreeningPlan) -> list[str]:
    """Which methods were skipped or only simulated, and whom the fixed list holds."""
    lines = [f"“{METHODS[key].title}” was skipped. {reason}" for key, reason in plan.skipped.items()]
    if short := [f"“{METHODS[key].title}”" for key, result in plan.solved.items() if result.expected_unfilled > 1e-9]:
        lines.append(f"{listed(short)} may leave a place unfilled. The figures include that charge.")
    if not all(result.exact for result in plan.solved.values()):
        lines.append(
            "Figures with ± come from simulated runs. The ± is one standard error, and their greatest "
            "effort is the greatest seen."
        )
    fixed = plan.solved.get("fixed-list")
    if fixed and fixed.selected:
        proof = state_proof(Proof(noun="fixed list", proven=fixed.proven_optimal, verbs=DOES_BETTER))
        lines.append(f"The list fixed in advance is {listed(plan.names(fixed.selected), most=12)}. {proof}")
    return lines


def describe_other_limits(curve: list[CurvePoint]) -> str:
    """What a fixed list expects at each end of a curve of one or more points."""
    if len(curve) == 1:
        return "A different limit would change nothing for a fixed list."
    return (
        f"A fixed list expects {points(curve[0].expected)} for an effort of {points(curve[0].effort)}, and "
        f"{points(curve[-1].expected)} for {points(curve[-1].effort)} (the grey line)."
    )
