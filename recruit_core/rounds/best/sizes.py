"""The memory and the work that the exact programme would take, known before any table is built.

`size_of` walks through the steps of `OptimalRule`, with the number of entries in place of each table. So a change to
what a step holds needs the same change here; `tests/rounds/test_memory.py` compares the two. Sizes are Python's whole
numbers, since they can be too large for a float.
"""

import math
from dataclasses import dataclass

from recruit_core.offers import memory
from recruit_core.rounds.best.standings import Round, Standings, counts_under_swing, final_standings, rounds_of, tail
from recruit_core.rounds.best.tallies import count_tallies
from recruit_core.rounds.parameters import ExactParameters
from recruit_core.rounds.pool import Pool

# A choice of offers is the bits of one 32-bit number.
_MOST_CHOICES = 31
# Likelihood ratios stay between e to the minus this and e to this, far from the ends of the floats.
_WIDEST_RATIO = 400

# The bytes of one entry.
_VALUE = 8
_CHOICE = 4
_FLAG = 1
# The bytes of NumPy's own buffers, and of the lists of standings.
_OVERHEAD = 200_000


@dataclass(frozen=True)
class Size:
    """At least the most that the tables take at any one time, and the work. Both are infinite if it cannot be run."""

    peak_bytes: float = math.inf
    work: float = math.inf

    @property
    def fits_in_memory(self) -> bool:
        """Whether the exact programme can be run within the memory budget, however long it takes."""
        return self.peak_bytes <= memory.BUDGET


def fits(pool: Pool, effort: float, params: ExactParameters) -> bool:
    """Whether the exact programme stays within the memory budget, and within `effort` times its allowed work."""
    size = size_of(pool)
    return size.fits_in_memory and size.work <= effort * params.work


def size_of(pool: Pool) -> Size:
    """What the exact programme would take for this pool."""
    if len(pool) - pool.pinned > _MOST_CHOICES or pool.yearly.years.shifts[-1] * len(pool) > _WIDEST_RATIO:
        return Size()
    rows = _rows(pool)
    if rows is None:
        return Size()
    rounds = rounds_of(pool)
    return Size(_peak_bytes(pool, rows, rounds), _work(pool, rows, rounds))


def _peak_bytes(pool: Pool, rows: int, rounds: list[Round]) -> int:
    later = final_standings(pool, rounds[-1])
    # The tallies stay to the end, and so do the choices of each round that is done.
    kept = _VALUE * rows * (len(pool.areas) + 3) if pool.areas else 0
    peak = kept + _bytes_at_the_end(pool, rows, later)
    for one in reversed(rounds):
        replies = _bytes_for_replies(rows, later, one.after)
        offers = _bytes_for_offers(pool, rows, one)
        peak = max(peak, kept + replies, kept + offers)
        kept += _CHOICE * _entries(rows, one.before)
        later = one.before
    return peak + _OVERHEAD


def _rows(pool: Pool) -> int | None:
    """How many rows every table has; None if there are too many tallies to list."""
    if pool.has_area_costs:
        return count_tallies(pool)
    return counts_under_swing(pool)[0] if pool.swings else tail(pool)[0] + 1


def _entries(rows: int, standings: list[Standings]) -> int:
    """The size of a table with a column for each combination of these standings."""
    return rows * math.prod(map(len, standings))


def _bytes_at_the_end(pool: Pool, rows: int, standings: list[Standings]) -> int:
    """The table after the last replies, and the likelihood ratios that it is made from."""
    entries = _entries(rows, standings)
    return 2 * _VALUE * entries + _bytes_for_halves(pool, rows, entries)


def _bytes_for_halves(pool: Pool, rows: int, entries: int) -> int:
    """What `likelihood_ratios` holds beside its result: for each year, two halves of about the result's square root.

    The larger half overshoots that by at most one person's standings, and is copied as it grows.
    """
    if not pool.swings:
        return 0
    most_standings = 2 * pool.rounds + 2
    return _VALUE * len(pool.yearly) * (3 * rows + (most_standings + 2) * (math.isqrt(entries) + 1))


def _bytes_for_replies(rows: int, later: list[Standings], now: list[Standings]) -> int:
    """The most that averaging over one person's reply holds, as people go from their `later` standings to `now`.

    Some people gain standings on the way and others lose them, so a table between can be larger than both ends.
    """
    source = _entries(rows, later)
    peak = 0
    for old, new in zip(later, now, strict=True):
        layer = source // len(old)
        result = layer * len(new)
        # An average takes two working layers, and two rows for the count beyond the last.
        working = 2 * layer + 2 * layer // rows if max(new) >= 0 else 0
        peak = max(peak, _VALUE * (source + result + working))
        source = result
    return peak


def _bytes_for_offers(pool: Pool, rows: int, one: Round) -> int:
    """The most that choosing one person's offer holds, as people go from after the round's offers to before them."""
    source = _entries(rows, one.after)
    # A round's choices start as one shared 0, which takes no room.
    held = _VALUE * source
    peak = 0
    for before, after, chance in reversed(list(zip(one.before, one.after, one.offer, strict=True))):
        layer = source // len(after)
        result = layer * len(before)
        copying = (_VALUE + _CHOICE) * source
        choosing = held
        if chance is not None:
            # The bar that asking must reach, and where it does; under a swing, the reward and the tie as well.
            layers = 3 if pool.swings else 1
            choosing += (layers * _VALUE + _FLAG) * layer + _bytes_for_halves(pool, rows, layer)
        held = (_VALUE + _CHOICE) * result
        peak = max(peak, held + max(copying, choosing))
        source = result
    return peak


def _work(pool: Pool, rows: int, rounds: list[Round]) -> int:
    """Each table's size, once for each step that takes about as long."""
    work = 0
    for one in rounds:
        before = _entries(rows, one.before)
        after = _entries(rows, one.after)
        work += 2 * after if after > 10 * before and before > rows else max(before, after) * len(pool) // 3
    if pool.swings:
        # The last round's replies are averaged in a table that is large from the start.
        work += after * len(pool) // 6
    return work
