"""Which column holds the chance of accepting."""

import re
from collections.abc import Sequence

from recruit_core.roster.cells import text_of, words
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.columns import meaning
from recruit_core.roster.fields.catalogue import ACCEPT
from recruit_core.roster.fields.chance_headers import is_chance_by_signs, speaks_of_losing
from recruit_core.roster.status.columns import is_tick
from recruit_core.roster.status.phrases import Kind, understood
from recruit_core.roster.table import Table

_LOOSE = 2
_SOME_CHANCE = re.compile(r"\b(prob|probability|chances?|likelihood|odds)\b")
_OTHER_EVENT = re.compile(r"\b(visa|fund\w*|fellowship|complet\w*|finish\w*|success|tenure|admi(t|ssion)|approv\w*)\b")


def pick_chance(table: Table, free: Sequence[int]) -> Pick:
    """The best-named column. "Accept" with only 1 and 0, or yes and no, is a vote and no chance at all."""
    options, passed_over = [], False
    for column in free:
        field, loose = meaning(table.header[column]) or ("", 0)
        if field != "probability" and not is_chance_by_signs(table.header[column]):
            continue
        name, texts = words(table.header[column]), {text_of(cell) for cell in table.filled(column)}
        votes = len(texts) > 1 and texts <= {"0", "1"}
        if re.fullmatch("accept|acceptance|will .*", name) and texts and all(map(_is_verdict, texts)):
            passed_over = True
            continue
        losing = speaks_of_losing(table.header[column])
        votes |= name == "accept" and any(re.search(r"\bvot(es?|ing|ers)\b", words(other)) for other in table.header)
        named = losing or re.search(rf"\b({ACCEPT}|yield)\b", name)
        other_matter = not named and (loose == _LOOSE or bool(_OTHER_EVENT.search(name)))
        options.append((not texts, losing, other_matter, loose, column, votes))
    if not options:
        others = (c for c in free if _SOME_CHANCE.search(words(table.header[c])) and table.filled(c, 1))
        return Pick(None, tuple(Source("probability", (column,)) for column in others), passed_over)
    (_, losing, other_matter, _, column, votes), *rest = sorted(options)
    rivals = (Source("probability", (o[4],)) for o in rest if not o[0] and o[1:3] == (losing, other_matter))
    return Pick(Source("probability", (column,)), tuple(rivals), votes or other_matter)


def _is_verdict(text: str) -> bool:
    if text[0].isdigit():
        return text in ("0", "1")
    return is_tick(text) or understood(text).kind is not Kind.UNKNOWN
