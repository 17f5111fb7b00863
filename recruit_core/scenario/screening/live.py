"""A round in progress: the next step and its reasons, in words that can be repeated to a dean."""

from dataclasses import dataclass
from itertools import accumulate

from recruit_core.phrases import a_chance, count, listed, points
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.screening.problem import NO_AREA, Setup, figure, out_of_the_running
from recruit_core.screening import METHODS, Advice, Prospect, advise
from recruit_core.screening.table import policy


@dataclass(frozen=True)
class Live:
    """The advice of `method` after the conversations in `log`, which holds (index, outcome as typed)."""

    screening: Setup
    method: str
    log: tuple[tuple[int, float | None], ...]
    advice: Advice
    notices: tuple[str, ...]

    def name(self, person: int) -> str:
        """A candidate's name, with their ID if someone else has the same name."""
        people = self.screening.people
        shared = sum(other.name == people[person].name for other in people) > 1
        return f"{people[person].name} ({people[person].id})" if shared else people[person].name

    @property
    def headline(self) -> str:
        """Whom to ask, or to stop."""
        ask, kept = self.advice.ask, self.advice.kept
        if ask is not None:
            return f"Sound out {self.name(ask.person)} {'next' if self.log else 'first'}."
        if not kept:
            return "Stop. Nobody was found." if self.log else "Nobody can be sounded out within this limit."
        at = "at" if len(kept) == 1 else "at a total of"
        names = listed([self.name(person) for person, _ in kept])
        # A chosen pool is wanted as a whole, so its lowest is not picked over the others.
        verdict = "Go with" if self.screening.pool.key == "everyone" else "The lowest you heard came from"
        return f"Stop. {verdict} {names}, {at} {figure(sum(outcome for _, outcome in kept))}."

    @property
    def reasons(self) -> list[str]:
        """Why."""
        return self._why_stop() if self.advice.ask is None else self._why_ask(self.advice.ask)

    @property
    def standing(self) -> str:
        """What has been spent and found so far."""
        advice = self.advice
        spent = (
            f"{count(len(self.log), 'conversation')} so far, for an effort of {figure(advice.effort_spent)}. "
            f"The limit is {self.screening.limit}."
        )
        found = listed([f"{self.name(person)} at {figure(outcome)}" for person, outcome in advice.kept])
        return f"{spent} Best so far: {found}." if found and advice.ask else spent

    @property
    def unavailable(self) -> str:
        """Who was not available, but is still in the plan of offers. Empty if nobody is."""
        people = [self.screening.people[person] for person, outcome in self.log if outcome is None]
        names = listed([person.name for person in people if person.reply is not Reply.DECLINED])
        return names and f"Not available: {names}. To plan without them, mark them as declined or pin them out."

    @property
    def log_rows(self) -> list[dict[str, object]]:
        """The conversations in order."""
        people, efforts, kept = self.screening.people, self.screening.problem.efforts, dict(self.advice.kept)
        low, high = ("Kept", "Passed over") if self.screening.pool.key == "everyone" else ("Lowest", "Heard")
        totals = accumulate(efforts[person] for person, _ in self.log)
        return [
            {
                "Step": step,
                "Name": people[person].name,
                "Learned": outcome,
                "Standing": low if person in kept else "Not available" if outcome is None else high,
                "Effort": efforts[person],
                "Effort so far": round(total, 9),
                "Area": people[person].area or "",
                "ID": people[person].id,
            }
            for step, ((person, outcome), total) in enumerate(zip(self.log, totals, strict=True), start=1)
        ]

    @property
    def prospect_rows(self) -> list[dict[str, object]]:
        """Everyone not yet asked, by what one conversation with them would save."""
        return [
            {
                "Name": self.name(prospect.person),
                "Average outcome": prospect.mean,
                "Chance of helping": prospect.chance,
                "Average saving": prospect.saving,
                "Effort": self.screening.problem.efforts[prospect.person],
                "Fits the limit": prospect.fits,
            }
            for prospect in self.advice.prospects
        ]

    def _why_ask(self, ask: Prospect) -> list[str]:
        outcomes = [value for value, _ in self.screening.people[ask.person].outcomes or ()]
        effort = f"for an effort of {figure(self.screening.problem.efforts[ask.person])}"
        place = ""
        if self.screening.settings.question == "each-area":
            place = f" in {self.screening.people[ask.person].area or NO_AREA}"
        if ask.to_beat is None:
            hope = f", and as little as {figure(min(outcomes))}" if min(outcomes) < ask.mean else ""
            reasons = [f"There is no figure to beat{place} yet. Expect to hear {points(ask.mean)}{hope}, {effort}."]
        else:
            reasons = [
                f"There is {a_chance(ask.chance)} of coming in below {figure(ask.to_beat)}, the figure to "
                f"beat{place}. On average that saves {points(ask.saving)}, {effort}."
            ]
        rival = next((prospect for prospect in self.advice.prospects if prospect.fits), ask)
        if policy(self.method).follows_a_list:
            reasons.append(f"This is the next name on the list that “{METHODS[self.method].label}” drew up.")
        elif rival.saving > ask.saving:
            reasons.append(
                f"{self.name(rival.person)} would save more in one conversation, but this order does at least "
                "as well once the conversations that can follow are counted."
            )
        else:
            reasons.append("Nobody else who fits the limit would save more in one conversation.")
        if self.advice.expected is not None:
            reasons.append(f"From here, expect {self.screening.goal} to be about {points(self.advice.expected)}.")
        return reasons

    def _why_stop(self) -> list[str]:
        hopeful = [prospect for prospect in self.advice.prospects if prospect.chance > 0]
        if not hopeful:
            reasons = ["By the outcomes on the roster, nobody left could do better."]
        elif not any(prospect.fits for prospect in hopeful):
            reasons = [f"Nobody who could do better fits within {self.screening.limit}."]
        else:
            reasons = [f"“{METHODS[self.method].label}” has no conversations left in its plan."]
        if self.advice.unfilled:
            reasons.append(f"That leaves {count(self.advice.unfilled, 'place')} unfilled.")
        return reasons


