import pytest

from recruit_core.screening import ScreeningProblem, optimal


@pytest.fixture
def adapting_pays():
    """Two of three. After a good first answer it pays to gamble; after a bad one, to play safe."""
    return ScreeningProblem([{10: 0.8, 100: 0.2}, {0: 0.5, 100: 0.5}, {30: 1}], [1, 1, 1], budget=2)


@pytest.fixture
def replanning_only(monkeypatch):
    """Put the exact policy out of reach, so that small problems take the path of large ones."""
    monkeypatch.setattr(optimal, "optimum", lambda problem: None)
