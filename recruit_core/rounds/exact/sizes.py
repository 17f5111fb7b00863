"""The memory and the work that the exact programme would take, known before any table is built.

`size_of` walks through the steps of `OptimalRule`, with the number of entries in place of each table. So a change to
what a step holds needs the same change here; `tests/rounds/test_memory.py` compares the two. Sizes are Python's whole
numbers, since they can be too large for a float.
"""

import math
from dataclasses import dataclass

from recruit_core.offers import memory
from recruit_core.rounds.exact.rows import list_rows
from recruit_core.rounds.exact.standings import Round, Standings, count_columns, final_standings, list_rounds
from recruit_core.rounds.model import SeasonModel

# A choice of offers is the bits of one 32-bit number.
MOST_CHOICES = 31
# Likelihood ratios stay between e to the minus this and e to this, far from the ends of the floats.
_WIDEST_RATIO = 400

# At most so many people are taken one standing at a time, and no more than bring the tables within this share of the
# memory budget, or within a tenth of the least that they can take.
_MOST_APART = 6
_SHARE_AT_ONCE = 0.2

# The bytes of one entry.
_VALUE = 8
_CHOICE = 4
_FLAG = 1
# The bytes of one row under a budget: its sums, and their entry in a dictionary.
_SPENDING = 200
# The bytes of NumPy's own buffers, and of the lists of standings.
_OVERHEAD = 200_000


@dataclass(frozen=True)
class Size:
    """At least the most that the tables take at any one time, and the work. Both are infinite if it cannot be run.

    The first few people, so many as are `apart`, are taken one standing at a time.
    """

    peak_bytes: float = math.inf
    work: float = math.inf
    apart: int = 0


def fits(model: SeasonModel, most_work: float) -> bool:
    """Whether the exact programme stays within the memory budget, and within so much work."""
    size = size_of(model)
    return size.peak_bytes <= memory.BUDGET and size.work <= most_work


def size_of(model: SeasonModel) -> Size:
    """What the exact programme would take for this model."""
    if (~model.is_settled).sum() > MOST_CHOICES or model.yearly.years.shifts[-1] * model.headcount > _WIDEST_RATIO:
        return Size()
    rows = list_rows(model)
    if rows is None:
        return Size()
    rounds = list_rounds(model)
    work = _work(model, len(rows.totals), rounds)
    # A choice of areas multiplies the standings of open offers, so the table in mid-round dwarfs all the others.
    most_apart = min(model.headcount - 1, _MOST_APART) if model.has_choice else 0
    peaks = []
    for apart in range(most_apart + 1):
        peaks.append(_peak_bytes(model, len(rows.totals), rounds, apart))
        if peaks[-1] <= _SHARE_AT_ONCE * memory.BUDGET:
            break
    apart = next(apart for apart, peak in enumerate(peaks) if 10 * peak <= 11 * min(peaks))
    return Size(peaks[apart], work, apart)


def _peak_bytes(model: SeasonModel, rows: int, rounds: list[Round], apart: int) -> int:
    later = final_standings(model, rounds[-1])
    # The tallies stay to the end, and so do the choices of each round that is done.
    kept = _VALUE * rows * (len(model.areas) + 3) if model.areas else 0
    if model.purse:
        kept += rows * (_VALUE * (len(model) + 2 * len(model.areas or ())) + _SPENDING)
    peak = kept + _bytes_at_the_end(model, rows, later)
    for this_round in reversed(rounds):
        peak = max(peak, kept + _bytes_for_a_round(model, rows, later, this_round, apart))
        kept += _CHOICE * rows * count_columns(this_round.before)
        later = this_round.before
    return peak + _OVERHEAD


