"""Rules for the whole seasons about the passing of days, and about all that is recorded beside a reply."""

import os
from dataclasses import replace
from datetime import timedelta

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from recruit_core import clock
from recruit_core.roster.candidate import Detail
from recruit_core.roster.editing import not_arriving_key, with_new_column, with_rules
from recruit_core.scenario.offers.assumptions import with_closing_date
from recruit_core.scenario.offers.closing import with_season_closed, with_season_reopened
from recruit_core.scenario.replies import notes_by_id
from recruit_core.scenario.search import still_never_over
from tests.season.chair import Excel
from tests.season.rules import answers, can_be_undone, someone
from tests.season.world import ACCEPTED, OPEN, PENDING, Particulars

some_days = st.sampled_from([1, 2, 7, 14, 30, 75])


class DateRules(RuleBasedStateMachine):
    def set_the_clock(self, day):
        self.world.today = day
        os.environ[clock.VARIABLE] = day.isoformat()

    def in_days(self, days):
        return self.world.today + timedelta(days)

    def waiting_for(self, place):
        return self.among(place, lambda person: person.reply is PENDING)

    def fill_in(self, person, reply=None, **said):
        """The form behind "More". Without a `reply`, the person stands where they stood."""
        key = self.chair.id_of(person)
        detail = person.particulars.detail
        standing = reply or (detail.value if detail else person.reply)
        self.chair.change(lambda now: now.with_reply(key, standing, **said))

    @rule(days=some_days)
    def let_days_pass(self, days):
        steps = self.chair.steps
        self.set_the_clock(self.in_days(days))
        self.chair.look()
        assert list(map(id, self.chair.steps)) == list(map(id, steps))

    @rule(place=someone, answer=answers, days=st.integers(1, 3))
    @can_be_undone
    def record_a_reply_on_a_page_that_was_left_open(self, place, answer, days):
        if person := self.waiting_for(place):
            self.set_the_clock(self.in_days(days))
            self.click(person, answer)

    @rule(place=someone, answer=answers, days_ago=st.integers(0, 9))
    @can_be_undone
    def record_a_reply_with_a_date_and_a_note(self, place, answer, days_ago):
        if person := self.waiting_for(place):
            day = self.in_days(-days_ago)
            day = max(day, person.particulars.offered_on or day)
            person.reply_note = f"Rang {next(self.numbers)} times"
            self.fill_in(person, answer, on=day, note=person.reply_note)
            self.world.hear(person, answer, is_clicked=True)
            person.particulars.answered_on = day

    @rule(
        place=someone,
        detail=st.sampled_from([Detail.LEANING_YES, Detail.LEANING_NO]),
        chance=st.sampled_from([None, 0.0, 0.01, 0.85, 1.0]),
    )
    @can_be_undone
    def record_a_leaning(self, place, detail, chance):
        if person := self.waiting_for(place):
            self.fill_in(person, detail.value, chance=chance)
            if chance is not None or detail is not person.particulars.detail:
                person.particulars.chance_now = chance
            person.particulars.detail = detail

    def go_out(self, person, detail):
        if person:
            self.fill_in(person, detail.value)
            self.world.hear(person, detail.reply, is_clicked=True)
            person.particulars.detail = detail

    @rule(place=someone)
    @can_be_undone
    def record_a_deferral(self, place):
        self.go_out(self.among(place, lambda person: person.holds_an_offer), Detail.DEFERRED)

    @rule(place=someone)
    @can_be_undone
    def record_that_someone_left_the_waitlist(self, place):
        self.go_out(self.among(place, lambda person: person.reply is OPEN), Detail.LEFT)

    @rule(place=someone, chance=st.sampled_from([0.25, 0.01, 0.0, 1.0]))
    @can_be_undone
    def record_an_acceptance_that_may_not_arrive(self, place, chance):
        if person := self.among(place, lambda person: person.holds_an_offer):
            self.fill_in(person, ACCEPTED, not_arriving=chance)
            self.world.hear(person, ACCEPTED, is_clicked=True)
            person.particulars.not_arriving = chance

    @rule(chance=st.sampled_from([0.1, 0.5]))
    @can_be_undone
    def give_an_area_a_chance_of_not_arriving(self, chance):
        self.chair.edit(lambda held: with_rules(held, not_arriving={not_arriving_key("Area", "Theory"): chance}))
        self.world.not_arriving = {"Theory": chance}

    @rule(place=someone, days=some_days)
    @can_be_undone
    def give_more_time(self, place, days):
        if person := self.waiting_for(place):
            person.particulars.due = self.in_days(days)
            self.fill_in(person, reply_by=person.particulars.due)

    @rule(place=st.integers(0, 4), days=st.sampled_from([-1, 0, 1, 5, 20]), where=st.sampled_from(["form", "Excel"]))
    @can_be_undone
    def learn_of_a_competing_deadline(self, place, days, where):
        """Of someone near the top, since only they would get an offer."""
        waiting = sorted((p for p in self.world.shown if p.reply is OPEN), key=lambda person: -person.score)
        if not waiting:
            return
        person = waiting[place % len(waiting)]
        person.last_day = self.in_days(days)
        if where == "form":
            self.fill_in(person, available_until=person.last_day)
            return
        self.make_room_for_last_days()
        excel = Excel(self.chair)
        excel.type(person.name, "available until", person.last_day)
        self.chair.upload(excel.saved(), f"copy {next(self.numbers)}.xlsx", "Add its changes")

    def make_room_for_last_days(self):
        if "available until" not in self.chair.scenario.roster.columns:
            self.chair.edit(lambda held: with_new_column(held, "Available until"))

    @rule(place=someone, answer=answers, slip=st.sampled_from(["before the offer", "still to come", "no date"]))
    def give_a_bad_date(self, place, answer, slip):
        person = self.waiting_for(place)
        if person and (person.particulars.offered_on or slip != "before the offer"):
            early = (person.particulars.offered_on or self.world.today) - timedelta(1)
            day = {"before the offer": early, "still to come": self.in_days(1), "no date": "after Easter"}[slip]
            key = self.chair.id_of(person)
            assert person.name in self.chair.refused(lambda now: now.with_reply(key, answer, on=day, note="Unsaid"))

    @rule()
    def give_a_closing_date_that_is_past(self):
        closes, today = self.in_days(-1), self.world.today
        assert "in the past" in self.chair.refused(lambda now: with_closing_date(now, closes, today))

    @rule(days=st.sampled_from([None, 0, 3, 20, 60]))
    @can_be_undone
    def change_the_closing_date(self, days):
        closes, today = None if days is None else self.in_days(days), self.world.today
        self.chair.change(lambda now: still_never_over(now, with_closing_date(now, closes, today)))
        self.world.settle_by(closes, self.is_dated)

    def is_dated(self, person, reply):
        read = next(one for one in self.chair.scenario.roster.candidates if one.name == person.name)
        return bool(read.offer_date if reply is PENDING else read.reply_date)

    @precondition(lambda self: not self.world.closes and self.chair.scenario.settings.rounds == 1)
    @rule(rounds=st.integers(2, 3))
    @can_be_undone
    def plan_by_rounds(self, rounds):
        self.chair.change(lambda now: still_never_over(now, now.with_settings(rounds=rounds)))

    @precondition(lambda self: self.world.closed_on or any(person.holds_an_offer for person in self.world.shown))
    @rule()
    @can_be_undone
    def close_or_reopen_the_season(self):
        change = with_season_reopened if self.world.closed_on else with_season_closed
        self.chair.change(lambda now: change(now, self.world.today))
        self.world.closed_on = None if self.world.closed_on else self.world.today

    @invariant()
    def the_plan_is_for_today(self):
        world, settings = self.world, self.chair.scenario.settings
        assert (settings.closes, settings.closed_on) == (world.closes, world.closed_on)
        assert settings.reply_days == world.reply_days
        if world.closes and not world.closed_on:
            assert settings.today == world.today

    @invariant()
    def no_date_detail_or_note_is_lost(self):
        roster = self.chair.scenario.roster
        notes = notes_by_id(roster)
        people = {person.name: person for person in roster.candidates}
        for person in self.world.shown:
            read = people[person.name]
            wanted = replace(person.particulars, not_arriving=self.world.chance_of_not_arriving(person))
            dates = read.offer_date, read.reply_by, read.reply_date
            found = Particulars(*dates, read.detail, read.chance_now, read.not_arriving)
            assert found == wanted, (found, person)
            assert (read.available_until, notes.get(read.id)) == (person.last_day, person.reply_note), person
