"""The report for the dean: what it will hold, a way to change that, and the download."""

from dataclasses import dataclass, replace

import streamlit as st

from recruit_core.phrases import listed
from recruit_core.reports.dean import columns_to_tick, export_report, usual_title
from recruit_core.scenario import Plan
from recruit_core.scenario.naming import file_name
from recruit_core.scenario.offers.passing import check_order
from recruit_core.store import LONGEST_NAME
from recruit_core.ui import inbox, planner, state, text
from recruit_core.ui.export import download_button
from recruit_core.ui.text import today
from recruit_core.wording.offers.order_kept import judge_order, list_departures

_CHOICES = "report-choices"


@dataclass(frozen=True)
class Choices:
    """They hold for one piece of `work`, so that nothing ticked for one roster is sent from another.

    A typed `title` becomes the plan's name, and holds only while it is that, so that an undo takes it off the report.
    """

    work: str
    title: str | None = None
    waitlist: bool = False
    log: bool = False
    columns: tuple[str, ...] = ()
    changing: bool = False


def show(plan: Plan) -> None:
    """The form and the download are never in view together, or a quick click would send what was just changed."""
    chosen = _choices()
    headers = columns_to_tick(plan.scenario.roster)
    usual = state.cached("report title", plan.scenario.name, lambda: usual_title(plan))
    title = plan.scenario.name if chosen.title == plan.scenario.name else usual
    columns = [header for header in chosen.columns if header in headers]
    with st.popover("Report for the dean", icon=":material/description:", type="primary"), st.container(width=400):
        if chosen.changing:
            _form(title, chosen, columns, headers)
        else:
            _download(plan, title, chosen, columns)


def _download(plan: Plan, title: str, chosen: Choices, columns: list[str]) -> None:
    added = ["the top of the waitlist"] if chosen.waitlist else []
    if chosen.log:
        added.append("the log, which names those who declined too")
    added += [f"the column “{header}”" for header in columns]
    more = f"You added {listed(added, len(added))}." if added else "It names nobody else, and has no scores or notes."
    st.markdown(f"**{text.escape(title or 'Offers')}**")
    text.sentence(
        f"The offers by name, the worst case, the risk and whose figures they rest on, ready to print. {more}"
    )
    # A reason may hold more than a name, so the chair sees it as the dean will.
    check = check_order(plan)
    text.caption("\n".join([f"It says: {judge_order(plan, check)}", *list_departures(plan, check)]))
    day = plan.scenario.settings.today or today()
    whole = planner.whole_plan_later(plan)
    with st.container(horizontal=True):
        download_button(
            lambda: export_report(
                plan.scenario, whole(), title=title, waitlist=chosen.waitlist, columns=columns, day=day, log=chosen.log
            ),
            file_name(title, "report", day),
            key="report",
            label="Download the report",
            primary=True,
        )
        st.button(
            "Rename or add",
            on_click=inbox.later(st.session_state.update, {_CHOICES: replace(_choices(), changing=True)}),
        )


def _form(title: str, chosen: Choices, columns: list[str], headers: list[str]) -> None:
    with st.form("report-form", border=False):
        st.text_input("Name of the search", title, max_chars=LONGEST_NAME, key=_title_key(title))
        st.checkbox("Add the top of the waitlist", chosen.waitlist, key="report-waitlist")
        st.checkbox("Add the log of offers and replies", chosen.log, key="report-log")
        st.multiselect("Add columns", headers, columns, key="report-columns", placeholder="None", select_all=False)
        st.form_submit_button("Done", type="primary", on_click=inbox.later(_choose, title))


def _choose(old_title: str) -> None:
    title = st.session_state[_title_key(old_title)].strip()
    chosen = replace(
        _choices(),
        waitlist=st.session_state["report-waitlist"],
        log=st.session_state["report-log"],
        columns=tuple(st.session_state["report-columns"]),
        changing=False,
    )
    if title != old_title:
        chosen = replace(chosen, title=title)
        state.update(replace(state.current(), name=title))
    st.session_state[_CHOICES] = chosen


def _title_key(title: str) -> str:
    """An open form would otherwise keep a name that has been undone."""
    return f"report-title-{hash(title):x}"


def _choices() -> Choices:
    chosen: Choices | None = st.session_state.get(_CHOICES)
    return chosen if chosen and chosen.work == state.work().id else Choices(state.work().id)
