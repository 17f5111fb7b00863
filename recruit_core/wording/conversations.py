"""A round of screening in progress: the next step and its reasons, in words that can be repeated to a dean."""

from collections.abc import Iterator

from recruit_core.phrases import a_chance, count, listed, points
from recruit_core.roster import Reply, Roster
from recruit_core.scenario.screening.log import LiveRound, ids_with_learnt_costs
from recruit_core.scenario.screening.pool import out_of_the_running
from recruit_core.scenario.screening.problem import NO_AREA
from recruit_core.screening import METHODS, Prospect
from recruit_core.screening.table import policy
from recruit_core.wording.screening import say_figure, say_goal, say_limit, warn_of_pool


def name_person(live: LiveRound, index: int) -> str:
    """A candidate's name, with their ID if someone else in the round has the same name."""
    person = live.setup.people[index]
    is_shared = sum(other.name == person.name for other in live.setup.people) > 1
    return f"{person.name} ({person.id})" if is_shared else person.name


def state_next_step(live: LiveRound) -> str:
    """Whom to ask, or to stop."""
    advice = live.advice
    if advice.ask is not None:
        return f"Sound out {name_person(live, advice.ask.person)} {'next' if live.log else 'first'}."
    if not advice.kept:
        return "Stop. Nobody was found." if live.log else "Nobody can be sounded out within this limit."
    # A chosen pool is wanted as a whole, so its lowest is not picked over the others.
    verdict = "Go with" if live.setup.pool.is_everyone else "The lowest you heard came from"
    names = listed([name_person(live, index) for index, _ in advice.kept])
    at = "at" if len(advice.kept) == 1 else "at a total of"
    return f"Stop. {verdict} {names}, {at} {say_figure(sum(outcome for _, outcome in advice.kept))}."


def explain_next_step(live: LiveRound) -> list[str]:
    """The reasons for asking that person, or for stopping."""
    if live.advice.ask is None:
        return list(_explain_stopping(live))
    return list(_explain_asking(live, live.advice.ask))


def _explain_asking(live: LiveRound, ask: Prospect) -> Iterator[str]:
    setup = live.setup
    person = setup.people[ask.person]
    effort = f"for an effort of {say_figure(setup.problem.efforts[ask.person])}"
    place = f" in {person.area or NO_AREA}" if setup.settings.question == "each-area" else ""
    if ask.to_beat is None:
        lowest = min(outcome for outcome, _ in person.outcomes or ())
        hope = f", and perhaps as little as {say_figure(lowest)}" if lowest < ask.mean else ""
        first = f"There is no figure to beat{place} yet. " if live.log else ""
        yield f"{first}Expect them to name a figure of about {_say_roughly(ask.mean)}{hope}, {effort}."
    else:
        yield (
            f"There is {a_chance(ask.chance)} of coming in below {say_figure(ask.to_beat)}, the figure to "
            f"beat{place}. On average that saves {_say_roughly(ask.saving)}, {effort}."
        )
    rival = next((prospect for prospect in live.advice.prospects if prospect.fits), ask)
    if policy(live.method).follows_a_list:
        yield f"This is the next name on the list that “{METHODS[live.method].label}” drew up."
    elif rival.saving > ask.saving:
        yield (
            f"{name_person(live, rival.person)} would save more in one conversation, but this order does at least "
            "as well once the conversations that can follow are counted."
        )
    else:
        yield "No other conversation within your limit on effort is likely to save more."
    if live.advice.expected is not None:
        yield f"After the last conversation, expect {say_goal(setup)} to be about {_say_roughly(live.advice.expected)}."


def _say_roughly(figure: float) -> str:
    """An average of guesses, to three digits: `205,000`."""
    return points(float(f"{figure:.3g}"))


def _explain_stopping(live: LiveRound) -> Iterator[str]:
    hopeful = [prospect for prospect in live.advice.prospects if prospect.chance > 0]
    if not hopeful:
        yield "By the outcomes on the roster, nobody left could do better."
    elif not any(prospect.fits for prospect in hopeful):
        yield f"Nobody who could do better fits within {say_limit(live.setup)}."
    else:
        yield f"“{METHODS[live.method].label}” has no conversations left in its plan."
    if live.advice.unfilled:
        yield f"That leaves {count(live.advice.unfilled, 'place')} unfilled."


def explain_savings(live: LiveRound) -> str:
    """What the table of those who are not yet asked measures."""
    return (
        "What one more conversation would bring, taken alone. Until there is a figure to beat, the saving is "
        f"measured from {say_figure(live.advice.charge)}, which is what finding nobody counts as."
    )


def describe_progress(live: LiveRound) -> str:
    """What has been spent and found so far."""
    advice = live.advice
    said = (
        f"{count(len(live.log), 'conversation')} so far, for an effort of {say_figure(advice.effort_spent)}. "
        f"The limit is {say_limit(live.setup)}."
    )
    if advice.kept and advice.ask:
        found = [f"{name_person(live, index)} at {say_figure(outcome)}" for index, outcome in advice.kept]
        said += f" Best so far: {listed(found)}."
    return said


def describe_unavailable(live: LiveRound) -> str:
    """Who was not available, but is still in the plan of offers. Empty if nobody is."""
    people = [live.setup.people[index] for index, outcome in live.log if outcome is None]
    names = listed([person.name for person in people if person.reply is not Reply.DECLINED])
    if not names:
        return ""
    return f"Not available: {names}. To plan without them, mark them as declined or pin them out."


def describe_learnt_costs(roster: Roster) -> str:
    """Whose costs came from a conversation. Empty if nobody's did."""
    learnt = set(ids_with_learnt_costs(roster).values())
    names = listed([person.name for person in roster.candidates if person.id in learnt])
    if not names:
        return ""
    return f"The Budget page uses what you learned for {names}. The earlier costs can be put back."


def list_cautions(live: LiveRound) -> list[str]:
    """What the chair should know before acting on the advice."""
    setup = live.setup
    advice = live.advice
    wanted = METHODS[setup.scenario.screening.method]
    followed = METHODS[live.method]
    lines = list(warn_of_pool(setup))
    if followed is not wanted:
        lines.append(f"Following “{followed.label}” instead of “{wanted.label}”. {wanted.why_not(setup.problem)}")
    lines += _warn_of_log(live)
    if advice.budgets_used > 1 + 1e-9:
        lines.append(f"These conversations are over the limit: {points(advice.budgets_used)} times it.")
    if advice.ask and not advice.ask.fits:
        lines.append(
            f"A conversation with {setup.people[advice.ask.person].name} does not fit within {say_limit(setup)}. "
            f"“{followed.label}” does not keep to the limit; choose “{METHODS['within-budget'].label}” to do so."
        )
    if advice.unfilled and advice.charge > setup.problem.charge:
        lines.append(f"An unfilled place now counts as {say_figure(advice.charge)}, the highest outcome heard.")
    return lines


def _warn_of_log(live: LiveRound) -> Iterator[str]:
    """The conversations whose outcomes do not count."""
    scenario = live.setup.scenario
    asked = [live.setup.people[index] for index, _ in live.log]
    gone = out_of_the_running(scenario)
    if strangers := len(scenario.screening.log) - len(live.log):
        yield f"Ignored in the log: {count(strangers, 'conversation')} with people not on this roster."
    if dropped := [person.name for person in asked if person.id in gone]:
        yield f"Sounded out, but since declined or ruled out, and so not kept: {listed(dropped)}."
    if outside := [person.name for person in asked if person.id not in live.setup.pool.ids | gone]:
        yield f"Sounded out, but not in this pool, so only the effort counts: {listed(outside)}."
