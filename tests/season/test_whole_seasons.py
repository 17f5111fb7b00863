"""Whole seasons with the app's defaults and presets, against a plain model of what the chair did.

A new thing that a chair can do gets a rule here. RECRUIT_TEST_SEASONS sets how many seasons are played.
"""

import json
import os
import re
from copy import deepcopy
from dataclasses import replace
from datetime import timedelta
from itertools import count
from tempfile import TemporaryDirectory

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from recruit_core.offers.in_order.queues import is_in_order
from recruit_core.roster.editing import removed_people, with_edits, with_new_column, with_rows_restored
from recruit_core.scenario import make_plan
from recruit_core.scenario.codec import encode
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.assumptions import PRESETS, with_past_counts
from recruit_core.scenario.offers.closing import review_season
from recruit_core.scenario.offers.course import count_by_day, forecast_by_day
from recruit_core.scenario.offers.offer_for import list_assumed_advisers
from recruit_core.scenario.offers.plan import advisers_of
from recruit_core.scenario.offers.today import list_deadlines
from recruit_core.scenario.offers.yield_check import bring_into_line
from recruit_core.scenario.replies import NOTE
from recruit_core.scenario.search import GoingOver, SearchAnswers, with_answers
from recruit_core.store import Database, Links, LinkUnavailable, default_file, follow_link
from recruit_core.store.links import id_of_link
from recruit_core.ui.hosting import storage
from recruit_core.wording.season_log import list_log
from tests.memory_cap import at_most_more
from tests.pages.driving import prose
from tests.roster.files import csv
from tests.season.advisers import AdviserRules, openings
from tests.season.chair import Chair, Excel
from tests.season.dates import DateRules
from tests.season.rules import BudgetRules, OrderRules, answers, can_be_undone, someone
from tests.season.ties import TieRules
from tests.season.world import ACCEPTED, DECLINED, FIRST_DAY, HEADERS, OPEN, PENDING, VOCABULARIES, World

SEASONS = int(os.environ.get("RECRUIT_TEST_SEASONS", "0"))
MOST_MEGABYTES_A_PLAN = 300
MOST_PEOPLE = 40

vocabularies = st.sampled_from(VOCABULARIES)
LIMITS = {
    "one offer a seat": lambda now: now.with_settings(one_per_seat=True),
    "most offers": lambda now: now.with_settings(max_offers=now.settings.target + 2),
    "risk": lambda now: now.with_settings(max_risk=0.1),
    "none": lambda now: now.with_settings(one_per_seat=False, max_offers=None, max_risk=None),
}


def my_links():
    return Links(Database(default_file()), "desktop:")


