"""The scenario: one roster and one set of choices, which flow through every page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem
from recruit_core.roster import Reply, Roster
from recruit_core.roster.replies import with_replies
from recruit_core.roster.samples import SAMPLES, load_sample
from recruit_core.scenario.budget.settings import BudgetSettings
from recruit_core.scenario.offers.problem import offers_problem
from recruit_core.scenario.offers.settings import Settings, default_penalty, default_target, top_score
from recruit_core.scenario.screening.settings import ScreeningSettings
from recruit_core.scenario.setting import settings_of

OWN = "own"
"""The `method` of a scenario whose chosen slate is the chair's own."""

_KEPT_FOR_ANY_ROSTER = ("loss", "rounds", "fade", "answer_rate", "one_per_seat", "swing", "past_counts", "max_risk")


@dataclass(frozen=True)
class Scenario:
    """A roster, the settings of every page, and which slate was chosen.

    `method` is a method's key, or `OWN` for the IDs in `own_slate`. If `compare` is false, a plan runs the
    chosen method alone. `seats_guessed` holds until someone sets the target.
    """

    roster: Roster
    settings: Settings = field(default_factory=Settings)
    method: str = "best"
    own_slate: tuple[str, ...] | None = None
    budget: BudgetSettings = field(default_factory=BudgetSettings)
    screening: ScreeningSettings = field(default_factory=ScreeningSettings)
    name: str = ""
    is_sample: bool = False
    compare: bool = True
    seats_guessed: bool = False

    @classmethod
    def for_roster(cls, roster: Roster, target: int | None = None) -> Scenario:
        """A fresh scenario, with defaults that suit the roster's size and scale."""
        seats = default_target(roster) if target is None else target
        return cls(roster, Settings(target=seats, penalty=default_penalty(roster)), seats_guessed=target is None)

    @classmethod
    def for_sample(cls, key: str = "faculty") -> Scenario:
        """One of the fictional samples, with its suggested number of seats."""
        fresh = cls.for_roster(load_sample(key), SAMPLES[key].target)
        return replace(fresh, budget=BudgetSettings(team=SAMPLES[key].team), is_sample=True)

    def with_settings(self, **changes: Any) -> Scenario:
        """Change some settings. A one-sided loss drops the penalty for an empty seat, unless one is given."""
        if (loss := LOSSES.get(changes.get("loss", ""))) and not loss.two_sided:
            changes.setdefault("under_penalty", None)
        if changes.get("swing", self.settings.swing) != self.settings.swing:
            changes.setdefault("past_counts", None)
        guessed = self.seats_guessed and "target" not in changes
        return replace(self, settings=replace(self.settings, **changes), seats_guessed=guessed)

    def with_own_slate(self, ids: Iterable[str]) -> Scenario:
        """Choose these people as the chair's own slate."""
        return replace(self, own_slate=self._known(ids), method=OWN)

    def with_roster(self, roster: Roster) -> Scenario:
        """Carry the settings over to an edited or a new roster.

        What names people or sums of money is kept only if the roster holds mostly the same people. The
        penalty starts afresh if the scores are on another scale, and seats that nobody set are left behind.
        """
        if same_people(self.roster, roster):
            moved = replace(self, roster=roster)._without_strangers()
        else:
            untouched = self.is_sample and any(s.target == self.settings.target for s in SAMPLES.values())
            moved = Scenario.for_roster(roster, None if untouched or self.seats_guessed else self.settings.target)
            moved = moved.with_settings(**{name: getattr(self.settings, name) for name in _KEPT_FOR_ANY_ROSTER})
            moved = replace(
                moved,
                budget=BudgetSettings(within_seats=self.budget.within_seats),
                screening=ScreeningSettings(pool=self.screening.pool),
            )
            if self.settings.penalty == default_penalty(self.roster):
                return moved
        if 0.5 < top_score(roster) / top_score(self.roster) < 2:
            return moved.with_settings(penalty=self.settings.penalty)
        moved = replace(moved, screening=replace(moved.screening, min_score=None))
        in_points = {row.key: row.default for row in settings_of(Settings) if row.unit == "points"}
        return moved.with_settings(**in_points | {"penalty": default_penalty(roster)})

    def with_ids(self, roster: Roster, new_id: Mapping[str, str]) -> Scenario:
        """Move to a roster in which people have these IDs. What is held about anyone else is dropped."""

        def renamed(ids: Iterable[str]) -> tuple[str, ...]:
            return tuple(new_id[old] for old in ids if old in new_id)

        log = tuple((new_id[old], outcome) for old, outcome in self.screening.log if old in new_id)
        sent_in = tuple((new_id[old], round_) for old, round_ in self.settings.sent_in if old in new_id)
        pins: dict[str, Any] = {"must": renamed(self.settings.must), "never": renamed(self.settings.never)}
        return replace(
            self,
            roster=roster,
            settings=replace(self.settings, sent_in=sent_in, **pins),
            own_slate=None if self.own_slate is None else renamed(self.own_slate),
            screening=replace(self.screening, log=log),
        )

    def with_statuses(self, replies: Mapping[str, Reply]) -> Scenario:
        """Record replies, by ID, in the roster."""
        return replace(self, roster=with_replies(self.roster, replies))

    def indices(self, ids: Iterable[str]) -> set[int]:
        """Where these IDs stand in the roster. Unknown ones are passed over."""
        wanted = set(ids)
        return {index for index, person in enumerate(self.roster.candidates) if person.id in wanted}

    def replied(self, *replies: Reply) -> set[int]:
        """The indices of those whose status is one of these."""
        return {index for index, person in enumerate(self.roster.candidates) if person.reply in replies}

    def with_replies(self, chosen: set[int]) -> set[int]:
        """These indices, with those who hold an offer added and those who are gone removed."""
        return (chosen | self.replied(Reply.ACCEPTED, Reply.PENDING)) - self.replied(Reply.DECLINED)

    def problem(self) -> Problem:
        """The offers problem of the round under way, in roster order. A reply is a fact, so it overrules a pin."""
        return offers_problem(self)

    def _known(self, ids: Iterable[str]) -> tuple[str, ...]:
        return tuple(self.roster.candidates[index].id for index in sorted(self.indices(ids)))

    def _without_strangers(self) -> Scenario:
        own = None if self.own_slate is None else self._known(self.own_slate)
        pins = {"must": self._known(self.settings.must), "never": self._known(self.settings.never)}
        known = set(self.roster.ids)
        sent_in = tuple(entry for entry in self.settings.sent_in if entry[0] in known)
        return replace(self, own_slate=own).with_settings(**pins, sent_in=sent_in)


def same_people(before: Roster, after: Roster) -> bool:
    """Whether the second roster holds mostly the people of the first."""
    # IDs alone will not do: two unrelated files may both number their rows from 1.
    shared = {(c.id, c.name) for c in before.candidates} & {(c.id, c.name) for c in after.candidates}
    return 2 * len(shared) >= max(1, min(len(before), len(after)))
