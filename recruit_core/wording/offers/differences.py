"""How the methods of one plan compare, and how the plans of several scenarios do.

Several plans are given by label, and the first is the one that the others are measured against.
"""

from collections.abc import Iterator, Mapping

from recruit_core.phrases import a_chance, count, listed, percent, points
from recruit_core.rounds.driver import PROMPT_BOUND
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers import differences
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, room_of, solver_of, spans_rounds
from recruit_core.wording.offers.advisers import name_owner, name_owners
from recruit_core.wording.offers.amounts import say_amount, share_behind
from recruit_core.wording.offers.cautions import list_broken_limits
from recruit_core.wording.offers.limits import explain_methods_under, list_other_charges, mark_label, say_broken
from recruit_core.wording.offers.what_if import count_people

_USUAL_PRACTICE = "fill-seats"


def shorten_label(plan: Plan, key: str) -> str:
    """A slate's name without the paper's."""
    is_named_by_the_plan = key == OWN or (key == "each-area" and by_adviser(plan.scenario))
    return plan.label(key) if is_named_by_the_plan else solver_of(plan).methods[key].label


def label_group(plan: Plan, group: list[str]) -> str:
    """Methods that agree go by the first one's short name, which says if they break the limit on risk."""
    return mark_label(plan, group[0], shorten_label(plan, group[0]))


def label_risk(plan: Plan, key: str) -> str:
    """`Best slate: 7 offers, 6% risk`."""
    slate = plan.slates[key]
    risk = f"{percent(slate.chance_over)} risk"
    if offers := differences.count_offers_now(plan, slate):
        risk = f"{count(offers, 'offer')}{' now' if spans_rounds(plan) else ''}, {risk}"
    return f"{shorten_label(plan, key)}: {risk}"


def define_utility(plan: Plan) -> str:
    """`the total score of those who accept, less the penalty`."""
    said = "the total score of those who accept"
    if plan.limit is None:
        penalties = f"penalties for the total and the {name_owners(plan)}" if plan.problem.area_seats else "penalty"
        return f"{said}, less the {penalties}"
    charged = list_other_charges(plan)
    return f"{said}, less the penalty for {charged}" if charged else said


def label_utility(plan: Plan, key: str) -> str:
    """The figure on a method's bar: its utility or, for a ranked roster, how it compares with the best: `99.6%`."""
    if not is_ranked(plan.scenario.roster):
        return points(plan.slates[key].utility)
    return f"{points(100 * (1 - share_behind(plan, key)))}%"


def explain_bars(plan: Plan) -> str:
    """What the bars that compare the methods measure."""
    longer = f"Longer is better{', within the limit' if plan.limit else ''}."
    if not is_ranked(plan.scenario.roster):
        return f"Utility is {define_utility(plan)}. {longer}"
    said = "Each bar weighs how many accept and how high they rank"
    if plan.limit is None or list_other_charges(plan):
        said += ", against the cost of missing the seats"
    return f"{said}. {longer}"


def summarise_methods(plan: Plan) -> str:
    """How far the methods agree, and what the usual practice would cost."""
    different = sum(group != [OWN] for group in differences.group_methods(plan))
    if len(plan.solved) == 1:
        return "One method was run."
    if breach := room_of(plan).closed_by:
        return f"Your {say_broken(breach)}{' already' if breach.is_certain else ''}, so no method may add an offer."
    if different == 1:
        return f"All {len(plan.solved)} methods choose the same people."
    said = f"The {len(plan.solved)} methods give {different} different {plan.noun}s."
    if _USUAL_PRACTICE not in plan.solved:
        return said
    if plan.breaks_limit(_USUAL_PRACTICE):
        outcome = "breaks your limit"
    elif plan.shortfall(_USUAL_PRACTICE) > 0:
        outcome = f"is {say_amount(plan, plan.shortfall(_USUAL_PRACTICE))} behind the best"
    else:
        return said
    return (
        f"{said} The usual practice, going down the ranking until the seats look full, has "
        f"{a_chance(plan.solved[_USUAL_PRACTICE].chance_over)} of going over and {outcome}."
    )