class Season(OrderRules, BudgetRules, DateRules, TieRules, AdviserRules):
    """Without a solver: offers go down the list."""

    def __init__(self):
        super().__init__()
        self.folder = TemporaryDirectory(ignore_cleanup_errors=True)
        os.environ["RECRUIT_DATA_DIR"] = self.folder.name
        self.before = []
        self.links = {}
        self.numbers = count(1)

    def teardown(self):
        self.folder.cleanup()

    @initialize(
        size=st.integers(5, MOST_PEOPLE),
        ids=st.sampled_from(["stable", "none", "rows"]),
        seats=st.integers(1, 5),
        rounds=st.sampled_from([None, 2, None, 3, None, 1]),
        preset=st.sampled_from(list(PRESETS)),
        going_over=st.sampled_from(list(GoingOver)),
        numbers=st.none() | openings,
    )
    def upload_the_first_download(self, size, ids, seats, rounds, preset, going_over, numbers):
        """With no `rounds`, the plan goes by date."""
        self.world = World(ids, seats, reply_days=PRESETS[preset]["reply_days"])
        self.set_the_clock(FIRST_DAY)
        self.chair = Chair()
        for _ in range(size):
            self.world.newcomer()
        self.chair.upload(self.world.download(VOCABULARIES[0]), "first.csv")
        closes = FIRST_DAY + timedelta(42) if self.world.reply_days else None
        self.chair.change(lambda now: with_answers(now, SearchAnswers(preset, seats, going_over, closes=closes)))
        if rounds:
            self.chair.change(lambda now: now.with_settings(closes=None, today=None, rounds=rounds))
        else:
            self.world.closes = closes or FIRST_DAY.replace(month=4, day=15)
        assert self.chair.scenario.settings.swing == 0.25
        if numbers:
            self.give_the_openings(numbers=numbers, is_a_file=True)
        self.send_the_offers()

    def among(self, place, wanted=lambda person: True):
        people = [person for person in self.world.shown if wanted(person)]
        return people[place % len(people)] if people else None

    def advice(self):
        """The names of those to make an offer to now, each with the adviser whom it is for, if the plan says."""
        waiting = [person for person in self.world.shown if person.reply is OPEN and person.pin != "never"]
        return dict.fromkeys(person.name for person in sorted(waiting, key=lambda person: -person.score)[:3])

    @rule()
    @can_be_undone
    def send_the_offers(self):
        names = self.advice()
        people = [person for person in self.world.shown if person.name in names]
        ids = [self.chair.id_of(person) for person in people]
        advisers = {name: adviser for name, adviser in names.items() if adviser}
        self.chair.change(lambda now: now.with_offers_sent(ids, advisers))
        self.note_for_whom(people, advisers)
        for person in people:
            self.world.hear(person, PENDING, is_clicked=True)

    @precondition(lambda self: self.chair.scenario.settings.current_round < self.chair.scenario.settings.rounds)
    @rule()
    @can_be_undone
    def start_the_next_round(self):
        self.chair.change(lambda now: now.with_next_round())

    def click(self, person, reply):
        if person:
            self.click_for_an_adviser(person, reply)
            self.world.hear(person, reply, is_clicked=True)

    @rule(place=someone, answer=answers)
    @can_be_undone
    def record_a_reply(self, place, answer):
        self.click(self.among(place, lambda person: person.reply is PENDING), answer)

    @rule(place=someone)
    @can_be_undone
    def record_an_acceptance_whatever_the_limits(self, place):
        self.click(self.among(place, lambda person: person.reply is OPEN), ACCEPTED)

    @rule(place=someone)
    @can_be_undone
    def withdraw_an_acceptance_or_an_offer(self, place):
        person = self.among(place, lambda person: person.holds_an_offer)
        self.click(person, person and (DECLINED if person.reply is ACCEPTED else OPEN))

    @rule(place=someone, pin=st.sampled_from(["never", "must", ""]))
    @can_be_undone
    def pin(self, place, pin):
        self.among(place).pin = pin
        ids = {
            side: tuple(self.chair.id_of(p) for p in self.world.shown if p.pin == side) for side in ("must", "never")
        }
        self.chair.change(lambda now: now.with_settings(**ids))

    @rule(limit=st.sampled_from(list(LIMITS)))
    @can_be_undone
    def set_a_limit(self, limit):
        self.chair.change(LIMITS[limit])

    def typing(self, person, field, answer):
        """Note in the model what the chair types for someone, and give the cell."""
        number = next(self.numbers)
        if field == "name":
            person.typed_name = f"{person.filed_name} {'I' * number}"
        elif field == "score":
            person.typed_score = 5 + number % 40 / 10
        elif field == "probability":
            person.typed_chance = (11 + number % 80) / 100
        elif field == "Notes":
            person.note = f"Call on day {number}"
        else:
            self.world.hear(person, answer)
        cells = {"name": person.name, "score": person.score, "probability": person.typed_chance, "Notes": person.note}
        return cells.get(field, answer.word)

    def can_take(self, field):
        """Several status columns are read together, so a word that is typed in one need not decide."""
        several = len(self.chair.scenario.roster.columns.get("status", ())) > 1
        return lambda person: field != "status" or (person.reply is PENDING and not several)

    fields = st.sampled_from(["name", "status", "Notes", "score", "probability"])

    @rule(place=someone, field=fields, answer=answers)
    @can_be_undone
    def type_in_the_editor(self, place, field, answer):
        if person := self.among(place, self.can_take(field)):
            was = deepcopy(person)
            self.chair.type(was, field, str(self.typing(person, field, answer)))

    @rule(place=someone)
    @can_be_undone
    def type_in_a_column_of_ones_own(self, place):
        if "Visit" not in self.chair.scenario.roster.table.header:
            self.chair.edit(lambda held: with_new_column(held, "Visit"))
        person = self.among(place)
        person.visit = f"In week {next(self.numbers)}"
        self.chair.type(person, "Visit", person.visit)

    @precondition(lambda self: len(self.world.shown) < MOST_PEOPLE)
    @rule()
    @can_be_undone
    def add_someone(self):
        person = self.world.newcomer(is_listed=False, is_added=True)
        cells = {"name": person.name, "score": person.score, "probability": person.filed_chance, "area": person.area}
        row = {self.chair.column(field): str(cell) for field, cell in cells.items()}
        self.chair.edit(lambda held: with_edits(held, {}, [row]))

    @precondition(lambda self: len(self.world.shown) > 5)
    @rule(place=someone)
    @can_be_undone
    def remove_someone(self, place):
        person = self.among(place)
        rows = self.chair.scenario.roster.rows_of[self.chair.id_of(person)]
        self.chair.edit(lambda held: with_edits(held, {}, removed=rows))
        person.is_removed = True

    @rule()
    @can_be_undone
    def bring_someone_back(self):
        known = {name: keys for keys, name in removed_people(self.chair.scenario.roster).items()}
        if person := next((p for p in self.world.people if p.is_removed and p.is_listed and p.name in known), None):
            self.chair.edit(lambda held: with_rows_restored(held, known[person.name]))
            person.is_removed = False

    @rule(
        words=vocabularies,
        headers=st.sampled_from(HEADERS),
        looks=st.tuples(st.booleans(), st.booleans()),
        news=st.dictionaries(
            someone,
            st.sampled_from(["answer", "offer", "catch up", "leave", "return", "score", "join", "relist"]),
            max_size=8,
        ),
        answer=answers,
    )
    @can_be_undone
    def update_from_a_download(self, words, headers, looks, news, answer):
        people = [person for person in self.world.people if not person.is_added]
        just_offered = []
        for place, event in news.items():
            person = people[place % len(people)]
            is_in_view = person.is_listed and person in self.world.shown
            if event == "answer" and is_in_view and person.reply is PENDING and person.filed_reply is not answer:
                if person in just_offered:
                    # The file shows only the answer, so the planner never learns of the offer, nor of its date.
                    self.world.hear(person, OPEN)
                    person.had_an_offer = False
                self.world.hear(person, answer)
                person.filed_reply = answer
            elif event == "offer" and is_in_view and person.reply is OPEN and not person.had_an_offer:
                self.world.hear(person, PENDING)
                person.filed_reply = PENDING
                just_offered.append(person)
            elif event == "catch up" and is_in_view:
                person.filed_reply = person.reply
            elif event == "leave" and sum(p.is_listed for p in self.world.shown) > 5:
                person.is_listed = False
            elif event == "score" and is_in_view and person.filed_score < 9:
                person.filed_score, person.typed_score = round(person.filed_score + 0.7, 1), None
            elif event == "relist" and is_in_view:
                person.changes_of_mind += 1
            elif event == "join" and len(self.world.shown) < MOST_PEOPLE:
                self.world.newcomer()
        for person in people if "return" in news.values() else ():
            person.is_listed = True
        self.world.after_a_download()
        file = self.world.download(words, headers, *looks)
        self.chair.upload(file, f"week {next(self.numbers)}.csv", "Update the roster")

    @rule(place=someone, answer=answers, words=vocabularies)
    @can_be_undone
    def update_from_a_list_of_replies(self, place, answer, words):
        if person := self.among(
            place, lambda person: person.reply is PENDING and person.filed_reply in (OPEN, PENDING)
        ):
            self.world.hear(person, answer)
            name = self.chair.scenario.roster.source
            file = csv("Name,Response", f"{person.name},{words[answer]}")
            self.chair.upload(file, f"replies {next(self.numbers)}.csv", "Update the roster")
            assert self.chair.scenario.roster.source == name

    @rule(
        edits=st.dictionaries(someone, st.one_of(fields, st.sampled_from(["add", "delete", "sort"])), max_size=3),
        answer=answers,
        meanwhile=st.none() | someone,
    )
    @can_be_undone
    def work_in_excel(self, edits, answer, meanwhile):
        """Save a working copy, edit it, and upload it, perhaps after recording another reply in the app."""
        excel, touched = Excel(self.chair), []
        heard_since = None if meanwhile is None else self.waiting_for(meanwhile)
        self.click(heard_since, answer)
        for place, edit in edits.items():
            person = self.among(place, lambda one, edit=edit: one not in touched and self.can_take(edit)(one))
            touched.append(person)
            if edit == "sort":
                excel.turn_upside_down()
            elif edit == "add":
                touched.append(self.world.newcomer(is_listed=False, is_added=True))
                excel.add(touched[-1])
            elif edit == "delete" and len(self.world.shown) > 5:
                excel.sheet.delete_rows(excel.row_of(person.name))
                # A row that was deleted in ignorance of an acceptance stays.
                person.is_removed = not (person is heard_since and person.holds_an_offer)
            elif person and edit != "delete":
                excel.type(person.name, edit, self.typing(person, edit, answer))
        self.chair.upload(excel.saved(), f"copy {next(self.numbers)}.xlsx", "Add its changes")

    @rule()
    def restart(self):
        left = self.chair.scenario
        self.chair = Chair()
        self.before.clear()
        assert self.chair.scenario == left

    @rule()
    def restart_with_a_damaged_store(self):
        default_file().write_bytes(bytes(100) + default_file().read_bytes()[100:])
        storage._connect.clear()
        self.restart()
        assert "was damaged" in prose(self.chair.app)

    @rule(ticked=st.sets(st.sampled_from(["Notes", NOTE])))
    def share_a_link(self, ticked):
        sent = self.chair.scenario
        token = my_links().share(sent, 30, columns=sorted(ticked.intersection(sent.roster.table.header)))
        shared = self.links[token] = follow_link(my_links().database, token).scenario
        assert (shared.roster.candidates, shared.settings) == (sent.roster.candidates, sent.settings)
        held = json.dumps(encode(shared), ensure_ascii=False)
        for header, field in (("Notes", "note"), (NOTE, "reply_note")):
            notes = {json.dumps(note) for person in self.world.shown if (note := getattr(person, field))}
            assert {note for note in notes if note in held} == (notes if header in ticked else set())
        assert not [p.name for p in self.world.people if p not in self.world.shown and f'"{p.name}"' in held]
        assert "Visit" not in held

    @precondition(lambda self: self.links)
    @rule()
    def revoke_a_link(self):
        token, _ = self.links.popitem()
        my_links().revoke(id_of_link(token))
        with pytest.raises(LinkUnavailable):
            follow_link(my_links().database, token)

    @precondition(lambda self: self.before and self.before[-1][2] <= len(self.chair.steps))
    @rule()
    def undo(self):
        world, scenario, steps = self.before.pop()
        self.world = replace(world, today=self.world.today)
        for _ in range(steps):
            self.chair.undo()
        if world.closes and not world.closed_on:
            scenario = scenario.with_settings(today=self.world.today)
        assert self.chair.scenario == scenario

    @invariant()
    def nothing_recorded_is_lost(self):
        roster, chosen = self.chair.scenario.roster, self.chair.scenario.settings
        pins = dict.fromkeys(chosen.must, "must") | dict.fromkeys(chosen.never, "never")
        notes = roster.table.column(self.chair.column("Notes"))
        found = [
            (p.name, p.reply, pins.get(p.id, ""), p.value, p.probability, p.area, notes[roster.rows_of[p.id][0]])
            for p in roster.candidates
        ]
        wanted = [
            (p.name, p.reply, p.pin, p.score, p.typed_chance or p.filed_chance, p.area, p.note)
            for p in self.world.shown
        ]
        assert sorted(found, key=str) == sorted(wanted, key=str)
        assert {*pins, *dict(chosen.sent_in)} <= set(roster.ids)

    @invariant()
    def each_link_opens_what_was_shared(self):
        assert {token: follow_link(my_links().database, token).scenario for token in self.links} == self.links

    @invariant()
    def the_chairs_own_column_is_whole(self):
        roster = self.chair.scenario.roster
        cells = roster.table.column(self.chair.column("Visit")) if "Visit" in roster.table.header else []
        found = {p.name: cells[roster.rows_of[p.id][0]] for p in roster.candidates if cells}
        wanted = {p.name: p.visit for p in self.world.shown if p.visit}
        assert {name: cell for name, cell in found.items() if cell} == wanted