def follow_log(scenario: Scenario, screening: Setup) -> Live:
    """Where the scenario's log has got to. Whoever has since left the pool cost effort but takes no place."""
    index, method = {person.id: i for i, person in enumerate(screening.people)}, scenario.screening.method
    gone, entries = out_of_the_running(scenario), scenario.screening.log
    log = tuple((index[person], outcome) for person, outcome in entries if person in index)
    notices = list(screening.pool.cautions)
    if reason := METHODS.named(method).why_not(screening.problem):
        notices.append(f"Following “{METHODS['within-budget'].label}” instead of “{METHODS[method].label}”. {reason}")
        method = "within-budget"
    if strangers := len(entries) - len(log):
        notices.append(f"Ignored in the log: {count(strangers, 'conversation')} with people not on this roster.")
    if dropped := [screening.people[i].name for i, _ in log if screening.people[i].id in gone]:
        notices.append(f"Sounded out, but since declined or ruled out, and so not kept: {listed(dropped)}.")
    inside = screening.pool.ids - gone
    if outside := [screening.people[i].name for i, _ in log if screening.people[i].id not in inside | gone]:
        notices.append(f"Sounded out, but not in this pool, so only the effort counts: {listed(outside)}.")
    usable = [(i, outcome if screening.people[i].id in inside else None) for i, outcome in log]
    advice = advise(screening.problem, usable, method)
    if advice.budgets_used > 1 + 1e-9:
        notices.append(f"These conversations are over the limit: {points(advice.budgets_used)} times it.")
    if advice.ask and not advice.ask.fits:
        notices.append(
            f"A conversation with {screening.people[advice.ask.person].name} does not fit within {screening.limit}. "
            f"“{METHODS[method].label}” does not keep to the limit; choose “{METHODS['within-budget'].label}” to do so."
        )
    if advice.unfilled and advice.charge > screening.problem.charge:
        notices.append(f"An unfilled place now counts as {figure(advice.charge)}, the highest outcome heard.")
    return Live(screening, method, log, advice, tuple(notices))
