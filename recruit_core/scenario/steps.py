"""The difference between two versions of a scenario, in a few words, for two tabs that disagree, and for Undo."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

from recruit_core.phrases import listed
from recruit_core.roster.advisers.listing import adviser_headers, is_about_advisers
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.model import everyone, reading_of
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun, seat_nouns
from recruit_core.scenario.offers.settings import Settings
from recruit_core.scenario.replies import notes_by_id
from recruit_core.scenario.setting import settings_of

_MOST_NAMES = 2
_PARTICULARS = ("offer_date", "reply_by", "available_until", "reply_date", "detail", "chance_now", "not_arriving")
_SETTINGS = {
    "must": "the pins",
    "never": "the pins",
    "departures": "the change of order",
    "area_seats": "the seats by area",
    "current_round": "the round",
    "round_sent": "the round",
    "past_counts": "the past counts",
    "chance_shift": "bringing the chances into line",
    "closed_on": "the closing of the season",
    "today": "",
    "sent_in": "",
    "just_sent": "",
    "effort": "",
}
_CHOICES = {
    "method": "the chosen slate",
    "own_slate": "the chosen slate",
    "budget": "the budget",
    "screening": "the screening",
    "name": "the name",
}


def what_differs(before: Scenario, after: Scenario) -> list[str]:
    """Such as `Ada's reply`, `the pins` and `the setting “Seats”`; the weightiest first."""
    if before.awaits_seats and not after.awaits_seats:
        return ["the answers about your search"]
    labels = {row.key: f"the setting “{row.label}”" for row in settings_of(Settings)} | _SETTINGS
    if by_adviser(before) or by_adviser(after):
        labels["area_seats"] = "the openings"
    changed = (f.name for f in fields(Settings) if getattr(before.settings, f.name) != getattr(after.settings, f.name))
    found = [*_in_the_roster(before, after), *(labels.get(name, "the settings") for name in changed)]
    if before.budget.within_seats != after.budget.within_seats:
        found.append("the setting “Keep to the seats”")
    if (before.screening.pool, before.screening.min_score) != (after.screening.pool, after.screening.min_score):
        found.append("the choice of whom to sound out")
    found += [label for name, label in _CHOICES.items() if getattr(before, name) != getattr(after, name)]
    if not any(found) and before != after:
        return ["the settings"]
    return list(dict.fromkeys(filter(None, found)))


def _in_the_roster(before: Scenario, after: Scenario) -> list[str]:
    if before.roster == after.roster:
        return []
    old, new = ({person.id: person for person in everyone(scenario.roster)} for scenario in (before, after))
    names = [person.name for key, person in new.items() if key in old and person.reply is not old[key].reply]
    figures = [{key: (p.name, p.value, p.probability, p.area) for key, p in side.items()} for side in (old, new)]
    priced = [person.name for key, person in new.items() if key in old and person.cost != old[key].cost]
    found = []
    if before.roster.rules.adjust_reviewers != after.roster.rules.adjust_reviewers:
        return ["the correction for reviewers"]
    if not names and (about_advisers := _name_change_of_advisers(before, after)):
        return [about_advisers]
    if not names and _differ_only_in_ties(before, after):
        return ["the tie-break"]
    if not names and (told := _find_new_particulars(before, after)):
        return [f"the details for {listed(told, _MOST_NAMES + 1)}"]
    if figures[0] != figures[1] or not (names or priced):
        found.append("the edits to the roster")
    if priced:
        found.append(say_whose(priced, "cost", "costs"))
    if names:
        found.append(say_whose(names, "reply", "replies"))
    return found


def say_whose(names: Sequence[str], noun: str, plural: str) -> str:
    """`Ada's reply`, `the replies of Ada and Bo`, or `4 replies`."""
    if len(names) == 1:
        return f"{names[0]}'s {noun}"
    return f"the {plural} of {listed(names)}" if len(names) <= _MOST_NAMES else f"{len(names):,} {plural}"


def _name_change_of_advisers(before: Scenario, after: Scenario) -> str:
    """What differs, if that is only the column of advisers, for whom some offers are, or an answer about them."""
    if not before.roster.has(ADVISERS) and not after.roster.has(ADVISERS):
        return ""
    old, new = (everyone(scenario.roster) for scenario in (before, after))
    rest = [[replace(person, advisers=(), offer_for=None) for person in side] for side in (old, new)]
    if rest[0] != rest[1]:
        return ""
    if adviser_headers(before.roster) != adviser_headers(after.roster):
        return "the column that the seats belong to"
    if moved := [now.name for was, now in zip(old, new, strict=True) if was.offer_for != now.offer_for]:
        return say_whose(moved, seat_noun(after), seat_nouns(after))
    answers = before.roster.rules.answers.items() ^ after.roster.rules.answers.items()
    is_answer = bool(answers) and all(is_about_advisers(key) for key, _ in answers)
    return f"the answer about the {seat_nouns(after)}" if is_answer else ""


def _differ_only_in_ties(before: Scenario, after: Scenario) -> bool:
    old, new = (set(everyone(scenario.roster)) for scenario in (before, after))
    # An order at the line may level some scores, so those are compared as the cells give them.
    scores = [reading_of(scenario.roster).panel.plain for scenario in (before, after)]
    rest = [{replace(person, value=None, tie_break=None, line_order=None) for person in side} for side in (old, new)]
    return old != new and rest[0] == rest[1] and scores[0] == scores[1]


def _find_new_particulars(before: Scenario, after: Scenario) -> list[str]:
    """The names of those with another date, leaning or note beside their reply, if nothing else differs."""
    old, new = (everyone(scenario.roster) for scenario in (before, after))
    blank: dict[str, Any] = dict.fromkeys(_PARTICULARS)
    if len(old) != len(new):
        return []
    notes = [notes_by_id(scenario.roster) for scenario in (before, after)]
    pairs = [
        (was, now)
        for was, now in zip(old, new, strict=True)
        if was != now or notes[0].get(was.id) != notes[1].get(now.id)
    ]
    is_all = all(replace(was, **blank) == replace(now, **blank) for was, now in pairs)
    return [now.name for _, now in pairs] if is_all else []
