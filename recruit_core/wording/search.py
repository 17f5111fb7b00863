"""The questions about a new search, and what the answers have set."""

from recruit_core.phrases import count, listed, on_day, share
from recruit_core.scenario.offers.assumptions import PRESETS
from recruit_core.scenario.offers.settings import Settings, is_season
from recruit_core.scenario.search import LEEWAY, GoingOver, has_one_offer_a_seat

KIND = "What kind of search is it?"
SEATS = "How many seats do you have to fill?"
CLOSES = "When must everything be settled?"
CLOSES_IS_FOR = "The day by which every answer is in. A single batch needs none."
GOING_OVER = "How bad would one too many be?"
PAST_OFFERS = "Of your recent offers, about how many were accepted?"

COUNTS_AS_A_CHECK = "The counts show how much your years differ, and are a check on the roster's chances."
COUNTS_AS_CHANCES = "Counts take the place of a rough answer, and show how much your years differ."

ONE_BATCH = "One batch of offers, with none later"
GOING_OVER_ANSWERS = {
    GoingOver.NEVER: "We cannot go over at all",
    GoingOver.ONE_OR_TWO: "We could fund one or two more",
    GoingOver.A_FEW: "A few more would be fine",
}


def describe_kind(label: str) -> str:
    """What choosing this label of `PRESETS` assumes. `ONE_BATCH` assumes nothing."""
    if label == ONE_BATCH:
        return ""
    if days := PRESETS[label]["reply_days"]:
        return f"Each offer has its own time to reply. We assume {count(days, 'day')}."
    return "Everyone may wait until the same day. We assume 15 April, unless you give another."


def describe_going_over(answer: GoingOver) -> str:
    """What the plan will do about this answer."""
    if answer is GoingOver.NEVER:
        return "Never more offers out than seats, so some may stay empty."
    leeway = LEEWAY[answer]
    return f"The chance of even one too many is kept to {share(leeway.most_risk)} or less."


def ask_for_the_rest(missing: list[str]) -> str:
    """The refusal of a form in which these questions have no answer."""
    return f"Please answer {listed([f'“{question}”' for question in missing])}"


def name_main_settings(settings: Settings) -> str:
    """`2 seats, one batch and a limit of 20% on the chance of going over`: what the answers set."""
    timing = count(settings.rounds, "round") if is_season(settings) else "one batch"
    said = [count(settings.target, "seat"), f"all settled by {on_day(settings.closes)}" if settings.closes else timing]
    if has_one_offer_a_seat(settings):
        said.append("never more offers out than seats")
    elif settings.max_risk is not None:
        said.append(f"a limit of {share(settings.max_risk)} on the chance of going over")
    return listed(said)


def say_what_was_set(settings: Settings) -> str:
    """The line above the first plan."""
    assumed = " How soon people reply, and what waiting costs, are our assumptions." if is_season(settings) else ""
    return f"From your answers: {name_main_settings(settings)}.{assumed}"
