"""The plan for a season. It has a single batch's shape, so that every table, chart and sheet serves both."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from recruit_core import offers, rounds
from recruit_core.methods import Progress
from recruit_core.offers import Slate
from recruit_core.phrases import count, tenths
from recruit_core.roster import Reply
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.problem import starting_with
from recruit_core.rounds.table import WITH_AREAS
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers import answer
from recruit_core.scenario.offers.plan import Plan, room_of, unbarred
from recruit_core.scenario.offers.season.slate import SeasonSlate, later_offers, noise
from recruit_core.scenario.offers.season.within_risk import best_season
from recruit_core.scenario.offers.waitlist import NextInLine


def other_family(key: str) -> str:
    """Why a method of the other table cannot be used."""
    if key in offers.METHODS:
        return "It plans a single batch: set the rounds to 1, or choose a method for several rounds."
    return "It plans several rounds: set the rounds to 2 or more, or choose a method for a single batch."


@dataclass(frozen=True)
class SeasonPlan(Plan):
    """`season` holds the rounds that are left. `own` is the chair's own slate, if that is already worked out."""

    noun: ClassVar[str] = "plan"

    season: RoundsProblem
    own: SeasonSlate | None = None

    def own_slate(self, progress: Progress | None = None) -> SeasonSlate | None:
        """The best way on from the first round that the chair ticked."""
        if self.scenario.own_slate is None:
            return None
        first = self.scenario.with_replies(self.scenario.indices(self.scenario.own_slate))
        for known in (self.own, self.solved.get("best")):
            if isinstance(known, SeasonSlate) and set(known.selected) == first:
                return known
        effort = self.scenario.settings.effort
        season = self.season.replace(problem=unbarred(self, first))
        if self.limit is None:
            return SeasonSlate.of(rounds.evaluate(season, first, effort=effort, progress=progress))
        own, _ = best_season(starting_with(season, first), self.limit.most, effort, progress)
        notes = offers.evaluate(season.problem, first).notes + own.notes
        return replace(own, notes=notes, upper_bound=None, proven_optimal=False)

    @cached_property
    def slates(self) -> dict[str, Slate]:
        """Every method's season and, under `OWN`, the one that starts with the chair's own slate."""
        return {**self.solved, OWN: own} if (own := self.own_slate()) else dict(self.solved)

    @cached_property
    def skipped(self) -> dict[str, str]:
        """The chosen method, if it is for a single batch or needs areas."""
        key = self.scenario.method
        if key in WITH_AREAS and (reason := WITH_AREAS[key].why_not(self.season)):
            return {key: reason}
        return {key: other_family(key)} if key in offers.METHODS and key not in WITH_AREAS else {}

    @cached_property
    def waitlist(self) -> tuple[NextInLine, ...]:
        """Nobody is next on a single reply: offers wait for the next round."""
        return ()

    @property
    def headline(self) -> str:
        """Where the season stands, and what to do now."""
        settings, names = self.scenario.settings, self.names(self.new_offers)
        accepted, pending = len(self.scenario.replied(Reply.ACCEPTED)), len(self.pending)
        stage = f"Round {settings.current_round} of {settings.rounds}"
        if settings.round_sent and not names:
            return f"{stage} is sent: {answer.replies_so_far(accepted, pending) or 'nobody holds an offer'}."
        now = answer.headline(names, accepted, pending, len(self.scenario.replied(Reply.DECLINED)))
        now = now if " now" in now else f"{now.removesuffix('.')} now."
        return now if settings.current_round == 1 else f"{stage}: {now[0].lower()}{now[1:]}"

    @property
    def outlook(self) -> str:
        """How many more offers will follow, the final class, the risk, and the range."""
        later, left = later_offers(self.chosen), self.season.rounds - 1
        when = f"round {self.scenario.settings.rounds}" if left == 1 else "later rounds"
        more = f"Expect about {count(round(later), 'more offer')} in {when}."
        if later < 0.5:
            more = f"{'You may need another offer' if later >= 0.05 else 'Expect no more offers'} in {when}."
        if room_of(self).may_reopen:
            more = "These figures count on no later offers, though enough declines would allow some."
        ending = answer.against_the_seats(self.problem, self.chosen)
        people = f"{tenths(self.chosen.expected_size)} people"
        more = more if left else "This is the last round."
        return f"{more} You should end with {people} {ending}.{answer.spread(self.chosen)}"

    @property
    def is_settled(self) -> bool:
        """Under a limit on risk, a proof at the penalty that it implies is as far as the search goes."""
        priced = self.limit.at_penalty if self.limit and self.season.rounds > 1 else None
        return super().is_settled or bool(priced and priced.proven_optimal)

    def shortfall(self, key: str) -> float:
        """How far a plan is behind the best; 0 if it seems ahead only by the luck of its sample."""
        behind = super().shortfall(key)
        return 0.0 if -noise(self.best, self.slates[key]) <= behind < 0 else behind

    @staticmethod
    def label(key: str) -> str:
        """A plan's name."""
        return WITH_AREAS[key].title if key in WITH_AREAS else Plan.label(key)