class PlannedSeason(Season):
    """The offers are the plan's."""

    planned = None

    def advice(self):
        scenario = self.chair.scenario
        question = (scenario.roster.candidates, scenario.settings, scenario.budget, scenario.method, scenario.own_slate)
        if self.planned is None or self.planned[0] != question:
            with at_most_more(MOST_MEGABYTES_A_PLAN):
                plan = make_plan(replace(scenario, compare=False))
            assert plan.answer
            self.check_the_season_page(plan)
            if plan.method == "in-order":
                assert is_in_order(plan.problem, plan.chosen.selected, plan.chosen.placed)
            advisers = advisers_of(plan)
            new_offers = zip(plan.names(plan.new_offers), plan.ids(plan.new_offers), strict=True)
            self.planned = (question, {name: advisers.get(person) for name, person in new_offers})
        return self.planned[1]

    def check_the_season_page(self, plan):
        people = self.world.shown
        if self.world.closes:
            said = " ".join([plan.answer, *plan.cautions, str(list_log(plan.scenario))])
            assert not re.search(r"\brounds?\b", said, re.IGNORECASE), said
            assert all(deadline.last_day >= self.world.today for deadline in list_deadlines(plan))
            assert all(self.world.today <= point.day <= self.world.closes for point in forecast_by_day(plan))
        now = count_by_day(plan.scenario)[-1]
        assert [now.accepted, now.out] == [sum(p.reply is reply for p in people) for reply in (ACCEPTED, PENDING)]
        if self.world.closed_on:
            assert review_season(plan.scenario).offers >= sum(person.holds_an_offer for person in people)

    @rule()
    @can_be_undone
    def bring_the_chances_into_line(self):
        self.chair.change(lambda now: with_past_counts(now, [40, 50], [8, 11]))
        self.chair.change(lambda now: bring_into_line(make_plan(replace(now, compare=False))))

    @precondition(lambda self: self.world.openings)
    @rule()
    @can_be_undone
    def confirm_the_advisers_that_the_plan_assumes(self):
        assumed = list_assumed_advisers(make_plan(replace(self.chair.scenario, compare=False)))
        unknown = [one for one in self.world.shown if one.holds_an_offer and len(one.choices) > 1]
        assert assumed.keys() == set(map(self.chair.id_of, unknown))
        self.chair.change(lambda now: now.with_offer_for(assumed))
        self.note_for_whom(unknown, {person.name: assumed[self.chair.id_of(person)] for person in unknown})

    @invariant()
    def there_is_a_plan_and_nobody_is_offered_twice_or_too_late(self):
        free = {person.name for person in self.world.shown if self.world.can_be_asked(person)}
        assert set(self.advice()) <= free

    @invariant()
    def each_new_offer_is_for_an_adviser_who_is_open_to_it(self):
        advice = self.advice()
        for person in self.world.shown if self.world.openings else ():
            if person.name in advice:
                assert advice[person.name] in (person.choices or [None])
                assert person.choices or person.pin == "must" or self.chair.scenario.method == OWN

    @invariant()
    def new_offers_fit_the_budget(self):
        """The chair's own slate may break it, with a caution."""
        asked = self.advice()
        if asked and self.world.budget and self.chair.scenario.method != OWN:
            costs = [person.cost or 0 for person in self.world.shown if person.holds_an_offer or person.name in asked]
            assert sum(costs) <= self.world.budget


@pytest.mark.parametrize(
    ("machine", "seasons", "steps"),
    [
        (Season, 4, 20),
        (PlannedSeason, 2, 10),
        pytest.param(Season, 25, 30, marks=pytest.mark.slow),
        pytest.param(PlannedSeason, 8, 20, marks=pytest.mark.slow),
    ],
)
def test_whole_seasons(desktop, monkeypatch, machine, seasons, steps):
    # Each season has a store of its own, whose sweeper would be a thread that never ends.
    monkeypatch.setattr(storage, "_sweep", lambda database: None)
    # Shrinking would play hundreds of seasons.
    chosen = settings(max_examples=SEASONS or seasons, stateful_step_count=steps, phases=[Phase.generate])
    run_state_machine_as_test(machine, settings=chosen)
