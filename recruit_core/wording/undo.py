"""What the chair did between two versions of a scenario, in a few words that follow "Undo".

Each row of `_DEEDS`, at the end, yields the name of a deed if it sees one. The first name is used.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from recruit_core.phrases import count
from recruit_core.roster import Reply
from recruit_core.roster.advisers.listing import is_about_advisers
from recruit_core.roster.fields.catalogue import BORROWING
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.model import everyone, names_by_key, record_of
from recruit_core.roster.record import entries as facts
from recruit_core.roster.table import columns_of
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.setting import with_values
from recruit_core.scenario.steps import say_whose, what_differs

CHANGING = "changing “"
"""How the label for one setting starts. Several such changes in a row, as of a slider, make one step."""

_A_SETTING = "the setting “"
_MEANINGS = ("status_words", "chance_words", "score_words", "rank_scores", "decimal")
_FOR_SCREENING = (*THREE_POINTS, "outcomes", "effort")
_DEED_FOR_DIFFERENCE = {
    "the edits to the roster": "editing the roster",
    "the change of order": "changing the order",
    "the chosen slate": "choosing another slate",
    "the choice of whom to sound out": "choosing whom to sound out",
    "the column that the seats belong to": "choosing whose the seats are",
    "the name": "naming the plan",
    "the pins": "changing the pins",
    "the settings": "changing the settings",
}


def name_step(before: Scenario, after: Scenario) -> str:
    """Such as `sending 4 offers`, `Ada's reply` or `changing “Seats”`. The two scenarios must differ."""
    if before.awaits_seats and not after.awaits_seats:
        return "your answers"
    for row in _DEEDS:
        for deed in row(before, after):
            return deed
    difference = what_differs(before, after)[0]
    return _DEED_FOR_DIFFERENCE.get(difference, difference.replace(_A_SETTING, CHANGING, 1))


def _say_whom(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else count(len(names), "person", "people")


def _name_reading(before: Scenario, after: Scenario) -> Iterator[str]:
    """A change to how the file is read, which may move many replies that the chair never touched."""
    old = before.roster.rules
    new = after.roster.rules
    if before.settings.past_counts != after.settings.past_counts:
        yield "entering past counts" if after.settings.past_counts else "dropping the past counts"
    if (old.default_chance, old.area_chances) != (new.default_chance, new.area_chances):
        yield "setting the usual chance"
    if old.not_arriving != new.not_arriving:
        yield "the chance of not arriving"
    if any(getattr(old, rule) != getattr(new, rule) for rule in _MEANINGS):
        yield "your answer about the file"


def _name_edit(before: Scenario, after: Scenario) -> Iterator[str]:
    """An edit of a single kind, by the entries that it put on record."""
    if before.roster is after.roster:
        return
    entries = record_of(after.roster).missing_from(record_of(before.roster))
    kinds = {type(entry.fact) for entry in entries}
    names = names_by_key(before.roster) | names_by_key(after.roster)
    concerned = list(dict.fromkeys(names[entry.key] for entry in entries if entry.key in names))
    typed = {entry.fact.header for entry in entries if isinstance(entry.fact, facts.Typed)}
    if facts.Estimated in kinds and record_of(after.roster).estimated:
        yield "using the estimates"
    if concerned and kinds == {facts.Removed}:
        yield f"removing {_say_whom(concerned)}"
    if concerned and kinds == {facts.Restored}:
        yield f"bringing back {_say_whom(concerned)}"
    if typed and typed <= _list_headers(after, _FOR_SCREENING):
        yield "entering your guesses"
    if concerned[1:] and typed and typed <= _list_headers(after, ["cost"]):
        yield f"entering {len(concerned):,} costs"
    if kinds == {facts.ColumnAdded}:
        yield "adding a column"
    if entries and all(map(_is_answer_about_the_file, entries)):
        yield "your answer about the file"
    if not entries and (fields := _find_fields_moved(before, after)) and fields.isdisjoint(BORROWING):
        yield "choosing the columns"


def _list_headers(scenario: Scenario, fields: Sequence[str]) -> set[str]:
    return {scenario.roster.table.header[column] for column in columns_of(scenario.roster.columns, fields)}


def _find_fields_moved(before: Scenario, after: Scenario) -> set[str]:
    """The fields that are read from other columns than they were."""
    return {field for field, _ in before.roster.columns.items() ^ after.roster.columns.items()}


def _is_answer_about_the_file(entry: facts.Entry) -> bool:
    fact = entry.fact
    return isinstance(fact, facts.Meant) and fact.rule == "answers" and not is_about_advisers(fact.word or "")


def _name_offers(before: Scenario, after: Scenario) -> Iterator[str]:
    """Offers that were sent or taken back, and nothing else."""
    was = {person.id: person.reply for person in everyone(before.roster)}
    moved = [person for person in everyone(after.roster) if was.get(person.id, person.reply) is not person.reply]
    moves = {(was[person.id], person.reply) for person in moved}
    offers = f"{moved[0].name}'s offer" if len(moved) == 1 else count(len(moved), "offer")
    if moves == {(Reply.OPEN, Reply.PENDING)}:
        yield f"sending {offers}"
    elif moves == {(Reply.PENDING, Reply.OPEN)}:
        yield f"taking back {offers}"
    elif len(moved) > 2:
        yield f"recording {say_whose([person.name for person in moved], 'reply', 'replies')}"


def _name_pin(before: Scenario, after: Scenario) -> Iterator[str]:
    if before.roster != after.roster:
        return
    old = before.settings
    new = after.settings
    names = {person.id: person.name for person in everyone(after.roster)}
    deeds = {
        "pinning {} in": set(new.must) - set(old.must),
        "pinning {} out": set(new.never) - set(old.never),
        "unpinning {}": {*old.must, *old.never} - {*new.must, *new.never},
    }
    for deed, people in deeds.items():
        if people:
            yield deed.format(_say_whom([names.get(person, person) for person in people]))


def _name_move_of_season(before: Scenario, after: Scenario) -> Iterator[str]:
    old = before.settings
    new = after.settings
    if old.closed_on != new.closed_on:
        yield "closing the season" if new.closed_on else "reopening the season"
    if before.roster != after.roster or (old.rounds, old.closes) != (new.rounds, new.closes):
        return
    if old.current_round != new.current_round:
        yield f"{'starting' if new.current_round > old.current_round else 'going back to'} round {new.current_round}"
    if old.round_sent != new.round_sent:
        yield f"{'sending' if new.round_sent else 'reopening'} round {new.current_round}"


def _name_conversation(before: Scenario, after: Scenario) -> Iterator[str]:
    old = before.screening.log
    new = after.screening.log
    if len(new) > len(old):
        names = {person.id: person.name for person in everyone(after.roster)}
        person = new[-1][0]
        yield f"sounding out {names.get(person, person)}"
    elif len(new) < len(old) and before.roster == after.roster:
        taken = len(old) - len(new)
        yield "taking back a conversation" if taken == 1 else f"taking back {taken:,} conversations"


def _name_other_setting(before: Scenario, after: Scenario) -> Iterator[str]:
    """A setting of the Budget or the Screening page, if it is all that changed."""
    if replace(before, budget=after.budget, screening=after.screening) != after:
        return
    if before.budget.amount is not None and after.budget.amount is None:
        yield "removing the budget"
    if (before.screening.pool, before.screening.min_score) != (after.screening.pool, after.screening.min_score):
        return
    for old, new in ((before.budget, after.budget), (before.screening, after.screening)):
        for row, value in with_values(new):
            if getattr(old, row.key) != value:
                yield f"{CHANGING}{row.label}”"
        if old.method != new.method:
            yield "choosing another method"
    if before.screening.question != after.screening.question:
        yield "choosing what to look for"


_DEEDS: tuple[Callable[[Scenario, Scenario], Iterator[str]], ...] = (
    _name_move_of_season,
    _name_reading,
    _name_edit,
    _name_offers,
    _name_conversation,
    _name_pin,
    _name_other_setting,
)
