"""Chances of accepting, estimated from past seasons by a regularised logistic regression."""

from dataclasses import dataclass, field

import numpy as np

from recruit_core import checks
from recruit_core.analysis.history import History, Traits
from recruit_core.analysis.past_yield import past_yield
from recruit_core.arrays import Floats
from recruit_core.roster import Roster
from recruit_core.roster.record.estimates import Estimator
from recruit_core.roster.updating.chances import without_estimates

FEWEST_OFFERS, FOLDS = 30, 5
_BANDS = 5


@dataclass(frozen=True)
class Estimates:
    """A chance for each candidate: the model's if it beat the overall `rate`, and else that rate.

    The Brier scores (lower is better) and the `calibration`, as (predicted, observed, offers), come from
    cross-validation. They are missing if the history is too thin to try a model at all.

    `swing` is what `past_yield` gives for the history's counts. If everyone accepted, or nobody did, `rate` is its
    chance too, since no history shows that a reply is certain.
    """

    chances: tuple[float, ...]
    rate: float
    uses_model: bool
    verdict: str
    notices: tuple[str, ...]
    model_brier: float | None = None
    rate_brier: float | None = None
    calibration: tuple[tuple[float, float, int], ...] = ()
    swing: float = 0.0
    _estimator: Estimator | None = field(default=None, repr=False, compare=False)


def estimate_chances(history: History, roster: Roster, seed: int = 0) -> Estimates:
    """The model is used only if it beats the overall rate on unseen offers by more than one standard error.

    >>> from recruit_core import analysis, read_roster
    >>> past = analysis.read_history("sample_data/fictional_history.csv")
    >>> found = analysis.estimate_chances(past, read_roster("sample_data/fictional_faculty.csv"))
    >>> found.uses_model, len(found.chances)
    (True, 25)
    """
    checks.instance(history, History, "The history", "read_history makes one from a file or a DataFrame.")
    # Loading scikit-learn takes a second and 60 MB, which only this function needs.
    from sklearn.dummy import DummyClassifier
    from sklearn.linear_model import LogisticRegression
    from sklearn.model_selection import StratifiedKFold, cross_val_predict

    accepted = np.array(history.accepted)
    # The committee's calls may stand in the column of chances that earlier estimates have displaced.
    now = Traits.of(without_estimates(roster))
    offers, alike = len(accepted), accepted.all() or not accepted.any()
    counted = past_yield(offers, int(accepted.sum()))
    rate = counted.chance if alike else float(accepted.mean())
    plain, overall = (rate,) * len(roster), f"{min(0.99, max(0.01, rate)):.0%}"
    fallback = f"so everyone gets the overall rate of {overall}."
    if alike:
        fallback = f"so everyone gets {overall}: all gave the same answer, but that does not make the next one certain."
    if offers < FEWEST_OFFERS or min(accepted.sum(), (~accepted).sum()) < FOLDS:
        needs = f"{FEWEST_OFFERS} answered offers, with {FOLDS} of each answer"
        verdict = f"The history is too thin: a model needs {needs}, {fallback}"
        return Estimates(plain, rate, False, verdict, history.notices, swing=counted.swing)

    past, labels, used = _features(history.traits, now)
    folds, model = StratifiedKFold(FOLDS, shuffle=True, random_state=seed), LogisticRegression()
    guesses, rates = (
        cross_val_predict(m, past, accepted, cv=folds, method="predict_proba")[:, 1] for m in (model, DummyClassifier())
    )
    errors, plain_errors = (guesses - accepted) ** 2, (rates - accepted) ** 2
    saved = plain_errors - errors
    wins = bool(saved.mean() > saved.std() / np.sqrt(offers))
    bands = np.array_split(np.argsort(guesses, kind="stable"), _BANDS)
    beats = f"On {offers:,} past offers, a model of {used} {'predicts' if wins else 'does not predict'} replies"
    estimator = None
    if wins:
        model.fit(past, accepted)
        estimator = _estimator(history.traits, float(model.intercept_[0]), model.coef_[0].tolist(), labels)
    return Estimates(
        estimator.chances(now.scores, now.areas, now.calls) if estimator else plain,
        rate,
        wins,
        f"{beats} better than the overall rate of {overall}." if wins else f"{beats} clearly better, {fallback}",
        history.notices + (_outside(history.traits, now) if wins else ()),
        float(errors.mean()),
        float(plain_errors.mean()),
        tuple((float(guesses[band].mean()), float(accepted[band].mean()), len(band)) for band in bands),
        counted.swing,
        estimator,
    )


def estimator_of(estimates: Estimates) -> Estimator:
    """The rule that gave these chances, and that gives one to anyone who joins the roster later."""
    return estimates._estimator or Estimator.for_everyone(estimates.rate)


def _features(past: Traits, now: Traits) -> tuple[Floats, list[list[str]], str]:
    """A row for each past offer: its standardised score, and a flag for each area and call, if both files give them.

    With them come the areas and the calls that have a flag, and words for what is used.
    """
    scores = np.array(past.scores)
    columns = [(scores - scores.mean()) / (scores.std() or 1)]
    labels = []
    used = ["score"]
    for name, before, after in (("area", past.areas, now.areas), ("the committee's call", past.calls, now.calls)):
        labels.append(sorted(set(before) - {""})[:100] if set(before) & set(after) - {""} else [])
        columns += [np.array(before) == label for label in labels[-1]]
        if labels[-1]:
            used.append(name)
    return np.column_stack(columns), labels, " and ".join(filter(None, [", ".join(used[:-1]), used[-1]]))


def _estimator(past: Traits, intercept: float, weights: list[float], labels: list[list[str]]) -> Estimator:
    """The fitted model in the scores' own units. The `weights` are in the order of `_features`."""
    scores = np.array(past.scores)
    slope = weights[0] / float(scores.std() or 1)
    areas, calls = labels
    return Estimator(
        intercept - slope * float(scores.mean()),
        slope,
        (min(past.scores), max(past.scores)),
        tuple(zip(areas, weights[1:], strict=False)),
        tuple(zip(calls, weights[1 + len(areas) :], strict=True)),
    )


def _outside(past: Traits, now: Traits) -> tuple[str, ...]:
    low, high = min(past.scores), max(past.scores)
    if outside := sum(not low <= score <= high for score in now.scores):
        return (
            f"Past scores run from {low:g} to {high:g}. The {outside:,} outside that range are treated as if at "
            "its edge; check that both files use the same scale.",
        )
    return ()
