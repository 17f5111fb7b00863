"""Chances of accepting, estimated from past seasons by a regularised logistic regression."""

from dataclasses import dataclass

import numpy as np

from recruit_core.analysis.history import History, Traits
from recruit_core.analysis.past_yield import past_yield
from recruit_core.arrays import Floats
from recruit_core.roster import Roster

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


def estimate_chances(history: History, roster: Roster, seed: int = 0) -> Estimates:
    """The model is used only if it beats the overall rate on unseen offers by more than one standard error.

    >>> from recruit_core import analysis, read_roster
    >>> past = analysis.read_history("sample_data/fictional_history.csv")
    >>> found = analysis.estimate_chances(past, read_roster("sample_data/fictional_faculty.csv"))
    >>> found.uses_model, len(found.chances)
    (True, 25)
    """
    # Loading scikit-learn takes a second and 60 MB, which only this function needs.
    from sklearn.dummy import DummyClassifier
    from sklearn.linear_model import LogisticRegression
    from sklearn.model_selection import StratifiedKFold, cross_val_predict

    accepted, now = np.array(history.accepted), Traits.of(roster)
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

    past, present, used = _features(history.traits, now)
    folds, model = StratifiedKFold(FOLDS, shuffle=True, random_state=seed), LogisticRegression()
    guesses, rates = (
        cross_val_predict(m, past, accepted, cv=folds, method="predict_proba")[:, 1] for m in (model, DummyClassifier())
    )
    errors, plain_errors = (guesses - accepted) ** 2, (rates - accepted) ** 2
    saved = plain_errors - errors
    wins = bool(saved.mean() > saved.std() / np.sqrt(offers))
    bands = np.array_split(np.argsort(guesses, kind="stable"), _BANDS)
    beats = f"On {offers:,} past offers, a model of {used} {'predicts' if wins else 'does not predict'} replies"
    return Estimates(
        tuple(model.fit(past, accepted).predict_proba(present)[:, 1].tolist()) if wins else plain,
        rate,
        wins,
        f"{beats} better than the overall rate of {overall}." if wins else f"{beats} clearly better, {fallback}",
        history.notices + _outside(history.traits, now) * wins,
        float(errors.mean()),
        float(plain_errors.mean()),
        tuple((float(guesses[band].mean()), float(accepted[band].mean()), len(band)) for band in bands),
        counted.swing,
    )


def _features(past: Traits, now: Traits) -> tuple[Floats, Floats, str]:
    """The standardised score, and a flag for each area and call, if both files give them."""
    known = np.array(past.scores)
    scores = np.clip(np.append(known, now.scores), known.min(), known.max())
    columns, used = [(scores - known.mean()) / (known.std() or 1)], ["score"]
    for name, before, after in (("area", past.areas, now.areas), ("the committee's call", past.calls, now.calls)):
        if set(before) & set(after) - {""}:
            columns += [np.array(before + after) == label for label in sorted(set(before) - {""})[:100]]
            used.append(name)
    table = np.column_stack(columns)
    return table[: len(known)], table[len(known) :], " and ".join(filter(None, [", ".join(used[:-1]), used[-1]]))


def _outside(past: Traits, now: Traits) -> tuple[str, ...]:
    low, high = min(past.scores), max(past.scores)
    if outside := sum(not low <= score <= high for score in now.scores):
        return (
            f"Past scores run from {low:g} to {high:g}. The {outside:,} outside that range are treated as if at "
            "its edge; check that both files use the same scale.",
        )
    return ()