def _bytes_for_a_round(model: SeasonModel, rows: int, later: list[Standings], now: Round, apart: int) -> int:
    """The most that one round's steps hold, with so many people taken one standing at a time."""
    if not apart:
        return max(_bytes_for_replies(rows, later, now.after), _bytes_for_offers(model, rows, now))
    source = _VALUE * rows * count_columns(later)
    rest = Round(now.number, now.before[1:], now.after[1:], now.offers[1:])
    part = _bytes_for_a_round(model, rows, later[1:], rest, apart - 1)
    averaging = _bytes_for_replies(rows * count_columns(later[1:]), later[:1], [[0]]) - source
    # The finished parts are joined, which copies them, and then the choice is made for the first person.
    finished = rows * count_columns(rest.before)
    parts = (_VALUE + _CHOICE) * finished * len(now.after[0])
    first = Round(now.number, now.before[:1], now.after[:1], now.offers[:1])
    choosing = _bytes_for_offers(model, rows, first, count_columns(rest.before)) + _CHOICE * finished * len(
        now.after[0]
    )
    return source + max(parts + max(part, averaging, parts), choosing)


def _bytes_at_the_end(model: SeasonModel, rows: int, standings: list[Standings]) -> int:
    """The table after the last replies, and the likelihood ratios that it is made from."""
    entries = rows * count_columns(standings)
    return 2 * _VALUE * entries + _bytes_for_halves(model, rows, entries)


def _bytes_for_halves(model: SeasonModel, rows: int, entries: int) -> int:
    """What `likelihood_ratios` holds beside its result: for each year, two halves of about the result's square root.

    The larger half overshoots that by at most one person's standings, and is copied as it grows.
    """
    if not model.swings:
        return 0
    most_standings = 2 * model.rounds + 2
    return _VALUE * len(model.yearly) * (3 * rows + (most_standings + 2) * (math.isqrt(entries) + 1))


def _bytes_for_replies(rows: int, later: list[Standings], now: list[Standings]) -> int:
    """The most that averaging over one person's reply holds, as people go from their `later` standings to `now`.

    Some people gain standings on the way and others lose them, so a table between can be larger than both ends.
    """
    source = rows * count_columns(later)
    peak = 0
    for old, new in zip(later, now, strict=True):
        layer = source // len(old)
        result = layer * len(new)
        # An average takes two working layers, and two rows for the count beyond the last.
        working = 2 * layer + 2 * layer // rows if max(new) >= 0 else 0
        peak = max(peak, _VALUE * (source + result + working))
        source = result
    return peak


def _bytes_for_offers(model: SeasonModel, rows: int, this_round: Round, copies: int = 1) -> int:
    """The most that choosing one person's offer holds, as people go from after the round's offers to before them.

    Args:
        copies: The combinations of the standings of any others, who are chosen for already.
    """
    source = rows * copies * count_columns(this_round.after)
    # A round's choices start as one shared 0, which takes no room.
    held = _VALUE * source
    peak = 0
    for before, after, offers in reversed(
        list(zip(this_round.before, this_round.after, this_round.offers, strict=True))
    ):
        layer = source // len(after)
        result = layer * len(before)
        copying = (_VALUE + _CHOICE) * source
        choosing = held
        if offers:
            # The bar that asking must reach, and where it does; under a swing, the reward and the tie as well.
            layers = 3 if model.swings else 1
            # Those for one of a person's areas are still held while the next one's are made.
            choosing += min(len(offers), 2) * (layers * _VALUE + _FLAG) * layer + _bytes_for_halves(model, rows, layer)
        held = (_VALUE + _CHOICE) * result
        peak = max(peak, held + max(copying, choosing))
        source = result
    return peak


def _work(model: SeasonModel, rows: int, rounds: list[Round]) -> int:
    """Each table's size, once for each step that takes about as long."""
    # Each step also walks through everyone's standings, which counts when hundreds are pinned.
    work = 2 * model.rounds * model.pinned**2
    for this_round in rounds:
        before = rows * count_columns(this_round.before)
        after = rows * count_columns(this_round.after)
        work += 2 * after if after > 10 * before and before > rows else max(before, after) * model.headcount // 3
    if model.swings:
        # The last round's replies are averaged in a table that is large from the start.
        work += after * model.headcount // 6
    return work
