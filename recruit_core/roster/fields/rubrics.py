"""Rubrics: the weights in their headers, and which columns are the same reviewer's."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from recruit_core.roster.cells import quoted, words
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.fields.strays import Values

Blocks = dict[str, dict[int, str]]
"""By reviewer, the criterion in each of their columns."""

WEIGHTS_KEY = "weights"
"""The key of the question whether to use them."""

_FIGURE = r"(\d+(?:[.,]\d+)?|\.\d+)"
_SHARES = re.compile(rf"(?<![\d.,–-])(?<!top ){_FIGURE} ?(?:%|per ?cent\b|pct\b)|[(\[](0?[.,]\d+)[)\]]", re.IGNORECASE)
_FACTORS = re.compile(
    rf"\b(?:weight(?:ed|ing)?|wt|w(?= ?[=:])|gewicht(?:ung)?|factor|coeff?(?:icient)?)\.? ?[=:x×]? ?{_FIGURE}"
    rf"(?! ?%|\d)|(?<![^\W\d])[x×*] ?{_FIGURE}\b|(?<![\w.]){_FIGURE} ?[x×](?!\w)",
    re.IGNORECASE,
)
_OVERALL = re.compile(
    r"(weighted |final |overall )?(overall|total|sum|average|avg|mean|summary|final|score|rating|grade|mark|gesamt)"
    r"( (score|rating|grade|mark|impression|assessment|evaluation|recommendation|merit))?( \d+( to)? \d+)?"
)
_TITLE = re.compile(
    r"review(er)?|rev|r|reader|rater|judge|eval(uator)?|referee|interviewer|assessor|panell?ist|member|score|dr|prof\w*|"
)


def read_share(header: str) -> float | None:
    """The share of the whole in a header such as "Research (60%)" or "Research [0.6]"."""
    found = _SHARES.search(header)
    return (_figure(found) / (100 if found[1] else 1) or None) if found else None


def read_weight(header: str) -> float | None:
    """The share in a header, or the factor in one such as "Research x2" or "Research (weight 3)"."""
    found = _FACTORS.search(header)
    return read_share(header) or (_figure(found) or None if found else None)


def is_overall(criterion: str) -> bool:
    """Whether these words name a reviewer's verdict on the whole."""
    return bool(_OVERALL.fullmatch(criterion))


def find_blocks(headers: Mapping[int, str]) -> Blocks:
    """The reviewers of whom each has several of these columns, under criteria that they share with another.

    The name may come first or last: "Abbot Research", "Research (Abbot)", or "Research" and "Research (2)".
    """
    names = {column: words(_FACTORS.sub(" ", _SHARES.sub(" ", header))).split() for column, header in headers.items()}
    splits = {
        column: [(" ".join(name[:cut]), " ".join(name[cut:])) for cut in range(1, len(name) + 1)]
        for column, name in names.items()
    }
    swapped = {column: [(last, first) for first, last in own] for column, own in splits.items()}
    return max(_group(splits), _group(swapped), key=_rate_blocks)


def decide_weights(reader: Reader, cells: Mapping[int, Values]) -> dict[int, float] | None:
    """Each column's weight: by its header, and so that each reviewer has the same say. None if all count alike."""
    table = reader.table
    headers = {column: table.header[column] for column in cells}
    stated = _read_weights(headers)
    weights = dict(stated or dict.fromkeys(headers, 1.0))
    blocks = list(find_blocks(headers).values())
    alone = [column for column in headers if not any(column in block for block in blocks)]
    if blocks or (not stated and (blocks := _find_lone_block(headers))):
        weights |= dict.fromkeys(alone, 1.0)
        for block in blocks:
            whole = sum(weights[column] for column in block)
            weights |= {column: weights[column] / whole for column in block}
    if len({round(weight, 9) for weight in weights.values()}) < 2:
        return None
    whole = sum(weights.values())
    shares = some([f"{quoted(headers[column])} {weight / whole:.0%}" for column, weight in weights.items()], 6)
    choices = {"weighted": "Use these weights", "equal": "Count every column alike"}
    are_points = _are_weighted_already(headers, cells)
    if are_points:
        choices = {"equal": "No: the cells are points that are weighted already", "weighted": choices["weighted"]}
    text = f"Should the score be a mean with these weights: {shares}?"
    if reader.decide(WEIGHTS_KEY, text, min(cells), choices, sure=not are_points, formerly="equal") == "equal":
        return None
    reader.notices.append(f"The columns count with these weights: {shares}.")
    return weights


def _figure(found: re.Match[str]) -> float:
    return float(next(filter(None, found.groups())).replace(",", "."))


def _read_weights(headers: Mapping[int, str]) -> dict[int, float]:
    """Beside a factor such as x2, a column without one counts once. Beside shares, it has a part of what is left."""
    given = {column: weight for column, header in headers.items() if (weight := read_weight(header))}
    if len(given) in (0, len(headers)):
        return given
    if not all(read_share(headers[column]) for column in given):
        return dict.fromkeys(headers, 1.0) | given
    left = 1 - sum(given.values())
    usual = left / (len(headers) - len(given)) if left > 0.01 else sum(given.values()) / len(given)
    return dict.fromkeys(headers, usual) | given


def _are_weighted_already(headers: Mapping[int, str], cells: Mapping[int, Values]) -> bool:
    """Whether the marks under "(60%)" go up to about 60, those under "(10%)" to about 10, and so on."""
    shares = {column: read_share(header) or 0.0 for column, header in headers.items()}
    tops = {column: max(filter(None, values), default=0.0) for column, values in cells.items()}
    return all(50 * shares[column] < tops[column] <= 100 * shares[column] + 1e-9 for column in cells)


def _group(splits: Mapping[int, Sequence[tuple[str, str]]]) -> Blocks:
    """The blocks, given each way in which each header could be a reviewer and a criterion."""
    pairs = [pair for own in splits.values() for pair in own]
    columns_of = Counter(who for who, _ in pairs)
    sharing = Counter(criterion for who, criterion in set(pairs) if columns_of[who] > 1)
    shared = Counter(who for who, criterion in set(pairs) if criterion and sharing[criterion] > 1)
    reviewers = {who for who in shared if columns_of[who] > 1}
    blocks: Blocks = {}
    for column, own in splits.items():
        if fitting := [(who, criterion) for who, criterion in own if who in reviewers and criterion]:
            who, criterion = max(fitting, key=lambda pair: len(pair[0]))
            blocks.setdefault(who, {})[column] = criterion
    blocks = {who: block for who, block in blocks.items() if len(block) > 1}
    return blocks if len(blocks) > 1 else {}


def _rate_blocks(blocks: Blocks) -> tuple[int, int, int]:
    """A reviewer is not called Overall, and has their columns side by side."""
    is_sound = bool(blocks) and not any(map(is_overall, blocks))
    side_by_side = sum(column + 1 in block for block in blocks.values() for column in block)
    return is_sound, side_by_side, sum(map(len, blocks.values()))


def _find_lone_block(headers: Mapping[int, str]) -> list[dict[int, str]]:
    """One reviewer's criteria, where all the other columns are other reviewers' overall marks."""
    names = {column: words(header).split() for column, header in headers.items()}
    criteria = {column: " ".join(name) for column, name in names.items() if not (name and is_overall(name[-1]))}
    reviewers = {tuple(names[column][:-1]) for column in criteria}
    if not 1 < len(criteria) < len(headers) or len(reviewers) > 1:
        return []
    # "Reader Abbot" and "Reader Quist" are two people, and not two criteria of one.
    return [] if _TITLE.fullmatch(" ".join(reviewers.pop())) else [criteria]
