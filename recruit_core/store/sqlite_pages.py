"""Rows read straight from the bytes of a SQLite file, for when SQLite itself will not open it.

One bad byte in the first page makes SQLite refuse every row, and its own recovery is not part of Python's module. The
layout is that of https://www.sqlite.org/fileformat2.html, as far as our tables use it.
"""

from collections.abc import Iterator
from contextlib import suppress

Value = str | int | None

_USUAL_PAGE_SIZE = 4096
_PAGE_SIZES = {**{2**power: 2**power for power in range(9, 16)}, 1: 65536}
_TABLE_LEAF = 0x0D
_LEAF_HEADER = 8
_CONSTANTS: dict[int, Value] = {0: None, 8: 0, 9: 1}
_INTEGER_BYTES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8}
_EMPTY_TEXT = 13


def rows_in(data: bytes) -> Iterator[list[Value]]:
    """Every row that can be made out, of whichever table. None is a deleted one, as the store zeroes those."""
    size = _PAGE_SIZES.get(int.from_bytes(data[16:18]), _USUAL_PAGE_SIZE)
    pages = [data[start : start + size] for start in range(0, len(data), size)]
    # The first page holds only the list of tables.
    for page in (page for page in pages[1:] if page[0] == _TABLE_LEAF):
        cells = min(int.from_bytes(page[3:5]), size // 2)
        pointers = range(_LEAF_HEADER, _LEAF_HEADER + 2 * cells, 2)
        for start in dict.fromkeys(int.from_bytes(page[pointer : pointer + 2]) for pointer in pointers):
            with suppress(IndexError, ValueError):
                yield _values(_payload(pages, page, start))


def _payload(pages: list[bytes], page: bytes, start: int) -> bytes:
    """The row whose cell starts here, with what it has in overflow pages. What cannot be found is left off its end."""
    size = len(pages[0])
    length, position = _varint(page, start)
    _, position = _varint(page, position)
    most, least = size - 35, (size - 12) * 32 // 255 - 23
    if length <= most:
        return page[position : position + length]
    local = least + (length - least) % (size - 4)
    end = position + (local if local <= most else least)
    parts = [page[position:end]]
    following = int.from_bytes(page[end : end + 4])
    seen: set[int] = set()
    while 0 < following <= len(pages) and following not in seen and len(seen) * (size - 4) < length:
        seen.add(following)
        parts.append(pages[following - 1][4:])
        following = int.from_bytes(pages[following - 1][:4])
    return b"".join(parts)[:length]


def _values(payload: bytes) -> list[Value]:
    """A row's values. A text that is cut short or garbled is given as it is, so that the row can still be named."""
    header_length, position = _varint(payload, 0)
    values: list[Value] = []
    start = header_length
    while position < header_length:
        kind, position = _varint(payload, position)
        if kind in _CONSTANTS:
            values.append(_CONSTANTS[kind])
        elif kind in _INTEGER_BYTES:
            values.append(int.from_bytes(payload[start : start + _INTEGER_BYTES[kind]], signed=True))
            start += _INTEGER_BYTES[kind]
        elif kind >= _EMPTY_TEXT - 1:
            # An even kind is a blob. We store none, so it is a text with one bad bit.
            length = kind // 2 - _EMPTY_TEXT // 2
            values.append(payload[start : start + length].decode(errors="replace"))
            start += length
        else:
            raise ValueError("Our tables hold no value of this kind.")
    return values


def _varint(data: bytes, position: int) -> tuple[int, int]:
    """The number that starts here, at seven bits a byte, and the position after it."""
    number = 0
    for offset in range(8):
        byte = data[position + offset]
        number = number << 7 | byte & 0x7F
        if byte < 0x80:
            return number, position + offset + 1
    raise ValueError("No length or row number of ours is this large.")
