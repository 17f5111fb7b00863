import pytest

from recruit_core import Problem, solve

ROSTER = ([5, 9, 7, 8, 6], [0.9, 0.2, 0.5, 0.4, 0.9])


@pytest.mark.parametrize(
    ("changes", "selected", "note"),
    [
        ({}, (1, 2, 3), ""),
        ({"penalty": 1000}, (1, 2, 3), ""),
        ({"target": 0}, (), ""),
        ({"target": 2}, (1, 2, 3, 4), ""),
        ({"must": [0]}, (0, 1), ""),
        ({"never": [2]}, (1, 3, 4), ""),
        ({"max_offers": 2}, (1, 3), "limit on offers"),
        ({"target": 3}, (0, 1, 2, 3, 4), "list runs out"),
    ],
)
def test_it_goes_down_the_ranking_until_the_seats_are_filled(changes, selected, note):
    slate = solve(Problem(*ROSTER, target=1, penalty=1).replace(**changes), "fill-seats")
    assert slate.selected == selected
    assert [note in text for text in slate.notes] == ([True] if note else [])


def test_ten_chances_of_a_tenth_fill_a_seat():
    assert len(solve(Problem([1] * 12, [0.1] * 12, 1, 1), "fill-seats").selected) == 10


def test_no_offer_goes_to_someone_who_cannot_accept():
    assert solve(Problem([9, 5], [0, 1], 1, 1), "fill-seats").selected == (1,)
