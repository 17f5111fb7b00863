"""The reference is what the docstrings say, and their examples run."""

import doctest
import inspect
import re

import pytest

from recruit_core.locations import APP_ROOT
from scripts.interface import PACKAGES, exported, members
from scripts.make_reference import PAGE, describe_members, is_constant, own_docstring, reference

PUBLIC = {
    thing: f"{package}.{name}" for package in PACKAGES[::-1] for name, thing in exported(package) if callable(thing)
}
WITH_EXAMPLES = [thing for thing in PUBLIC if ">>>" in thing.__doc__]


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == reference(), "Run python -m scripts.make_reference"


def test_everything_public_has_a_docstring_of_its_own():
    # A dataclass without one is given its signature.
    assert [name for thing, name in PUBLIC.items() if thing.__doc__.startswith(f"{thing.__name__}(")] == []
    for kind in filter(inspect.isclass, PUBLIC):
        assert [
            name for name, member in members(kind).items() if not (is_constant(member) or own_docstring(member))
        ] == []


def test_no_member_is_given_a_builtins_docstring():
    class Table(dict):
        noun = "slate"
        size = 3
        measure = len
        folded = property(str.casefold)

        def get(self, key):
            return key

        def find(self, key):
            """Written here."""

    Table.__module__ = Table.get.__module__ = Table.find.__module__ = "recruit_core.table"
    assert list(describe_members(Table, [])) == [
        "It also has `noun`, `size`.",
        "- `measure(obj)`: \n- `folded`: \n- `get(key)`: \n- `find(key)`: Written here.",
    ]


@pytest.mark.parametrize("thing", WITH_EXAMPLES, ids=PUBLIC.get)
def test_an_example_runs_with_nothing_imported(thing, monkeypatch):
    monkeypatch.chdir(APP_ROOT)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(thing), {}, PUBLIC[thing], None, 0)
    assert not doctest.DocTestRunner().run(example).failed


def test_no_example_in_the_source_is_left_unrun():
    written = sum(
        len(re.findall(r"^ *>>> ", file.read_text(encoding="utf-8"), flags=re.MULTILINE))
        for file in APP_ROOT.glob("recruit_core/**/*.py")
    )
    assert written == sum(thing.__doc__.count(">>> ") for thing in WITH_EXAMPLES) > 0
