"""What agrees and what differs: among the methods of one plan, and among the plans of several scenarios.

A person is the same in two rosters if both ID and name agree, since unrelated files may both number their rows from 1.
"""

from collections.abc import Collection

from recruit_core.offers import Slate
from recruit_core.offers.problem import area_lists
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.offers.plan import Plan, advisers_of, room_of, spans_rounds
from recruit_core.scenario.setting import with_values

Person = tuple[str, str]
"""An ID and a name."""


def group_methods(plan: Plan) -> list[list[str]]:
    """The keys of the slates, grouped if they do the same. Highest utility first, but last if they break the limit."""
    groups: dict[object, list[str]] = {}
    for key, slate in plan.slates.items():
        # Two seasons may start alike and go on differently.
        later = tuple(round(chance, 9) for chance in slate.call_chances)
        groups.setdefault((slate.selected, slate.placed, later), []).append(key)
    return sorted(groups.values(), key=lambda group: (plan.breaks_limit(group[0]), plan.shortfall(group[0])))


def count_offers_now(plan: Plan, slate: Slate) -> int:
    """The size of a single batch or, in a season, the offers of this round that are still to be made."""
    if spans_rounds(plan):
        return len(set(slate.selected) - plan.scenario.replied(*HOLDING))
    return len(slate.selected)


def list_chosen(plan: Plan) -> list[Person]:
    """The people of the chosen slate, highest score first."""
    chosen = plan.ranked(plan.chosen.selected)
    return list(zip(plan.ids(chosen), plan.names(chosen), strict=True))


def find_shared(plans: Collection[Plan]) -> set[Person]:
    """Those who are in the chosen slate of every plan."""
    return set.intersection(*(set(list_chosen(plan)) for plan in plans))


def find_movers(plans: Collection[Plan]) -> list[Person]:
    """Those who are in the chosen slates of some plans and not of others."""
    shared = find_shared(plans)
    everyone = dict.fromkeys(person for plan in plans for person in list_chosen(plan))
    return [person for person in everyone if person not in shared]


def find_reassigned(plans: Collection[Plan]) -> list[Person]:
    """Those who are in the chosen slate of every plan, but for different advisers."""
    shared = find_shared(plans)
    columns = [advisers for advisers in map(advisers_of, plans) if advisers]
    in_order = (person for person in list_chosen(next(iter(plans))) if person in shared)
    return [(key, name) for key, name in in_order if len({column.get(key) for column in columns}) > 1]


def breaks_any_limit(plan: Plan) -> bool:
    """Whether the chosen slate breaks the limit on risk, or the replies break any other."""
    return plan.breaks_limit(plan.method) or bool(room_of(plan).breaches)


def share_estimates(plans: Collection[Plan]) -> bool:
    """Whether the rosters have the same people, scores and chances."""
    estimates = {
        frozenset((person.id, person.name, person.value, person.probability) for person in roster.candidates)
        for roster in (plan.scenario.roster for plan in plans)
    }
    return len(estimates) == 1


def share_yardstick(plans: Collection[Plan]) -> bool:
    """Whether utility means the same in every plan, so that the highest is the best."""
    yardsticks = set()
    for plan in plans:
        problem = plan.problem
        settings = tuple(value for row, value in with_values(plan.scenario.settings) if row.changes_utility)
        area_penalty = f"{problem.area_penalty:.10g}" if problem.area_seats else None
        yardsticks.add((settings, area_lists(problem), problem.area_seats, area_penalty))
    return len(yardsticks) == 1 and share_estimates(plans) and not any(map(breaks_any_limit, plans))
