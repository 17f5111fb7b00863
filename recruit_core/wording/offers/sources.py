"""For the report: which figures were the committee's, and which were not. It names nobody."""

from collections.abc import Iterator

from recruit_core.analysis.past_yield import USUAL_SWING
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import has_area_costs
from recruit_core.phrases import count, listed, percent, share
from recruit_core.roster import Roster
from recruit_core.roster.fields.scores import SCORE_SOURCES, say_spacing
from recruit_core.roster.model import is_corrected, reading_of
from recruit_core.roster.rules import CHANCE_WORDS, Rules
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.assumptions import counted_swing, preset_of
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, goes_by_date, has_next_round, room_of, spans_rounds
from recruit_core.scenario.offers.settings import Settings, default_penalty, uses_penalty
from recruit_core.wording.offers.amounts import say_in_people
from recruit_core.wording.offers.answer import NO_LATER_OFFERS, Row
from recruit_core.wording.offers.assumptions import INDEPENDENT, illustrate_swing
from recruit_core.wording.offers.calendar import state_calendar
from recruit_core.wording.offers.chances import say_counts, say_source_of_chances, warn_far_from_counts
from recruit_core.wording.offers.close_calls import state_correction, state_open_ties, state_tie_breaks

_USUAL = "Recruit Planner's usual figure"
_CHOSEN = "a figure chosen for this plan"
_ROUNDING = 1e-9


def _say_committees_order(plan: Plan) -> Iterator[str]:
    roster = plan.scenario.roster
    candidates = count(len(roster), "candidate")
    if is_ranked(roster):
        yield f"The ranking of the {candidates} is the committee's."
    elif is_corrected(roster):
        yield f"The marks of the {candidates} are the committee's and, corrected as below, give its order."
    else:
        yield f"The scores of the {candidates} are the committee's, and give its order."


def _say_committees_chances(plan: Plan) -> Iterator[str]:
    given, _ = say_source_of_chances(plan.scenario)
    if given:
        yield given


