"""A season from the first offers to the last reply: two weekly downloads with new status words, and a restart."""

import csv
import re
from dataclasses import dataclass
from datetime import date
from itertools import cycle

from playwright.sync_api import expect

from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario.workbook import open_scenario
from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import (
    answer,
    answer_search,
    clear_closing_date,
    export,
    find,
    go_to,
    press,
    reply,
    set_rounds,
    turn_to,
    upload,
)
from tests.browser.screens import onlooker
from tests.servers import desktop_server, free_port

KINDS = {"faculty": "Faculty search", "phd": "Graduate admissions"}
OPTIONS = {"accepted": "Accepted our offer", "declined": "Declined or out"}


@dataclass
class Office:
    """The admissions office: its rows, the status words that it has so far, and the truth about each reply."""

    rows: list
    words: dict
    truth: dict

    @classmethod
    def of(cls, sample):
        with SAMPLES[sample].path.open(encoding="utf-8-sig") as file:
            return cls(list(csv.DictReader(file)), {}, {})

    @property
    def pending(self):
        return [person for person, state in self.truth.items() if state == "pending"]

    def name_of(self, person):
        return next(row["Name"] for row in self.rows if row["ID"] == person)

    def hear(self, people, words, every=3):
        for person, state in zip(people, cycle(["accepted", *["declined"] * (every - 1)]), strict=False):
            self.truth[person], self.words[person] = state, words[state]

    def download(self, path):
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, dict.fromkeys([*self.rows[0], "Status"]))
            writer.writeheader()
            writer.writerows(row | {"Status": self.words.get(row["ID"], "")} for row in self.rows)
        return path


def play(page, folder, sample, before_a_stop=lambda: None):
    """After each stage, the working copy must hold just what the office and the chair know."""
    office, look, port = Office.of(sample), onlooker(page, f"season-{sample}"), free_port()

    def states():
        turn_to(page, "Offers")
        people = open_scenario(export(page, folder / "copy.xlsx")).roster.candidates
        return {person.id: person.reply.value for person in people if person.reply.value != "open"}

    def send(number):
        press(page, f"Mark round {number} as sent")
        expect(answer(page)).to_contain_text(f"Round {number} of 2 is sent")
        now = states()
        assert now.items() > office.truth.items()
        office.truth = now
        look(f"sent-{number}")

    def click(person, state):
        find(page, person)
        reply(page, office.name_of(person), state.title())
        office.truth[person] = state

    def update(name, words):
        turn_to(page, "Offers")
        upload(page, office.download(folder / name))
        expect(page.get_by_text("With a status that you will be asked about")).to_be_visible()
        look("preview")
        press(page, "Update the roster")
        look("questions")
        for state, word in words.items():
            box = page.locator('[class*="st-key-question-"]').filter(has_text=f'"{word}"')
            box.get_by_role("button", name=OPTIONS[state]).click()
            wait_until_idle(page)
        assert states() == office.truth

    with desktop_server(folder, port=port, killed=True) as url:
        upload(visit(page, url), office.download(folder / "First week.csv"))
        answer_search(page, SAMPLES[sample].target + 1, KINDS[sample], "We could fund", closes=date(2027, 4, 15))
        clear_closing_date(page)
        set_rounds(page, 2)
        send(1)
        click(office.pending[0], "accepted")
        words = {"accepted": "SIR Yes", "declined": "SIR No"}
        office.hear(office.pending[1:], words, every=5)
        update("Second week.csv", words)
        before_a_stop()

    with desktop_server(folder, port=port):
        expect(page.get_by_text("Reopened as you left it")).to_be_visible()
        wait_until_idle(page)
        press(page, "Start round 2")
        send(2)
        words = {"accepted": "Code J1", "declined": "Code K2"}
        office.hear(office.pending[1:], words)
        update("Third week.csv", words)
        click(office.pending[0], "declined")
        accepted = list(office.truth.values()).count("accepted")
        expect(answer(page)).to_contain_text(re.compile(f"Round 2 of 2 is sent: {accepted} have accepted\\."))
        assert states() == office.truth
        look("last-reply")
        go_to(page, "Roster")
        press(page, "Your record")
        expect(page.get_by_role("combobox", name="Update")).to_be_visible()
        look("record")
        before_a_stop()
    assert "Traceback" not in (folder / "server.log").read_text()
