"""What a column's header says of those to whom the seats belong."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from recruit_core.roster.cells import words


class OwnerKind(NamedTuple):
    """What one of them is called, and several; and whether they go by people's names."""

    noun: str
    plural: str
    are_people: bool

    @property
    def with_article(self) -> str:
        """Such as "an adviser"."""
        return f"{'an' if self.noun.startswith('a') else 'a'} {self.noun}"


ADVISER = OwnerKind("adviser", "advisers", True)
FUNDING = OwnerKind("line of funding", "lines of funding", False)
LABORATORY = OwnerKind("laboratory", "laboratories", True)
AREA = OwnerKind("area", "areas", False)

_SIGNS = {
    ADVISER: re.compile(r"\b((co)?advis[eo]r|faculty|supervisor|mentor|prof(essor)?|pi|poi|investigator)s?\b"),
    FUNDING: re.compile(r"\b(fund(s|ing|er|ed)?|grants?|lines?|\w+ships?|sponsors?|support|awards?)\b"),
    LABORATORY: re.compile(r"\b(labs?|laborator(y|ies))\b"),
    AREA: re.compile(r"\b(area|(sub)?field|topic|track|discipline|speciali\w+|concentration|theme|program(me)?)s?\b"),
}


def stated_kind(header: str) -> OwnerKind | None:
    """The kind that a header names, if it names any."""
    name = words(re.sub(r"\b(PI|POI)s\b", r"\1", header))
    return next((kind for kind, sign in _SIGNS.items() if sign.search(name)), None)


def kind_of(headers: Iterable[str]) -> OwnerKind:
    """The first kind that these headers name. If they name none, the columns are taken to hold advisers."""
    return next(filter(None, map(stated_kind, headers)), ADVISER)
