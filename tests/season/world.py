"""A plain model of a season: who applied, what the admissions system says of them, and what the chair did."""

from dataclasses import dataclass, field

from recruit_core import Reply
from tests.downloads import FIRST, LAST
from tests.roster.files import csv

OPEN, PENDING, ACCEPTED, DECLINED = Reply.OPEN, Reply.PENDING, Reply.ACCEPTED, Reply.DECLINED

VOCABULARIES = [
    {OPEN: "", PENDING: "Offer sent", ACCEPTED: "Accepted", DECLINED: "Declined"},
    {OPEN: "Interviewed", PENDING: "Offer made", ACCEPTED: "SIR Yes", DECLINED: "SIR No"},
    {OPEN: "", PENDING: "Zeta one", ACCEPTED: "Zeta two", DECLINED: "Zeta three"},
]
MEANINGS = {word: reply for words in VOCABULARIES for reply, word in words.items()}
HEADERS = [("Score", "Probability", "Status"), ("Rating", "Likelihood", "Stage")]


@dataclass
class Person:
    """`filed_*` is what the system has. `typed_*` is None until the chair types over it."""

    number: int
    filed_name: str
    filed_score: float
    filed_reply: Reply = OPEN
    reply: Reply = OPEN
    typed_name: str | None = None
    typed_score: float | None = None
    typed_chance: float | None = None
    note: str | None = None
    visit: str | None = None
    pin: str = ""
    is_listed: bool = True
    is_shown: bool = True
    is_added: bool = False
    is_removed: bool = False

    @property
    def name(self):
        return self.typed_name or self.filed_name

    @property
    def score(self):
        return self.typed_score or self.filed_score

    @property
    def filed_chance(self):
        return (2 + self.number * 3 % 7) / 10

    @property
    def area(self):
        return ("Theory", "Systems")[self.number % 2]

    @property
    def cost(self):
        """None for someone added by hand, whose cost is left blank."""
        return None if self.is_added else 10_000 * (3 + self.number * 2 % 5)

    @property
    def holds_an_offer(self):
        return self.reply in (PENDING, ACCEPTED)


@dataclass
class World:
    """`ids` is "none", "stable", or "rows" for a system that numbers the rows of each download afresh."""

    ids: str
    people: list[Person] = field(default_factory=list)
    departures: dict[tuple[int, int], tuple[str, str]] = field(default_factory=dict)
    budget: int | None = None

    def newcomer(self, **facts):
        number = len(self.people)
        name = f"{FIRST[number % 13]} {LAST[(number + number // 13) % 13]}"
        self.people.append(Person(number, name, 4 + number * 37 % 59 / 10, **facts))
        return self.people[-1]

    @property
    def shown(self):
        return [person for person in self.people if person.is_shown and not person.is_removed]

    def download(self, words, headers=HEADERS[0], in_percent=False, backwards=False):
        people = [person for person in self.people if person.is_listed][:: -1 if backwards else 1]
        rows = [("ID", "Name", "Area", *headers, "Cost", "Notes")]
        for place, person in enumerate(people, 1):
            label = place if self.ids == "rows" else f"A{100 + person.number}"
            chance = f"{person.filed_chance:.0%}" if in_percent else person.filed_chance
            status = words[person.filed_reply]
            rows.append((label, person.filed_name, person.area, person.filed_score, chance, status, person.cost, ""))
        return csv(*(",".join(map(str, row[self.ids == "none" :])) for row in rows))

    def after_a_download(self):
        """Whoever it lacks leaves, unless they hold an offer or were added by hand."""
        for person in self.people:
            stays = person.is_shown and not person.is_removed and (person.holds_an_offer or person.is_added)
            person.is_shown = person.is_listed or stays
