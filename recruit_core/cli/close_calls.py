"""What `recruit plan` prints about the line. The notices say who is tied; this adds the people and the flags."""

from recruit_core.cli.output import print_table, print_text
from recruit_core.reports.close_calls import name_side, tabulate_marks
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.close_calls import find_close_calls, find_crossings
from recruit_core.wording.offers.by_adviser import head_adviser

_MOST_PEOPLE = 60
_MOST_WITH_ADVISERS = 20
_HOW_TO_BREAK = 'Break ties with --column "tie break=HEADER", or number people in a column named "Order at the line".'


def print_close_calls(plan: Plan) -> None:
    """Everyone about whom the committee has yet to decide, and how it can."""
    if not plan.scenario.roster.rules.adjust_reviewers and find_crossings(plan).gaining:
        print_text("\nCorrect for harsh and lenient reviewers with --adjust-reviewers.")
    calls = [call for call in find_close_calls(plan) if call.is_open]
    standings = {index: name_side(call, index) for call in calls for index in call.people}
    if not standings:
        return
    people = list(standings)[: _MOST_WITH_ADVISERS if by_adviser(plan.scenario) else _MOST_PEOPLE]
    marks = tabulate_marks(plan.scenario.roster, people)
    if by_adviser(plan.scenario):
        lines = [", ".join(call.area or "" for call in calls if index in call.people) for index in people]
        marks = {head_adviser(plan.scenario): [*lines], **marks}
    print_text(f"\nAt the line. {_HOW_TO_BREAK}\n")
    columns = [plan.ids(people), plan.names(people), [standings[index] for index in people], *marks.values()]
    print_table(["ID", "Name", "Now", *marks], zip(*columns, strict=True))
    if len(standings) > len(people):
        print_text(f"The other {len(standings) - len(people):,} are in the JSON.")
