"""The questions about a new search, as one form: its kind and closing date, the seats, going over, and past offers."""

import streamlit as st

from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.scenario.offers.assumptions import PRESETS, counted_chance
from recruit_core.scenario.offers.calendar import refuse_past_date
from recruit_core.scenario.search import GoingOver, SearchAnswers, must_ask, usual_close, with_answers
from recruit_core.ui import inbox, navigation, past_counts, state, text
from recruit_core.ui.closed_seasons import ClosedSeason
from recruit_core.ui.roster import draft, last_season, past_seasons, search_openings, usual_chance
from recruit_core.wording import search as words
from recruit_core.wording.offers.closing import say_history_used
from recruit_core.wording.offers.openings_table import say_openings_read

MOST_SEATS = 10_000

_FORM = "search"
_KEYS = {words.KIND: "search-kind", words.SEATS: "search-seats", words.GOING_OVER: "search-going-over"}
_CLOSES = "search-closes"
_ABOUT = "search-about"
_JUST_SENT = "search-sent"
_TO_THE_TOP = "<script>document.querySelector('[data-testid=stMain]').scrollTo(0, 0)</script>"

QUESTIONS = len([*_KEYS, _CLOSES])
"""How many there are, for a roster that has its chances."""


def is_open() -> bool:
    """Whether the open plan waits for the answers. The reader of a link could not know them, and is never asked."""
    return must_ask(state.current()) and not state.work().link_id


def remind() -> None:
    """Point to the questions, from a page that is of use without a plan."""
    with st.container():
        if is_open() and not draft.lacking_chances():
            text.info("There is no plan for this roster until you have given the seats.")
            navigation.link("Offers", "Answer the questions on the Offers page")


def scroll_to_the_answer() -> None:
    """Show the top of the page, once. The form's button is at its foot, and the browser would stay there."""
    if st.session_state.pop(_JUST_SENT, False):
        st.html(_TO_THE_TOP, unsafe_allow_javascript=True)


def form(lacking_chances: Roster | None) -> None:
    """Ask all of them. For a roster that is `lacking_chances`, the question about past offers gives those too."""
    kinds = [*PRESETS, words.ONE_BATCH]
    roster = state.current().roster if lacking_chances is None else lacking_chances
    seats_by = search_openings.columns_to_offer(roster)
    with st.form(_FORM):
        left, right = st.columns(2, gap="medium")
        with left:
            st.radio(words.KIND, kinds, None, key=_KEYS[words.KIND], captions=list(map(words.describe_kind, kinds)))
            st.number_input(
                words.SEATS,
                1,
                MOST_SEATS,
                None,
                key=_KEYS[words.SEATS],
                placeholder="Or give the openings below" if seats_by else "Count any who have accepted",
                width=320,
            )
        with right:
            st.radio(
                words.GOING_OVER,
                list(words.GOING_OVER_ANSWERS.values()),
                None,
                key=_KEYS[words.GOING_OVER],
                captions=list(map(words.describe_going_over, words.GOING_OVER_ANSWERS)),
            )
            st.date_input(words.CLOSES, None, key=_CLOSES, help=words.CLOSES_IS_FOR, width=320)
        with st.container():
            search_openings.ask(seats_by)
        with st.container():
            seasons = last_season.offer_closed_seasons()
        areas: dict[str, str] = {}
        if lacking_chances is None:
            with st.expander("Past offers and acceptances, if you have the counts", type="compact"):
                st.caption(words.COUNTS_AS_A_CHECK)
                rows = past_counts.draw_rows(_FORM)
                last_season.offer_upload()
        else:
            rows, areas = _ask_for_chances(lacking_chances)
        with st.container():
            inbox.show_refusal(_FORM)
        st.form_submit_button(
            "Show the plan", type="primary", on_click=inbox.later_in(_FORM, _submit, rows, areas, seasons, seats_by)
        )


def _ask_for_chances(roster: Roster) -> tuple[past_counts.Rows, dict[str, str]]:
    """One question, answered roughly or by counts. Returns the rows of the counts, and the keys of the areas' rates."""
    st.pills(words.PAST_OFFERS, list(usual_chance.TENTHS), key=_ABOUT)
    with st.expander("Better: give the counts, year by year", type="compact"):
        st.caption(words.COUNTS_AS_CHANCES)
        rows = past_counts.draw_rows(_FORM)
        last_season.offer_upload()
    if not usual_chance.areas_of(roster):
        return rows, {}
    with st.expander(usual_chance.BY_AREA, bool(roster.rules.area_chances), type="compact"):
        st.caption("An area that you leave empty takes your answer above.")
        areas = usual_chance.draw_areas(roster)
    with st.container():
        usual_chance.warn_of_gaps(roster)
    return rows, areas


def _submit(
    rows: past_counts.Rows, areas: dict[str, str], seasons: list[ClosedSeason], seats_by: tuple[str, ...]
) -> None:
    """Everything is read before anything is changed, so that a refusal leaves the screen as it was."""
    given = {question: st.session_state.get(key) for question, key in _KEYS.items()}
    openings = search_openings.read(seats_by)
    optional = [words.SEATS] if openings else []
    missing = [question for question, answer in given.items() if answer is None and question not in optional]
    history = last_season.read_choice(seasons)
    typed = past_counts.read_rows(rows)
    if history and typed:
        raise InvalidInput(
            "The history gives the past counts, and you typed some too. Empty the boxes, or leave it out."
        )
    counts = history.past.counts if history else typed
    chance = counted_chance(counts) if counts else usual_chance.TENTHS.get(st.session_state.get(_ABOUT, ""))
    by_area = usual_chance.read_areas(areas)
    if draft.lacking_chances() and chance is None and not by_area:
        missing.append(words.PAST_OFFERS)
    kind = next((label for label in PRESETS if label == given[words.KIND]), None)
    closes = kind and (st.session_state.get(_CLOSES) or usual_close(kind, text.today()))
    if kind and not closes:
        missing.append(words.CLOSES)
    if missing:
        raise InvalidInput(words.ask_for_the_rest(missing))
    answers = SearchAnswers(
        kind=kind,
        seats=st.session_state[_KEYS[words.SEATS]],
        going_over=next(answer for answer in GoingOver if words.GOING_OVER_ANSWERS[answer] == given[words.GOING_OVER]),
        past_counts=counts,
        closes=closes or None,
        seats_by=seats_by,
        openings=openings,
    )
    if closes:
        refuse_past_date(closes, text.today())
    if draft.lacking_chances():
        usual_chance.use(default_chance=chance, area_chances=by_area)
        if draft.waiting():
            return
    if is_open():
        state.update(with_answers(state.current(), answers, text.today()))
        said = words.say_what_was_set(state.current().settings)
        if openings:
            said += f"\n{say_openings_read(state.current())}"
        if history:
            past_seasons.keep_history(history.file)
            said += f"\n{say_history_used(history.past)} The Roster page can estimate each person's chance from it."
        state.announce(said, warn=bool(history and history.past.deferred))
        st.session_state[_JUST_SENT] = True
