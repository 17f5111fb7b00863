import threading
import time

import pytest

from recruit_core.ui.progress import Turns

NEVER = 600


def visitor(turns, log, name):
    def solve():
        with turns.turn():
            log.append(name)

    (thread := threading.Thread(target=solve, daemon=True)).start()
    return thread


def test_visitors_are_served_in_order_and_one_at_a_time():
    turns, log, threads = Turns(NEVER), [], []
    with turns.turn(), turns.turn():
        for name in range(4):
            threads.append(visitor(turns, log, name))
            while len(turns._queue) < name + 2 and threads[-1].is_alive():
                time.sleep(0.001)
        assert not log
    for thread in threads:
        thread.join(30)
    assert log == [0, 1, 2, 3]


def test_a_long_search_holds_nobody_up():
    turns, log = Turns(0.01), []
    with turns.turn():
        visitor(turns, log, "quick").join(30)
        assert log == ["quick"]


def test_a_search_that_fails_gives_up_its_turn():
    turns, log = Turns(NEVER), []
    with pytest.raises(ZeroDivisionError), turns.turn():
        raise ZeroDivisionError
    visitor(turns, log, "next").join(30)
    assert log == ["next"]
