import pytest

from tests.browser.whole_season import play

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("sample", ["faculty", "phd"])
def test_a_season_runs_to_its_end(page, tmp_path, sample):
    play(page, tmp_path, sample)
