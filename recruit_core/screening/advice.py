"""Following a method live: whom to ask next, given what has been heard."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core import checks
from recruit_core.errors import InvalidInput, NotApplicable
from recruit_core.screening.matroids import greedy_basis
from recruit_core.screening.problem import ScreeningProblem, finite
from recruit_core.screening.situation import Situation
from recruit_core.screening.table import policy

Log = Sequence[tuple[int, float | None]]
"""(candidate, outcome) in the order asked. The outcome is None for someone who is not available."""


@dataclass(frozen=True)
class Prospect:
    """What asking one candidate now could bring.

    `to_beat` is the outcome they must come in below, or None if they would fill an empty place. `chance`
    is their chance of taking a place, `saving` what that saves on average, and `fits` whether the limit
    allows the conversation.
    """

    person: int
    to_beat: float | None
    chance: float
    saving: float
    mean: float
    fits: bool


@dataclass(frozen=True)
class Advice:
    """Whom to `ask` next (None to stop), and where the round stands.

    `kept` holds (candidate, outcome) for the places filled, and `total` adds the `charge` for each
    `unfilled` one. `expected` is the final total that the method expects or betters, if it can tell.
    `prospects` has everyone not yet asked, by falling saving.
    """

    ask: Prospect | None
    kept: tuple[tuple[int, float], ...]
    unfilled: int
    charge: float
    total: float
    effort_spent: float
    budgets_used: float
    expected: float | None
    prospects: tuple[Prospect, ...]


def advise(problem: ScreeningProblem, log: Log = (), method: str = "within-budget") -> Advice:
    """The next step of a method. The log may hold anyone, in any order, with outcomes listed or not.

    An outcome above the charge for an unfilled place raises that charge to match.

    >>> from recruit_core import screening
    >>> problem = screening.ScreeningProblem([{0: 0.5, 100: 0.5}, {40: 1.0}], efforts=[1, 1], budget=2)
    >>> screening.advise(problem, [(0, 100)]).ask.person
    1
    >>> screening.advise(problem, [(0, 0)]).ask is None
    True
    """
    checks.instance(problem, ScreeningProblem, "The problem")
    log = checks.pairs(log, "The log")
    row = policy(method)
    if reason := row.why_not(problem):
        raise NotApplicable(f"{method} does not apply. {reason}")
    outcomes = _outcomes_heard(problem, log)
    problem = problem.hearing(outcomes.values())
    heard = [(int(person), problem.ladder.level_of(outcomes.get(person))) for person, _ in log]
    situation, decision = Situation.of(problem, heard), row.decide(problem, heard)
    prospects = _prospects(situation)
    kept = greedy_basis(problem.wanted, sorted(outcomes, key=outcomes.__getitem__))
    return Advice(
        ask=None if decision.person is None else prospects[decision.person],
        kept=tuple((person, outcomes[person]) for person in kept),
        unfilled=situation.unfilled(),
        charge=float(problem.ladder.value[-1]),
        total=float(problem.ladder.value[situation.levels].sum()),
        effort_spent=sum(problem.efforts[person] for person, _ in heard),
        budgets_used=float(problem.limit.multiples(situation.asked[None])[0]),
        expected=decision.expected,
        prospects=tuple(sorted(prospects.values(), key=lambda prospect: -prospect.saving)),
    )


def _outcomes_heard(problem: ScreeningProblem, log: Log) -> dict[int, float]:
    people = [person for person, _ in log]
    for person in people:
        if not isinstance(person, int | np.integer) or not 0 <= person < len(problem):
            raise InvalidInput(f"The log names {person!r}, but indices run from 0 to {len(problem) - 1}.")
        if people.count(person) > 1:
            raise InvalidInput(f"The log has candidate {person} twice. Each is sounded out only once.")
    return {int(person): finite(said, "An outcome") for person, said in log if said is not None}


def _prospects(situation: Situation) -> dict[int, Prospect]:
    ladder, allowed, prospects = situation.problem.ladder, situation.allowed(), {}
    for person in np.flatnonzero(~situation.asked).tolist():
        bar, chances, values = (
            situation.bar(person),
            ladder.chance[person],
            ladder.value[ladder.level[person]],
        )
        prospects[person] = Prospect(
            person=person,
            to_beat=None if bar == ladder.empty else float(ladder.value[bar]),
            chance=min(1.0, float(chances @ (ladder.level[person] < bar))),
            saving=float(chances @ np.maximum(ladder.value[bar] - values, 0)),
            mean=float(chances @ values),
            fits=bool(allowed[person]),
        )
    return prospects
