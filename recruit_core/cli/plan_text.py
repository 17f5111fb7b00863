"""What `recruit plan` prints for a person to read."""

from collections.abc import Iterable, Mapping, Sequence

from recruit_core.cli.close_calls import print_close_calls
from recruit_core.cli.output import print_notices, print_table, print_text
from recruit_core.phrases import money, percent, round_scores, share, upper_first
from recruit_core.reports import advisers
from recruit_core.reports.offers import tabulate_areas, tabulate_methods
from recruit_core.scenario import Plan
from recruit_core.scenario.offers import by_area
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.funds import budget_limit
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.scenario.offers.settings import is_season, uses_penalty
from recruit_core.wording.offers import waitlist as words
from recruit_core.wording.offers.advisers import name_owner
from recruit_core.wording.offers.areas import list_area_seats, say_joint_gain, say_where_to_add_seat
from recruit_core.wording.offers.by_adviser import NAMED, count_openings, head_adviser, label_advisers, label_named

_FORMATS = {
    **dict.fromkeys(["Seats", "Accepted or pending", "Offers", "Offers now"], ""),
    "Offers later": ".1f",
    "Expected acceptances": ".2f",
    "Expected class": ".2f",
    "Chance over": ".1%",
    "Chance under": ".1%",
    "Utility": ",.3f",
    "Points behind the best": ",.3f",
    "Behind the best": ".1%",
    **dict.fromkeys(advisers.COUNTS, ""),
    advisers.EXPECTED: ".2f",
    advisers.OVER: ".1%",
    advisers.EMPTY: ".1%",
}
_MOST_WAITING = 15


def print_plan(made: Plan) -> None:
    """The answer, its people, the methods, the waitlist, the settings and the notes."""
    print_text(made.answer + "\n")
    _print_people(made)
    _print_areas(made)
    print_text()
    _print_rows(tabulate_methods(made))
    _print_waitlist(made)
    if made.waitlist:
        print_text(f"\n{words.explain_successors(made, made.waitlist)}\n")
        print_table(words.head_successors(made), words.list_successors(made, made.waitlist))
    print_text()
    _print_settings(made)
    print_notices([*made.notices, *made.skip_notices])
    print_close_calls(made)


def _print_people(made: Plan) -> None:
    roster = made.scenario.roster
    people = roster.candidates
    merits = ranks_of(roster) if is_ranked(roster) else round_scores(roster.values, roster.values)
    headings = ["ID", "Name", "Rank" if is_ranked(roster) else "Score", "Chance", "Offer"]
    if any(person.area for person in people):
        headings.append("Area")
    chosen = made.ranked(made.chosen.selected)
    rows = []
    for index in chosen:
        person = people[index]
        merit = f"{merits[index]:g}"
        chance = f"{made.problem.probabilities[index]:.0%}"
        rows.append([person.id, person.name, merit, chance, made.standing(index), person.area][: len(headings)])
    if by_adviser(made.scenario):
        headings.insert(2, head_adviser(made.scenario))
        for row, adviser in zip(rows, label_advisers(made, chosen), strict=True):
            row.insert(2, adviser)
    print_table(headings, rows)


def _print_rows(rows: Sequence[Mapping[str, object]]) -> None:
    """Print the first column and those that have a format, in the rows' own order."""
    formats = {next(iter(rows[0])): "", **_FORMATS}
    headings = [heading for heading in rows[0] if heading in formats]
    cells = [["" if row[key] is None else format(row[key], formats[key]) for key in headings] for row in rows]
    print_table(headings, cells)


def _print_areas(made: Plan) -> None:
    rows = advisers.tabulate_advisers(made, with_next=False) if by_adviser(made.scenario) else tabulate_areas(made)
    if rows:
        print_text()
        _print_rows(rows)
        for sentence in filter(None, (say_joint_gain(made), say_where_to_add_seat(made, by_area.seat_gains(made)))):
            print_text(f"\n{sentence}")


def _print_waitlist(made: Plan) -> None:
    calls = call_list(made)
    print_text(f"\n{words.introduce_list(made, calls)}\n")
    if not calls.people:
        return
    if next_by_area := words.list_next_by_area(made, calls):
        print_table((upper_first(name_owner(made)), words.AREA_HEADINGS[1]), next_by_area)
        print_text()
    shown = calls.people[: max(_MOST_WAITING, *(step.cutoff.most for step in calls.steps))]
    columns: dict[str, Iterable[object]] = {
        "No.": range(1, len(shown) + 1),
        "ID": made.ids(shown),
        "Name": made.names(shown),
        "Chance of an offer": map(percent, calls.chances),
    }
    if by_adviser(made.scenario):
        columns[NAMED] = label_named(made.scenario, shown)
    print_table(list(columns), zip(*columns.values(), strict=False))
    if len(calls.people) > len(shown):
        print_text(f"The JSON lists {len(calls.people) - len(shown):,} more.")
    print_text(f"\n{' '.join(words.explain_steps(made, calls))}\n")
    print_table(words.STEP_HEADINGS, words.say_steps(made, calls))


def _print_settings(made: Plan) -> None:
    """These lines name flags, which no page or workbook may do, so they are the command's own."""
    settings = made.scenario.settings
    guess = " (a guess; set them with --target)" if made.scenario.seats_guessed else ""
    unused = "" if uses_penalty(settings) else " (not in use)"
    limit = "" if settings.max_risk is None else f" Limit on risk: {share(settings.max_risk)}."
    hint = "" if settings.swing else " (set one with --swing; 0.25 is usual)"
    print_text(f"Seats: {settings.target}{guess}. Penalty: {settings.penalty:g}{unused}. Loss: {settings.loss}.{limit}")
    print_text(f"Swing: {settings.swing:g}{hint}.")
    if (budget := budget_limit(made.scenario)) is not None:
        print_text(f"Budget: {money(budget)}, even if everyone accepts.")
    if by_adviser(made.scenario):
        print_text(f"Openings: {count_openings(made.scenario)}. Area penalty: {made.problem.area_penalty:g}.")
    elif made.problem.area_seats:
        print_text(f"Seats by area: {list_area_seats(made.scenario)}. Area penalty: {made.problem.area_penalty:g}.")
    if settings.closes:
        reply = "until the closing date" if settings.reply_days is None else f"{settings.reply_days}"
        print_text(f"Today: {settings.today}. Closes: {settings.closes}.")
        print_text(f"Days to reply: {reply}. Weekly fade: {settings.weekly_fade:g}.")
    elif is_season(settings):
        print_text(f"Rounds: {settings.rounds}. Fade: {settings.fade:g}. Answer rate: {settings.answer_rate:g}.")