def _say_seats_and_costs(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    given = []
    if not scenario.seats_guessed:
        given.append("the seats")
    if scenario.roster.has("cost"):
        given.append("the costs")
    if given:
        yield f"The department gave {listed(given)}."


def _say_guessed_seats(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    if scenario.seats_guessed:
        yield f"The number of seats, {scenario.settings.target:,}, is a guess by Recruit Planner, and is not confirmed."


def _say_scale(plan: Plan) -> Iterator[str]:
    roster = plan.scenario.roster
    if not is_ranked(roster):
        if not _has_scores_as_given(roster):
            yield "Recruit Planner put the committee's marks on a scale of its own, keeping their order."
        return
    scale = roster.rules.rank_scores
    yield f"{say_spacing(scale)} That is {_USUAL if scale == Rules.rank_scores else _CHOSEN}."


def _has_scores_as_given(roster: Roster) -> bool:
    """Whether each score is a number in the roster or a mean of some, and not made from words or turned round."""
    numbers = reading_of(roster).numbers
    columns = next((roster.columns[source] for source in SCORE_SOURCES if source in roster.columns), ())
    for person, rows in zip(roster.candidates, roster.candidate_rows, strict=True):
        given = [mark for column in columns for row in rows if (mark := numbers[column][row]) is not None]
        score = reading_of(roster).panel.plain[person.id]
        if score is not None and not (given and min(given) - _ROUNDING <= score <= max(given) + _ROUNDING):
            return False
    return True


def _say_chance_words(plan: Plan) -> Iterator[str]:
    roster = plan.scenario.roster
    meanings = CHANCE_WORDS | roster.rules.chance_words
    used = sorted(meanings.keys() & reading_of(roster).explained, key=lambda word: (-meanings[word], word))
    if used:
        figures = listed([f"“{word}” as {share(meanings[word])}" for word in used])
        is_usual = all(meanings[word] == CHANCE_WORDS.get(word) for word in used)
        reader = "Recruit Planner" if is_usual else "this plan"
        yield f"Where the committee gave a chance in words, {reader} takes {figures}."


def _say_other_chances(plan: Plan) -> Iterator[str]:
    _, supplied = say_source_of_chances(plan.scenario)
    if supplied:
        yield supplied


def _say_swing(plan: Plan) -> Iterator[str]:
    settings = plan.scenario.settings
    if not settings.swing:
        yield INDEPENDENT
        return
    if settings.past_counts and settings.swing == counted_swing(settings.past_counts):
        source = f"Recruit Planner's estimate from past years, when {say_counts(settings.past_counts)}"
    else:
        source = _USUAL if settings.swing == USUAL_SWING else _CHOSEN
    example = illustrate_swing(settings.swing, plan.scenario)
    yield f"Good and bad years move all replies together, so that {example}. That is {source}."


def _say_timing(plan: Plan) -> Iterator[str]:
    settings = plan.scenario.settings
    if not spans_rounds(plan):
        yield "The figures count on no later round of offers."
        return
    said = state_calendar(settings) if goes_by_date(plan) else _state_rounds(settings)
    if preset_of(settings):
        said += " That timing is Recruit Planner's usual one for such a search, and was not measured."
    if room_of(plan).may_reopen and has_next_round(plan):
        said += f" {NO_LATER_OFFERS}"
    yield said


def _state_rounds(settings: Settings) -> str:
    replies = "everyone replies" if settings.answer_rate == 1 else f"{percent(settings.answer_rate)} reply"
    said = f"There are {settings.rounds} rounds of offers, and it is assumed that {replies} before the next."
    if settings.fade:
        said += f" With each round of waiting, a candidate's chance falls by {percent(settings.fade)} of itself."
    return said


def _say_penalties(plan: Plan) -> Iterator[str]:
    problem = plan.problem
    settings = plan.scenario.settings
    roster = plan.scenario.roster
    said = []
    if not plan.limit:
        said.append(f"One person too many is taken to cost {say_in_people(roster, problem.penalty)}.")
    if problem.shortfall_penalty:
        cost = say_in_people(roster, problem.shortfall_penalty)
        said.append(f"An empty seat is taken to cost {cost}, besides the person who is lost.")
    if problem.area_seats:
        miss = "too many or too few" if LOSSES[problem.loss].two_sided else "too many"
        cost = say_in_people(roster, problem.area_penalty)
        seats = f"Each {seat_noun(plan.scenario)}'s openings" if by_adviser(plan.scenario) else "An area's own seats"
        said.append(f"{seats} are not a firm limit: one {miss} there is taken to cost {cost}.")
    if not said:
        return
    if LOSSES[problem.loss].power != 1 and (problem.penalty or problem.shortfall_penalty or has_area_costs(problem)):
        said.append("Missing by two costs four times as much as missing by one.")
    is_own_penalty = uses_penalty(settings) and settings.penalty != default_penalty(roster)
    is_own_area_penalty = problem.area_seats and settings.area_penalty is not None
    is_chosen = is_own_penalty or is_own_area_penalty or settings.under_penalty is not None
    yield f"{' '.join(said)} That is {_CHOSEN if is_chosen else _USUAL}."


def say_chances_of_those_asked(plan: Plan) -> Iterator[str]:
    """The mean chance of the open offers, or a warning if the chances are far from past years'."""
    unanswered = [*plan.new_offers, *plan.pending]
    # The average of one or two would give their own chances away.
    if len(unanswered) > 2:
        chance = percent(float(plan.problem.probabilities[unanswered].mean()))
        yield (
            warn_far_from_counts(plan)
            or f"For the new and unanswered offers, the average chance of accepting is {chance}."
        )
    elif warn_far_from_counts(plan):
        yield "The chances of those whom this plan asks are far from past years' yield, so these figures are in doubt."


FROM_THE_COMMITTEE: tuple[Row, ...] = (
    _say_committees_order,
    state_tie_breaks,
    _say_committees_chances,
    _say_seats_and_costs,
)
"""What the committee or the department gave."""

ASSUMPTIONS: tuple[Row, ...] = (
    _say_guessed_seats,
    _say_scale,
    state_correction,
    state_open_ties,
    _say_chance_words,
    _say_other_chances,
    _say_swing,
    _say_timing,
    _say_penalties,
)
"""Every other figure that the plan rests on, with its source."""
