"""Surveying .xlsb sheets, whose records are laid down in Microsoft's [MS-XLSB]."""

import struct
from collections.abc import Iterator
from functools import partial

from xlrd import error_text_from_code

from recruit_core.roster.formats.survey import Survey
from recruit_core.roster.formats.xlsx import Parts, Sheets, targets

_ROW, _SHEET = 0, 156
_VALUES, _ERRORS = range(2, 12), (3, 11)
_HIDDEN_FLAG = 0x10


def sheets(part: Parts) -> Sheets:
    """The worksheets, in the order of their tabs."""
    paths = targets(part("xl/_rels/workbook.bin.rels"))
    found: Sheets = []
    for kind, body in _records(part("xl/workbook.bin")):
        if kind == _SHEET:
            link, rest = _text(body[8:])
            if link in paths:
                found.append((_text(rest)[0], body[0] > 0, partial(_survey, part, paths[link])))
    return found


def _survey(part: Parts, path: str) -> Survey:
    survey, row = Survey(), 0
    for kind, body in _records(part(path)):
        if kind == _ROW:
            row = struct.unpack_from("<I", body)[0] + 1
            if body[11] & _HIDDEN_FLAG:
                survey.hidden_rows.add(row)
        elif kind in _VALUES:
            column = struct.unpack_from("<I", body)[0]
            survey.reach(row, column)
            if kind in _ERRORS:
                survey.errors[row, column] = error_text_from_code.get(body[8], "#ERROR!")
    return survey


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    place = 0
    while place < len(data):
        kind, place = _number(data, place)
        size, place = _number(data, place)
        yield kind, data[place : place + size]
        place += size


def _number(data: bytes, place: int) -> tuple[int, int]:
    """Seven bits a byte, lowest first; and the place after it."""
    number = 0
    for shift in range(0, 28, 7):
        number |= (data[place] & 0x7F) << shift
        place += 1
        if data[place - 1] < 0x80:
            break
    return number, place


def _text(data: bytes) -> tuple[str, bytes]:
    end = 4 + 2 * struct.unpack_from("<I", data)[0]
    return data[4:end].decode("utf-16-le"), data[end:]
