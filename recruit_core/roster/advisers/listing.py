"""Everyone's advisers under the names of the table of openings, and the questions about them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from recruit_core.phrases import count, listed
from recruit_core.roster.advisers.headers import OwnerKind, kind_of
from recruit_core.roster.advisers.names import REMARK
from recruit_core.roster.advisers.spellings import (
    APART,
    SAME,
    SLIP_KEY,
    SPELLINGS_KEY,
    WHO_KEY,
    Spellings,
    find_answer,
    group_spellings,
)
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import folded
from recruit_core.roster.fields.advisers import ADVISERS, OFFER_FOR, list_names
from recruit_core.roster.model import Roster, everyone, reading_of
from recruit_core.roster.questions import Question
from recruit_core.roster.table import columns_of

NOBODY_KEY = "no adviser"
OUTSIDERS_KEY = "other advisers"

WAIT = "wait"
ANY = "any"
NO_OPENING = "none"
TOTAL = "total"

_MOST_NAMES = 3
_MOST_OUTSIDERS = 12
_MOST_REMEMBERED = 8


@dataclass(frozen=True)
class Listing:
    """A roster's advisers, as one table of openings calls them.

    Attributes:
        rows: The names in the table.
        named: For each candidate, everyone whom they named, in their order.
        recorded: By index, the adviser for whom an offer is or would be.
        labels: The adviser for whom each spelling stands.
        in_roster: The advisers whom any cell names, also a cell of someone who has no score yet. A name that is only
            supposed to be a slip for theirs does not count.
        decided: By a question's key, the choice that holds, whether it was answered or assumed.
    """

    rows: tuple[str, ...]
    named: tuple[tuple[str, ...], ...]
    recorded: dict[int, str]
    labels: dict[str, str]
    in_roster: frozenset[str]
    decided: dict[str, str]
    questions: tuple[Question, ...]

    @cached_property
    def sizes(self) -> dict[str, int]:
        """How many candidates named each adviser, in the order in which they are first named or have an offer."""
        sizes = Counter(adviser for own in self.named for adviser in own)
        return {adviser: sizes[adviser] for adviser in (*sizes, *self.recorded.values())}

    @cached_property
    def outsiders(self) -> tuple[str, ...]:
        """The advisers who are not in the table, in alphabetical order."""
        return tuple(sorted(self.sizes.keys() - set(self.rows), key=folded))

    @property
    def closed(self) -> tuple[str, ...]:
        """The `outsiders`, if they are taken to have no opening; otherwise nobody."""
        return self.outsiders if self.decided[OUTSIDERS_KEY] == NO_OPENING else ()

    @cached_property
    def choices(self) -> tuple[tuple[str, ...], ...]:
        """For each candidate, those for whom their offer could be: the one on record, or else all whom they named."""
        return tuple((self.recorded[k],) if k in self.recorded else own for k, own in enumerate(self.named))


def adviser_headers(roster: Roster) -> tuple[str, ...]:
    """The headers of the columns that the seats belong to; none if they go by area."""
    return tuple(roster.table.header[column] for column in roster.columns.get(ADVISERS, ()))


def is_about_advisers(key: str) -> bool:
    """Whether this is the key of one of a listing's questions."""
    return key in (SPELLINGS_KEY, NOBODY_KEY, OUTSIDERS_KEY) or key.startswith((WHO_KEY, SLIP_KEY))


def listing_of(roster: Roster, rows: Iterable[str] = ()) -> Listing:
    """The roster's advisers beside a table with these names. It is kept with the roster, since pages ask often."""
    names = tuple(rows)
    remembered = reading_of(roster).listings
    if (found := remembered.get(names)) is None:
        if len(remembered) >= _MOST_REMEMBERED:
            remembered.clear()
        found = remembered[names] = _Lister(roster, names).make_listing()
    assert isinstance(found, Listing)
    return found