def qualify_methods(plan: Plan) -> Iterator[str]:
    """Which methods ignore the areas' seats, and how a slate can be ahead of the best under a limit on risk."""
    if plan.problem.area_seats:
        blind = "three rules that go down the ranking" if spans_rounds(plan) else "rankings and the papers' methods"
        yield f"The {blind} choose without regard to the {name_owners(plan)}, and are scored with them."
        if plan.problem.eligible is not None:
            yield "Each of their offers is counted where it costs least."
    if plan.limit is None or room_of(plan).closed_by:
        return
    yield explain_methods_under(plan.limit, plan.noun)
    if OWN in plan.slates and not plan.breaks_limit(OWN) and plan.shortfall(OWN) < 0 and not plan.best.proven_optimal:
        yield f"Your own {plan.noun} keeps to the limit and is ahead: the best one found is not proven."


def list_method_notes(plan: Plan) -> list[str]:
    """Why any method is missing, and what the others capped or left untried."""
    notes = ((key, note) for key, slate in plan.slates.items() for note in slate.notes if note != PROMPT_BOUND)
    return plan.skip_notices + [f"{plan.label(key)}: {note}" for key, note in notes]


def count_common_choices(plan: Plan) -> str:
    """How many people every method chooses, and how many only some do."""
    slates = [set(slate.selected) for slate in plan.solved.values()]
    always = set.intersection(*slates)
    sometimes = set.union(*slates) - always
    return f"{count_people(len(always))} in every method's slate, and {len(sometimes):,} in only some."


def summarise_plans(plans: Mapping[str, Plan]) -> str:
    """How far the chosen slates of several plans agree."""
    every = "both slates" if len(plans) == 2 else f"all {len(plans)} slates"
    movers = len(differences.find_movers(plans.values()))
    reassigned = ""
    if moved := len(differences.find_reassigned(plans.values())):
        owner = next(name_owner(plan) for plan in plans.values() if plan.problem.eligible is not None)
        reassigned = f" The {owner} differs for {moved:,} of {'those in ' + every if movers else 'them'}."
    if not movers:
        return f"The same people are in {every}.{reassigned}"
    shared = count_people(len(differences.find_shared(plans.values())))
    return f"{shared} in {every}; {count(movers, 'enters or leaves', 'enter or leave')}.{reassigned}"


def describe_changes(plans: Mapping[str, Plan]) -> Iterator[str]:
    """For each later plan, a sentence on who enters and who leaves the first plan's slate."""
    first, *others = plans
    before = differences.list_chosen(plans[first])
    for label in others:
        after = differences.list_chosen(plans[label])
        moves = []
        if entering := [name for key, name in after if (key, name) not in before]:
            moves.append(f"adds {listed(entering)}")
        if leaving := [name for key, name in before if (key, name) not in after]:
            moves.append(f"drops {listed(leaving)}")
        if moved := [name for _, name in differences.find_reassigned([plans[first], plans[label]])]:
            moves.append(f"changes the {name_owner(plans[label])} of {listed(moved)}")
        yield f"Against “{first}”, “{label}” {', and '.join(moves) or 'changes nobody'}."


def list_cautions(plans: Mapping[str, Plan]) -> list[str]:
    """The limits that are broken already, each under the label of its plan."""
    return [f"“{label}”: {caution}" for label, plan in plans.items() for caution in list_broken_limits(plan)]


def qualify_utilities(plans: Mapping[str, Plan]) -> str:
    """What utility is, and whether it ranks these plans."""
    said = "Utility is the total score to expect from those who accept, less any penalty."
    if len({plan.limit is None for plan in plans.values()}) > 1:
        said += " A plan with a limit on risk has no penalty for going over."
    if breaking := [f"“{label}”" for label, plan in plans.items() if differences.breaks_any_limit(plan)]:
        doubt = f"The limit is broken by {listed(breaking)}"
    elif not differences.share_yardstick(plans.values()):
        doubt = "The settings or the roster differ here"
    else:
        return said
    return f"{said} {doubt}, so a higher utility need not mean a better plan."
