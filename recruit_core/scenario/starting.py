"""What a file that is no update takes over from the plan that was open."""

from dataclasses import replace

from recruit_core.roster import Roster
from recruit_core.scenario.model import Scenario, same_people, without_own_slate
from recruit_core.scenario.offers.swing import as_new_plan


def started_with(before: Scenario, roster: Roster) -> Scenario:
    """The plan that the app opens for a file that replaces the roster.

    The same search keeps its settings and pins, and starts its season again. Another search takes over nothing,
    except for what the chair has set up on a sample.
    """
    if not same_people(before.roster, roster):
        return another_search(before, roster)
    moved = before.with_roster(roster).with_settings(current_round=1, round_sent=False, sent_in=())
    return replace(without_own_slate(moved), is_sample=False)


def another_search(before: Scenario, roster: Roster) -> Scenario:
    """A new plan for a roster, whoever is in it."""
    if before.is_sample and not same_people(before.roster, roster):
        return as_new_plan(before.with_roster(roster))
    return as_new_plan(Scenario.for_roster(roster))
