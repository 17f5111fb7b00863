"""A plain model of a season: who applied, what the admissions system says of them, and what the chair did."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from recruit_core import Reply
from recruit_core.roster.candidate import Detail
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
SEATS_BY = "Faculty of Interest"
ADVISERS = ("Lin Kwan", "Ana Mora", "Sean Egan", "Rita Falk")
FIRST_DAY = date(2027, 2, 1)


@dataclass
class Particulars:
    """What is known of an offer and of the answer to it."""

    offered_on: date | None = None
    due: date | None = None
    answered_on: date | None = None
    detail: Detail | None = None
    chance_now: float | None = None
    not_arriving: float | None = None


@dataclass
class Person:
    """`filed_*` is what the system has. `typed_*` is None until the chair types over it.

    `heard_on` has the days of the offer and the answer, in a plan of any kind. Those in `clicked` came from no cell.
    """

    number: int
    filed_name: str
    filed_score: float
    filed_reply: Reply = OPEN
    reply: Reply = OPEN
    typed_name: str | None = None
    typed_score: float | None = None
    typed_chance: float | None = None
    typed_cost: int | None = None
    note: str | None = None
    visit: str | None = None
    pin: str = ""
    is_listed: bool = True
    is_shown: bool = True
    is_added: bool = False
    is_removed: bool = False
    had_an_offer: bool = False
    particulars: Particulars = field(default_factory=Particulars)
    last_day: date | None = None
    reply_note: str | None = None
    heard_on: dict[Reply, date] = field(default_factory=dict)
    clicked: set[Reply] = field(default_factory=set)
    changes_of_mind: int = 0
    offer_for: str | None = None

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
    def named(self):
        """One to three advisers. Someone added by hand names none."""
        first = self.number + self.changes_of_mind
        return () if self.is_added else tuple(ADVISERS[(first + step) % 4] for step in range(1 + self.number % 3))

    @property
    def choices(self):
        return (self.offer_for,) if self.offer_for else self.named

    @property
    def filed_cost(self):
        """None for someone added by hand, whose cost is left blank."""
        return None if self.is_added else 10_000 * (3 + self.number * 2 % 5)

    @property
    def cost(self):
        return self.typed_cost or self.filed_cost

    @property
    def holds_an_offer(self):
        return self.reply in (PENDING, ACCEPTED)


@dataclass
class World:
    """`ids` is "none", "stable", or "rows" for a system that numbers the rows of each download afresh."""

    ids: str
    seats: int = 1
    people: list[Person] = field(default_factory=list)
    departures: dict[tuple[int, int], tuple[str, str]] = field(default_factory=dict)
    is_corrected: bool = False
    tie_break: tuple[str, str] | None = None
    ordered: tuple[int, ...] = ()
    budget: int | None = None
    openings: dict[str, int] | None = None
    today: date = FIRST_DAY
    closes: date | None = None
    closed_on: date | None = None
    reply_days: int | None = None
    not_arriving: dict[str, float] = field(default_factory=dict)

    def newcomer(self, **facts):
        number = len(self.people)
        name = f"{FIRST[number % 13]} {LAST[(number + number // 13) % 13]}"
        self.people.append(Person(number, name, 4 + number * 37 % 59 / 10, **facts))
        return self.people[-1]

    @property
    def shown(self):
        return [person for person in self.people if person.is_shown and not person.is_removed]

    @property
    def is_over(self):
        coming = [p for p in self.shown if p.reply is ACCEPTED and not self.chance_of_not_arriving(p)]
        return bool(self.closed_on or (self.closes and (self.today > self.closes or len(coming) >= self.seats)))

    def can_be_asked(self, person):
        is_too_late = self.closes and person.last_day and person.last_day < self.today
        return person.reply is OPEN and person.pin != "never" and not is_too_late and not self.is_over

    def chance_of_not_arriving(self, person):
        own = person.particulars.not_arriving
        return self.not_arriving.get(person.area) if own is None and person.reply is ACCEPTED else own

    def hear(self, person, reply, is_clicked=False):
        """An answer keeps the dates of its offer, and nothing else. A plan by date dates all news."""
        if reply is person.reply:
            return
        before = person.particulars
        person.reply = reply
        person.had_an_offer |= person.holds_an_offer
        person.particulars = Particulars() if reply is OPEN else Particulars(before.offered_on, before.due)
        if reply is OPEN:
            person.heard_on, person.clicked, person.offer_for = {}, set(), None
        else:
            person.heard_on[reply] = self.today
            if is_clicked:
                person.clicked.add(reply)
        if self.closes:
            self.date(person, reply, self.today)

    def date(self, person, reply, day):
        known = person.particulars
        if reply is PENDING:
            known.offered_on = known.offered_on or day
            if self.reply_days and not known.due:
                known.due = max(known.offered_on, min(known.offered_on + timedelta(self.reply_days), self.closes))
        elif reply is not OPEN:
            known.answered_on = day

    def settle_by(self, closes, is_dated):
        """A plan that had no closing date dates all that was clicked. Other news has its true day, if it `is_dated`."""
        is_new = closes and not self.closes
        self.closes = closes
        for person in self.shown if is_new else ():
            if not person.particulars.answered_on:
                for reply in person.heard_on.keys() & {PENDING, person.reply}:
                    if reply in person.clicked or is_dated(person, reply):
                        self.date(person, reply, person.heard_on[reply])

    def download(self, words, headers=HEADERS[0], in_percent=False, backwards=False):
        people = [person for person in self.people if person.is_listed][:: -1 if backwards else 1]
        rows = [("ID", "Name", "Area", *headers, "Cost", SEATS_BY, "Notes")]
        for place, person in enumerate(people, 1):
            label = place if self.ids == "rows" else f"A{100 + person.number}"
            chance = f"{person.filed_chance:.0%}" if in_percent else person.filed_chance
            status = words[person.filed_reply]
            rest = (person.filed_cost, "; ".join(person.named), "")
            rows.append((label, person.filed_name, person.area, person.filed_score, chance, status, *rest))
        return csv(*(",".join(map(str, row[self.ids == "none" :])) for row in rows))

    def after_a_download(self):
        """Whoever it lacks leaves, unless they hold an offer or were added by hand."""
        for person in self.people:
            stays = person.is_shown and not person.is_removed and (person.holds_an_offer or person.is_added)
            person.is_shown = person.is_listed or stays
