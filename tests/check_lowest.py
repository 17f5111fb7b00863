"""Run by name, in the environment that CI makes from the lowest versions, to show that it really has them."""

from importlib.metadata import version

from packaging.requirements import Requirement
from packaging.version import Version

from recruit_core.locations import APP_ROOT


def test_each_package_is_the_lowest_release_that_is_allowed():
    lines = (APP_ROOT / "requirements.txt").read_text().splitlines()
    required = [Requirement(line) for line in lines if not line.startswith("#")]
    floors = {one.name: Version(limit.version) for one in required for limit in one.specifier if limit.operator == ">="}
    assert "psycopg" in floors
    assert {name: Version(version(name)) for name in floors} == floors
