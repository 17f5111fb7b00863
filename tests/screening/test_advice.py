import pytest

from recruit_core.errors import InvalidInput
from recruit_core.screening import METHODS, ScreeningProblem, advise, solve
from tests.screening.reference import KINDS, best_adaptive, random_problem, rounds, total


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", KINDS)
def test_following_the_advice_gives_the_reported_figures(kind, method):
    for seed in range(3):
        problem = random_problem(kind, seed, size=5)
        endings, result = rounds(problem, method), solve(problem, method)
        chances = [chance for chance, _ in endings]
        efforts = [sum(problem.efforts[person] for person in heard) for _, heard in endings]
        assert result.expected == pytest.approx(sum(c * total(problem, heard) for c, heard in endings))
        assert result.expected_effort == pytest.approx(sum(c * e for c, e in zip(chances, efforts, strict=True)))
        assert result.max_effort == max(efforts)


@pytest.mark.parametrize("kind", KINDS)
def test_an_unlisted_outcome_is_planned_from_exactly(kind):
    for seed in range(8):
        problem = random_problem(kind, seed)
        log = [(solve(problem).first or 0, 0.37 * problem.charge)]
        advice = advise(problem, log)
        assert advice.total == pytest.approx(total(problem, dict(log)))
        assert advice.expected == pytest.approx(best_adaptive(problem, heard=log))


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize(("heard", "then"), [(10, 1), (100, 2), (12.5, 1), (500, 2), (None, 2), (-3, None)])
def test_the_answer_decides_who_is_next(adapting_pays, heard, then, exact, request):
    if not exact:
        request.getfixturevalue("replanning_only")
    assert advise(adapting_pays).ask.person == 0
    ask = advise(adapting_pays, [(0, heard)]).ask
    assert (ask and ask.person) == then


def test_the_reasons(adapting_pays):
    advice = advise(adapting_pays, [(0, 40)])
    assert [(p.person, p.to_beat, p.chance, p.saving) for p in advice.prospects] == [
        (1, 40, 0.5, 20),
        (2, 40, 1, 10),
    ]
    assert (advice.kept, advice.effort_spent, advice.budgets_used) == (((0, 40),), 1, 0.5)


def test_an_outcome_above_every_listed_one_raises_the_charge():
    problem = ScreeningProblem([{0: 0.5, 100: 0.5}, {100: 1}], [1, 1], budget=2)
    advice = advise(problem, [(0, 250)])
    assert (advice.ask.person, advice.total, advice.charge) == (1, 250, 250)


def test_asking_someone_else_never_leads_to_overspending(replanning_only):
    problem = ScreeningProblem([{0: 0.5, 9: 0.5}, {1: 0.5, 9: 0.5}, {8: 1}], [2, 1, 2], budget=3)
    assert advise(problem, [(2, 8)]).ask.person == 1
    assert advise(problem, [(2, 8), (0, 9)]).ask is None


@pytest.mark.parametrize("log", [[(3, 1)], [(-1, 1)], [(0, 1), (0, 2)], [(0, float("nan"))], [(0, "ten")]])
def test_a_bad_log_is_refused(adapting_pays, log):
    with pytest.raises(InvalidInput):
        advise(adapting_pays, log)
