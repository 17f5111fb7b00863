import pytest

from recruit_core import InvalidInput, read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.flags import overridden, with_pins

ROSTER = b'ID,Name,Score,Probability\na,"Lee, Ada",9,0.5\nb,Ben,8,0.5\nc,Ben,7,0.5\nd,Dee,6,0.5\n'
SCENARIO = Scenario.for_roster(read_roster(ROSTER), 2).with_settings(must=("a",), never=("d",))


@pytest.mark.parametrize(
    ("must", "never", "pins"),
    [
        (["dee, b"], [], (("b", "d"), ())),
        ([], ["Lee, Ada", "C"], ((), ("a", "c"))),
        ([""], [], ((), ("d",))),
        ([], [], (("a",), ("d",))),
    ],
)
def test_a_text_is_one_person_or_a_list_and_overrules_an_old_pin(must, never, pins):
    settings = with_pins(SCENARIO, must, never).settings
    assert (settings.must, settings.never) == pins


@pytest.mark.parametrize(
    ("text", "words"), [("Ben", "any of b and c"), ("Deee", "Did you mean 'Dee'"), ("Xyz", "as the roster spells it")]
)
def test_nobody_is_pinned_on_a_guess(text, words):
    with pytest.raises(InvalidInput, match=words):
        with_pins(SCENARIO, [text])


def test_all_methods_can_be_asked_for_again():
    alone = overridden(SCENARIO.with_own_slate(["a"]), "x-greedy", [], [], target=None)
    assert (alone.method, alone.compare, alone.own_slate, alone.settings) == (
        "x-greedy",
        False,
        None,
        SCENARIO.settings,
    )
    assert overridden(alone, "all", [], []).compare
