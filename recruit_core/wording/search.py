"""The questions about a new search, and what the answers have set."""

from recruit_core.phrases import count, listed, percent, share
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.assumptions import PRESETS
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.search import LEEWAY, RARELY, USUAL_ROUNDS, GoingOver

KIND = "What kind of search is it?"
SEATS = "How many seats do you have to fill?"
GOING_OVER = "How bad would one too many be?"
PAST_OFFERS = "Of your recent offers, how many were accepted?"

ONE_BATCH = "One batch of offers, with no later round"
GOING_OVER_ANSWERS = {
    GoingOver.NEVER: "We cannot go over at all",
    GoingOver.ONE_OR_TWO: "We could fund one or two more",
    GoingOver.A_FEW: "A few more would be fine",
}


def describe_kind(label: str) -> str:
    """What choosing this label of `PRESETS` assumes. `ONE_BATCH` assumes nothing."""
    if label == ONE_BATCH:
        return ""
    rate = PRESETS[label]["answer_rate"]
    who = "everyone replies" if rate == 1 else f"{percent(rate)} reply"
    return f"We assume {USUAL_ROUNDS} rounds of offers, and that {who} before the next."


def describe_going_over(answer: GoingOver) -> str:
    """What the plan will do about this answer."""
    if answer is GoingOver.NEVER:
        return "Never more offers out than seats, so some may stay empty."
    leeway = LEEWAY[answer]
    return (
        f"At most a {share(leeway.most_risk)} chance of going over, and about {share(RARELY)} of going over by more "
        f"than {leeway.extra}."
    )


def ask_for_the_rest(missing: list[str]) -> str:
    """The refusal of a form in which these questions have no answer."""
    return f"Please answer {listed([f'“{question}”' for question in missing])}"


def say_what_was_set(scenario: Scenario) -> str:
    """The settings that the answers gave, for the top of the first plan."""
    settings = scenario.settings
    rounds = f"{settings.rounds} rounds (our assumption)" if is_season(settings) else "one batch"
    if settings.max_risk is None:
        caution = "never more offers out than seats"
    else:
        caution = f"at most a {share(settings.max_risk)} chance of going over"
    return f"From your answers: {count(settings.target, 'seat')}, {rounds}, and {caution}. You can change any of these."