class _Lister:
    """One pass over a roster's advisers, which collects the questions as it goes."""

    def __init__(self, roster: Roster, rows: Sequence[str]) -> None:
        self.roster = roster
        self.kind: OwnerKind = kind_of(adviser_headers(roster))
        self.rows = tuple({folded(row): row for row in rows}.values())
        self.decided: dict[str, str] = {}
        self.questions: list[Question] = []
        self.supposed_slips: set[str] = set()
        self.written = list_names(roster.table, roster.columns.get(ADVISERS, ()), reading_of(roster).rows, self.rows)
        spellings = {folded(name): name for own in (*self.written, self.rows) for name in own}
        given = {index: person.offer_for for index, person in enumerate(everyone(roster)) if person.offer_for}
        self.offers = {index: spellings.setdefault(folded(name), name) for index, name in given.items()}

    def make_listing(self) -> Listing:
        """Settle the spellings, and then ask about those who are left without an adviser in the table."""
        labels = self._settle_spellings()
        size = len(self.roster)
        named = tuple(tuple(dict.fromkeys(labels[name] for name in own)) for own in self.written[:size])
        recorded = {index: labels[name] for index, name in self.offers.items() if index < size}
        spellings = {name for own in (*self.written, self.offers.values()) for name in own}
        in_roster = frozenset(labels[name] for name in spellings - self.supposed_slips)
        listing = Listing(self.rows, named, recorded, labels, in_roster, self.decided, ())
        still_in = [index for index, person in enumerate(self.roster.candidates) if person.reply is not Reply.DECLINED]
        self._ask_about_outsiders({index: listing.choices[index] for index in still_in})
        self._ask_about_nobody([index for index in still_in if not listing.choices[index]])
        return replace(listing, questions=tuple(self.questions))

    def _settle_spellings(self) -> dict[str, str]:
        mentions = Counter(name for own in (*self.written, self.offers.values()) for name in own)
        if find_answer(self.roster.rules.answers, SPELLINGS_KEY, [APART]):
            self.decided[SPELLINGS_KEY] = APART
            return {name: name for name in (*mentions, *self.rows)}
        doubted: set[str] = set()

        def settle(key: str, text: str, spellings: Sequence[str], choices: dict[str, str]) -> str:
            doubted.update(spellings)
            if key.startswith(SLIP_KEY) and not find_answer(self.roster.rules.answers, key, choices):
                self.supposed_slips.update(spellings)
            people = [k for k, own in enumerate(self.written) if not {*own, self.offers.get(k)}.isdisjoint(spellings)]
            return self._decide(key, text, people, choices)

        groups = group_spellings(mentions, self.rows, self.kind.are_people, settle)
        self._ask_about_spellings(groups, doubted)
        return {spelling: group.label for group in groups for spelling in group.mentions}

    def _ask_about_spellings(self, groups: list[Spellings], doubted: set[str]) -> None:
        """One question for all advisers. The spellings that are `doubted` have a question of their own."""
        said = []
        for group in sorted(groups, key=lambda group: folded(group.label)):
            plain = folded(REMARK.sub("", group.label))
            others = [name for name in group.mentions if name not in doubted and folded(REMARK.sub("", name)) != plain]
            if others:
                said.append(" = ".join([group.label, *others]))
        if said:
            whose = f"1 {self.kind.noun} is" if len(said) == 1 else f"{len(said):,} {self.kind.plural} are"
            text = f"{whose} spelt in more than one way. Is each of these groups one {self.kind.noun}?"
            choices = {
                SAME: f"Yes: one {self.kind.noun} each",
                APART: f"No: every spelling is another {self.kind.noun}",
            }
            self._decide(SPELLINGS_KEY, text, [], choices, shown=said)

    def _ask_about_outsiders(self, choices: dict[int, tuple[str, ...]]) -> None:
        in_table = set(self.rows)
        named = Counter(adviser for own in choices.values() for adviser in own if adviser not in in_table)
        people = [index for index, own in choices.items() if not in_table.issuperset(own)]
        whom = listed([adviser for adviser, _ in named.most_common()], _MOST_OUTSIDERS)
        what = self.kind.with_article if len(named) == 1 else self.kind.plural
        text = (
            f"{self._say_who(people)} named {what} outside the table of openings: {whom}. Is there a seat with them? "
            "To give them openings, add them to the table."
        )
        labels = {NO_OPENING: "No: they have no opening", TOTAL: "Yes: such offers count only toward the total"}
        self._decide(OUTSIDERS_KEY, text, people, labels, is_asked=bool(people))

    def _ask_about_nobody(self, people: list[int]) -> None:
        noun = self.kind.noun
        text = f"{self._say_who(people)} named no {noun}. Can they get an offer?"
        labels = {
            WAIT: f"Not until they have {self.kind.with_article}",
            ANY: f"Yes: any {noun} with an opening may take them",
            TOTAL: "Yes: they count only toward the total",
        }
        self._decide(NOBODY_KEY, text, people, labels, is_asked=bool(people))

    def _say_who(self, people: Sequence[int]) -> str:
        return self.roster.names[people[0]] if len(people) == 1 else count(len(people), "candidate")

    def _decide(
        self,
        key: str,
        text: str,
        people: Sequence[int],
        choices: dict[str, str],
        is_asked: bool = True,
        shown: Sequence[str] = (),
    ) -> str:
        """The user's answer; or else the first of the `choices`, with a question.

        Its samples are those `shown`, or else the names of some of the `people` whom it concerns.
        """
        answer = find_answer(self.roster.rules.answers, key, choices)
        self.decided[key] = answer or next(iter(choices))
        if is_asked and not answer:
            everybody = everyone(self.roster)
            names = tuple(shown or (everybody[index].name for index in people[:_MOST_NAMES]))
            self.questions.append(Question.of(key, text, self._locate(people), names, choices, self.decided[key]))
        return self.decided[key]

    def _locate(self, people: Sequence[int]) -> str:
        """The first person's cell, or else the column."""
        table = self.roster.table
        column = next(iter(columns_of(self.roster.columns, (ADVISERS, OFFER_FOR))), 0)
        return table.address(reading_of(self.roster).rows[people[0]][0], column) if people else table.described(column)
