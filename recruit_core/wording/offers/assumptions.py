"""What a plan assumes, in a chair's terms: the swing (docs/swing.md), the timing, and the settings out of sight."""

from recruit_core.analysis.past_yield import USUAL_SWING, added_up, past_years, past_yield
from recruit_core.offers.losses import LOSSES
from recruit_core.phrases import count, listed, percent, share
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun, seat_nouns
from recruit_core.scenario.offers.area_seats import seats_in_force
from recruit_core.scenario.offers.assumptions import counted_chance, counted_swing, known_yield, yield_range
from recruit_core.scenario.offers.chances import count_sources
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.settings import is_season, uses_penalty
from recruit_core.scenario.setting import Setting, with_values
from recruit_core.wording.offers.amounts import say_in_people
from recruit_core.wording.offers.calendar import state_calendar
from recruit_core.wording.offers.limits import explain_risk_limit

SWING_LEVELS = {0.0: "Not at all", 0.15: "A little", USUAL_SWING: "As usual", 0.4: "A lot", 0.6: "Wildly"}
_EXAMPLE_YIELD = 0.4

INDEPENDENT = (
    "These figures assume independent replies. Real yields have good and bad years, so the class is less certain "
    "than shown."
)
REPLIES_MOVE_NOTHING = "A reply does not change anyone else's chance of accepting."
TIMING_IS_ASSUMED = (
    "How soon people reply, and how their interest fades, are assumptions: we know of next to no public figures."
)


def say_yield_range(swing: float, usual: float) -> str:
    """`32% to 48%`: a `usual` yield in a bad year and in a good one. One year in ten lies beyond each end."""
    return " to ".join(map(percent, yield_range(swing, usual)))


def label_swing(swing: float, scenario: OfferInputs) -> str:
    """A swing as an answer to "How much does your yield vary from year to year?"."""
    if not swing:
        return f"{SWING_LEVELS[0]}: replies are independent"
    counts = scenario.settings.past_counts
    name = "From your counts" if counts and swing == counted_swing(counts) else SWING_LEVELS.get(swing)
    own = known_yield(scenario)
    whose = f"a {percent(_EXAMPLE_YIELD)} yield" if own is None else f"your {percent(own)}"
    return f"{name or 'As you have set it'}: {whose} may be {say_yield_range(swing, own or _EXAMPLE_YIELD)}"


def illustrate_swing(swing: float, scenario: OfferInputs) -> str:
    """`if 40% usually accept, in a given year it may be 32% to 48%`, with the scenario's own yield if it has one."""
    usual = known_yield(scenario) or _EXAMPLE_YIELD
    return f"if {percent(usual)} usually accept, in a given year it may be {say_yield_range(swing, usual)}"


def state_swing(swing: float, scenario: OfferInputs) -> str:
    """What the figures take for granted about replies."""
    if not swing:
        return INDEPENDENT
    return f"These figures allow for good and bad years: {illustrate_swing(swing, scenario)}. {REPLIES_MOVE_NOTHING}"


def say_fade(fade: float) -> str:
    """`5% of those who are kept waiting are lost each round`."""
    return f"{share(fade)} of those who are kept waiting are lost each round"


def describe_past_counts(scenario: Scenario) -> str:
    """What the counts gave, and whose chance they set. Empty if there are none."""
    counts = scenario.settings.past_counts
    if not counts:
        return ""
    years = past_years(*counts)
    offers, accepted = added_up(years)
    said = [f"{accepted:,} of {offers:,} is a yield of about {percent(counted_chance(counts))}."]
    if len(years) > 1 and past_yield(*counts).swing > past_yield(offers, accepted).swing:
        yields = [year.accepted / year.offers for year in years]
        said.append(
            f"Your years run from {percent(min(yields))} to {percent(max(yields))}, so the counts allow for a wider "
            "swing than their total would."
        )
    sources = count_sources(scenario.roster)
    if sources.usual and scenario.roster.rules.default_chance == counted_chance(counts):
        said.append("Everyone who has no other chance of accepting has that one.")
    if (sources.committee or sources.estimated) and not scenario.settings.chance_shift:
        said.append("The roster's own chances stay. If they are far from this, the Offers page says so.")
    return " ".join(said)


def explain_penalty(scenario: Scenario) -> str:
    """The tip beside the penalty. The scores of a ranked roster are our own, so it is told in people."""
    cost = "What one person too many costs you, in score points."
    if is_ranked(scenario.roster):
        in_people = say_in_people(scenario.roster, scenario.settings.penalty)
        cost = f"How bad one person too many would be. As it is set, that costs {in_people}."
    return (
        f"{cost} A higher penalty means fewer offers and less risk. If you would rather name the risk, set a limit on "
        "it instead."
    )


def say_setting(row: Setting, value: object) -> str:
    """The value of a setting, with all the digits that were typed."""
    return f"{value:,.10g}" if row.kind in (int, float) else row.in_words(value)


def summarise_folded_settings(scenario: Scenario) -> str:
    """The settings that the page folds away, in a line or two, so that none acts unseen."""
    settings = scenario.settings
    said = [f"{LOSSES[settings.loss].label}."] if uses_penalty(settings) else []
    if settings.swing:
        said.append(f"We allow for good and bad years: {illustrate_swing(settings.swing, scenario)}.")
    else:
        said.append(INDEPENDENT)
    if settings.closes:
        said.append(state_calendar(settings))
    elif is_season(settings):
        fading = f", and {say_fade(settings.fade)}" if settings.fade else ""
        said.append(f"The offers go out in {settings.rounds} rounds.")
        said.append(f"We assume that {percent(settings.answer_rate)} reply before the next round{fading}.")
    rules = []
    if areas := seats_in_force(scenario):
        owners = count(len(settings.area_seats), seat_noun(scenario), seat_nouns(scenario))
        rules.append(f"openings for {owners}" if by_adviser(scenario) else f"seats for {count(len(areas), 'area')}")
    if settings.one_per_seat and is_season(settings):
        rules.append("one offer a seat")
    if pins := len(settings.must) + len(settings.never):
        rules.append(count(pins, "pin"))
    for row, value in with_values(settings):
        if not row.own_control and value != row.default:
            rules.append(f"“{row.label}” to {say_setting(row, value)}")
    if rules:
        said.append(f"You have set {listed(rules, len(rules))}.")
    if settings.max_risk is not None:
        said.append(explain_risk_limit(scenario))
    return " ".join(said)
