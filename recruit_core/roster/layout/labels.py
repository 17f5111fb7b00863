"""What a cell is by its looks alone: a person's name, a figure, a place, or a heading such as a criterion."""

import re
from collections.abc import Iterable
from functools import lru_cache

from recruit_core.roster.cells import Cell, words
from recruit_core.roster.columns import meaning
from recruit_core.roster.fields.catalogue import JUDGE, WHO
from recruit_core.roster.fields.ratings import is_rating

_TITLE = re.compile(r"(prof(essor)?|dr|dean|mrs?|ms)\b\.? ", re.IGNORECASE)
_PARTICLE = re.compile(r"van|von|de[rnl]?|della|d[aiuo]s?|la|le|ten|ter|bin|binti|ibn|al|el|y|e|zu")
_NAME_PART = re.compile(r"['’]?[^\W\d_](?:[^\W\d_]|[\u0300-\u036f.'’-])*")
_NUMBERED = re.compile(rf"{WHO} (\d+|[a-z])")
_NUMBER = re.compile(r"-?\d{0,15}[.,]?\d{1,20}")
_REMARK = re.compile(r"\s*\([^()]*\)$")
_CANDIDATE = rf"{WHO}|nominees?|bewerber\w*|[ck]andida[td]\w*"
_COMMON_WORD = re.compile(
    rf"{_CANDIDATE}|"
    rf"{JUDGE}|research|teaching|fit|service|talk|seminar|interview|visit|letters?|cv|statement|essay|sop|lor|"
    r"potential|promise|impact|merit|overall|total|sum|average|avg|median|final|scores?|rank(s|ed|ings?)?|ratings?|votes?|"
    r"points|weights?|notes?|comments?|remarks?|feedback|skills?|record|background|academics?|grades?|gpa|gre|toefl|ielts|"
    r"verbal|quant|writing|funding|grants|awards?|papers?|outreach|mentoring|clarity|vision|plans?|rigou?r|depth|"
    r"breadth|novelty|match|needs?|strengths?|weakness\w*|culture|team\w*|work|prep|index|test|exam|round|year|date|"
    r"time\w*|username|email|address|phone|name|number|list|shortlist|search|committee|faculty|panel|chair|department|dept|phd|"
    r"university|college|school|degree|program\w*|areas?|group|other|none|yes|no|offers?|accepted|declined|"
    r"pending|waitlist\w*|withdr\w+|legend|labels?|values|criteri\w+|category|item|column|question|choice|tier|"
    r"theory|systems?|learning|comput\w+|engineering|sciences?|studies|history|language|data|methods?|policy|health|"
    r"design|energy|matter|materials|networks?|algebra|analysis|finance|marketing|accounting|applied|"
    r"(in)?organic|physical|social|clinical|cognitive|molecular|quantum|american|modern|public|technical|"
    r"of|the|and|for|to|in|with|our|your|each|"
    r"\w{3,}(tions?|ments?|ity|ness|ships?|ics)|\w+(ology|istry|ography|ometry|onomy|osophy)|(experi|excell|independ|confid|refer)ences?"
)
"""Words that head a column or a group, and are hardly anybody's name."""
_NAMES_ALL_THE_SAME = ("clement", "felicity", "charity", "verity", "trinity")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_ORDINAL = rf"(\d+) ?(?:st|nd|rd|th)|({'|'.join(_ORDINALS)})"
_CHOICE = "(?:choice|place|preference|pick|rank)"
_PLACE = re.compile(rf"(?:{_ORDINAL})(?: {_CHOICE})?|{_CHOICE} (\d+)")
_PLACE_IN_HEADER = re.compile(rf"\b(?:{_ORDINAL}) {_CHOICE}\b|\b{_CHOICE} (\d+)$|\b(\d+) ?(?:st|nd|rd|th)$")
_MOST_PARTS = 6
MOST = 0.6
"""The share of labels that must look alike, since any list has a few odd ones."""


@lru_cache(maxsize=4096)
def could_be_a_name(cell: Cell) -> bool:
    """Whether a cell holds a name or a part of one, such as "Ito", "de Vries, Ana (Leiden)" or "Candidate B"."""
    if not isinstance(cell, str) or len(cell) > 80:
        return False
    if _NUMBERED.fullmatch(words(cell)):
        return True
    parts = _parts(cell)
    if not 0 < len(parts) <= _MOST_PARTS or not all(map(_NAME_PART.fullmatch, parts)):
        return False
    is_lower_case = cell == cell.lower() and len(parts) == 2
    if not is_lower_case and any(
        part == part.lower() != part.upper() and not _PARTICLE.fullmatch(part) for part in parts
    ):
        return False
    is_a_header = meaning(cell) is not None and words(cell) not in ("mark", "max", "min")
    longer = (word for word in words(" ".join(parts)).split() if len(word) > 1 and word not in _NAMES_ALL_THE_SAME)
    return not is_a_header and not any(map(_COMMON_WORD.fullmatch, longer))


def is_full_name(cell: Cell) -> bool:
    """Whether a cell looks like a given name with a surname. "Prof. Ito" and "Ito" do not."""
    return isinstance(cell, str) and could_be_a_name(cell) and len(_parts(cell)) > 1


def says_candidate(header: Cell) -> bool:
    """Whether a header speaks of the candidates, as "Finalist" does, though it may name no field."""
    return isinstance(header, str) and bool(re.search(rf"\b({_CANDIDATE})\b", words(header[:200])))


def is_candidate_word(header: Cell) -> bool:
    """Whether a header is just a word for the candidates, and so heads their names."""
    return isinstance(header, str) and bool(re.fullmatch(_CANDIDATE, words(header[:200])))


def is_mark(cell: Cell) -> bool:
    """Whether a cell could be what a reviewer gave: a figure, a rating or a place."""
    return is_figure(cell) or (cell is not None and (is_rating(cell) or place_in(cell) is not None))


def has_title(cell: Cell) -> bool:
    """Whether a cell starts as "Prof. Ito" does."""
    return isinstance(cell, str) and bool(_TITLE.match(cell))


def is_figure(cell: Cell) -> bool:
    """Whether a cell is a number, or starts with one."""
    return isinstance(cell, float) or (cell is not None and cell.lstrip("#+-.,$€£")[:1].isdigit())


def number_in(cell: Cell) -> float | None:
    """The plain number or percentage in a cell, with either decimal mark; None if it holds anything else."""
    if not isinstance(cell, str):
        return cell
    text = cell.rstrip("% ")
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def place_in(cell: Cell) -> float | None:
    """The place in a cell such as "1st choice", "Second" or "Rank 3"; None for any other."""
    found = _PLACE.fullmatch(words(cell)) if isinstance(cell, str) else None
    return float(_place(found)) if found else None


def place_in_header(name: str) -> int | None:
    """The place that a header's words speak of, as in "your 2nd choice"; None if they speak of none."""
    found = _PLACE_IN_HEADER.search(name)
    return _place(found) if found else None


def _place(found: re.Match[str]) -> int:
    said = next(group for group in found.groups() if group)
    return int(said[:6]) if said.isdigit() else _ORDINALS.index(said) + 1


def are_most(flags: Iterable[bool]) -> bool:
    """Whether there are any, and clearly more than half are true."""
    found = list(flags)
    return bool(found) and sum(found) >= MOST * len(found)


def _parts(text: str) -> list[str]:
    bare = _REMARK.sub("", text).rstrip("*†")
    if title := _TITLE.match(bare):
        bare = bare[title.end() :]
    return bare.replace(",", " ").split()
