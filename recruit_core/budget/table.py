"""The budget methods. The app, the command line, the docs and the tests all read this table."""

from functools import partial
from typing import Any

from recruit_core import checks
from recruit_core.budget import exhaustive, greedy, guessing, replication
from recruit_core.budget.best import improve
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import BudgetSlate
from recruit_core.methods import Method, MethodTable, Progress

GREEDY_PAPER = 'Feldman, Nutov and Shoham, "Practical Budgeted Submodular Maximization"'
SCORE_PAPER = 'Lee, Vojnović and Yun, "Test Score Algorithms for Budgeted Stochastic Utility Maximization"'
_BY_SCORE = (
    "About 5.6% of the best slate's value at the least. It is more when costs are small or alike, or everyone counts "
    "in full, and less with areas or pins."
)


def _best(
    problem: BudgetProblem,
    effort: float = 1.0,
    progress: Progress | None = None,
    known: list[BudgetSlate] | None = None,
) -> BudgetSlate:
    others = (method for key, method in METHODS.items() if key not in ("best", "exhaustive"))
    return improve(problem, known or [m.run(problem) for m in others if not m.why_not(problem)], effort, progress)


METHODS: MethodTable[BudgetProblem, BudgetSlate] = MethodTable(
    Method(
        key="best",
        label="Best slate",
        summary="Starts from the best of the other methods, then rules out every other slate, or measures how much "
        "better another could be.",
        guarantee="Proven best, or within a stated amount of the best.",
        source="Recruit Planner",
        run=_best,
        options=("effort", "progress"),
    ),
    Method(
        key="plain-greedy",
        label="Best value for money first",
        paper_name="Plain Greedy",
        summary="Keeps adding whoever adds most for their cost. One cheap offer can crowd out a far better one.",
        guarantee="None.",
        source=f"{GREEDY_PAPER}, Algorithm 1",
        run=greedy.plain_greedy,
        options=("epsilon", "lazy"),
    ),
    Method(
        key="greedy",
        label="Value for money, or one star",
        paper_name="Greedy",
        summary="The same, unless the best single candidate is worth more than that whole slate.",
        guarantee="At least 42.7% of the best slate's value.",
        source=f"{GREEDY_PAPER}, Theorem 3",
        run=greedy.greedy,
        options=("epsilon", "lazy"),
    ),
    Method(
        key="greedy-plus",
        label="Value for money, ending on a star",
        paper_name="Greedy+",
        summary="At each step, also tries ending with the strongest candidate who is still affordable.",
        guarantee="At least half of the best slate's value.",
        source=f"{GREEDY_PAPER}, Theorem 7 (due to Yaroslavtsev, Zhou and Avdiukhin)",
        run=greedy.greedy_plus,
        options=("epsilon", "lazy"),
    ),
    Method(
        key="1-guess-greedy-plus",
        label="Try each first offer",
        paper_name="1-Guess Greedy+",
        summary="Tries every candidate as the first offer, and finishes each slate with Greedy+.",
        guarantee="At least 61.74% of the best slate's value.",
        source=f"{GREEDY_PAPER}, Theorem 2",
        run=partial(guessing.guessing, guesses=1, plus=True),
        why_not=partial(guessing.why_not, guesses=1),
        options=("epsilon",),
    ),
    Method(
        key="2-guess-greedy",
        label="Try each first pair",
        paper_name="2-Guess Plain Greedy",
        summary="Tries every pair as the first two offers, and finishes each slate by value for money.",
        guarantee="At least 63.2% of the best slate's value.",
        source=f"{GREEDY_PAPER}, Theorem 1",
        run=partial(guessing.guessing, guesses=2),
        why_not=partial(guessing.why_not, guesses=2),
        options=("epsilon",),
    ),
    Method(
        key="test-score",
        label="Judge each alone",
        paper_name="Test score",
        summary="Rates each candidate by what the budget would buy in people just like them, and goes down that "
        "ranking. It does not see that two people overlap.",
        guarantee=_BY_SCORE,
        source=f"{SCORE_PAPER}, Algorithm 1 and Theorems 3.1 to 3.4",
        run=replication.by_score,
        why_not=replication.why_not,
    ),
    Method(
        key="test-score-streaming",
        label="Judge each alone, in one pass",
        paper_name="Streaming test score",
        summary="Uses the same ratings, but sees each candidate once and keeps only a short list.",
        guarantee=_BY_SCORE,
        source=f"{SCORE_PAPER}, Algorithm 2 and Theorem 4.1",
        run=replication.by_score_streaming,
        why_not=replication.why_not,
    ),
    Method(
        key="celf",
        label="Value for money, or value alone",
        paper_name="CELF",
        summary="Builds one slate by value for money and one by value alone, and keeps the better.",
        guarantee="At least 31.6% of the best slate's value.",
        source=f"Leskovec and others (2007), as the baseline in {SCORE_PAPER}",
        run=greedy.celf,
    ),
    Method(
        key="exhaustive",
        label="Try every slate",
        summary="Scores every slate that fits the budget. It is an independent check on the best slate.",
        guarantee="Proven best.",
        source="Enumeration",
        run=exhaustive.exhaustive,
        why_not=exhaustive.why_not,
    ),
)


def solve(problem: BudgetProblem, method: str = "best", **options: Any) -> BudgetSlate:
    """One method's slate. Raises `NotApplicable`, with the reason, if it does not cover the problem.

    >>> from recruit_core import budget
    >>> problem = budget.BudgetProblem([9, 8, 5], [0.5, 0.75, 1], costs=[3, 2, 2], budget=5)
    >>> slate = budget.solve(problem)
    >>> slate.selected, slate.cost, slate.value
    ((1, 2), 4.0, 11.0)
    """
    checks.instance(problem, BudgetProblem, "The problem")
    return METHODS.solve(problem, method, **options)


def compare(
    problem: BudgetProblem, effort: float = 1.0, progress: Progress | None = None, **options: Any
) -> dict[str, BudgetSlate]:
    """The slate of every method that applies. `METHODS.skipped(problem)` explains the others."""
    checks.instance(problem, BudgetProblem, "The problem")
    METHODS.check_options(options)
    # `best` starts from the others' slates, so they are run first, and only once.
    rivals = {key: m for key, m in METHODS.items() if key != "best" and not m.why_not(problem)}
    others = {key: method.run(problem, **method.own_options(options)) for key, method in rivals.items()}
    return {"best": _best(problem, effort, progress, [s for key, s in others.items() if key != "exhaustive"]), **others}
