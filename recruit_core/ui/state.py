"""One visitor's scenario, the widgets that edit it, the news about it, and results that are worth keeping."""

import uuid
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from recruit_core.methods import Progress
from recruit_core.offers.problem import IN_ORDER
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.model import noted
from recruit_core.scenario.offers import planning
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.plan import score_own_slate, solver_of, with_own_score
from recruit_core.scenario.offers.planning import solver_for
from recruit_core.scenario.offers.slate import FoundInOrder
from recruit_core.scenario.offers.solvers import BATCH, Solver
from recruit_core.scenario.offers.unsent import must_hold_still
from recruit_core.store.kept import Version
from recruit_core.store.links import Shared, id_of_link
from recruit_core.store.schema import copy_id, link_behind
from recruit_core.ui import inbox, text
from recruit_core.ui.deployment import limits
from recruit_core.ui.progress import QUIET_SECONDS, Turns, WhenSlow, progress_bar

T = TypeVar("T")

CACHE_ENTRIES = 48
_TURNS = Turns(longest=1.5)
_PLAN = "plan"
_FOUND = "found-in-order"
_NOTICE = "work-notice"


@dataclass(eq=False)
class OpenWork:
    """One thing that was opened, through all its changes. It is kept under its `id`.

    Attributes:
        to_be_had_again: The scenario that a reload gives anyway, which is the first sample or a link's.
        sample: The sample as it was opened, if it is one.
        link: The token that it came from, if this tab knows it.
        shared: What that link opens.
        check_link: Raises a `StoreError` once that link has ended. It needs no session, so a download can call it.
        stored: What the store had when this tab last looked.
    """

    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    to_be_had_again: Scenario | None = None
    sample: Scenario | None = None
    link: str = field(default="", repr=False)
    shared: Shared | None = None
    check_link: Callable[[], None] | None = None
    stored: Version | None = None

    @classmethod
    def for_link(cls, token: str) -> "OpenWork":
        """A reader's copy of what a link opens."""
        return cls(link=token).successor()

    @property
    def link_id(self) -> str:
        """The ID of the link that it is a copy of; empty if it is none."""
        return id_of_link(self.link.strip()) if self.link else link_behind(self.id)

    def successor(self) -> "OpenWork":
        """Other work that is made from this, and so is bound by the same link."""
        made = replace(self, sample=None)
        made.part()
        return made

    def part(self) -> None:
        """Go on under a new ID, and leave what is stored as it is."""
        fresh = uuid.uuid4().hex
        self.id = copy_id(self.link_id, fresh) if self.link_id else fresh
        self.stored = None
        self.to_be_had_again = None


def has_begun() -> bool:
    """Whether this session has a scenario yet."""
    return "scenario" in st.session_state


def current() -> Scenario:
    """The scenario that every page works on; the faculty sample until something else is opened."""
    if not has_begun():
        start_afresh()
    scenario: Scenario = st.session_state["scenario"]
    return scenario


def work() -> OpenWork:
    """The work that the current scenario is the latest version of."""
    scenario = current()
    if "work" not in st.session_state:
        st.session_state["work"] = OpenWork(to_be_had_again=scenario)
    found: OpenWork = st.session_state["work"]
    return found


def start(scenario: Scenario, as_work: OpenWork | None = None) -> None:
    """Open something else. What was open stays kept as it is."""
    update(scenario)
    st.session_state["work"] = as_work or OpenWork()


def start_afresh() -> None:
    """Open the first sample, which no limit may refuse."""
    forget_results()
    st.session_state["scenario"] = sample = as_new_plan(Scenario.for_sample())
    st.session_state["work"] = OpenWork(to_be_had_again=sample)


def input_key(name: str) -> str:
    """The key of a widget that holds a file or a roster's text, which only a new key can empty."""
    return f"{name}{st.session_state.get('input-edition', '')}"


def clear_inputs() -> None:
    """Empty the widgets whose keys come from `input_key`."""
    st.session_state["input-edition"] = st.session_state.get("input-edition", 0) + 1


def update(scenario: Scenario) -> None:
    """Make this the current scenario, within the server's limits. Another roster's results are forgotten."""
    limits().check(scenario)
    before = st.session_state.get("scenario")
    is_same_roster = before is not None and before.roster is scenario.roster
    scenario = noted(scenario).with_settings(effort=min(scenario.settings.effort, limits().effort))
    if not is_same_roster:
        forget_results()
    st.session_state["scenario"] = replace(scenario, compare=True)


def changing(change: Callable[[Scenario], Scenario]) -> Callable[[], None]:
    """A widget's callback, which makes `change(scenario)` current."""
    return inbox.later(lambda: update(change(current())))


def bound(
    widget: Callable[..., Any],
    label: str,
    value: T,
    apply: Callable[[Scenario, Any], Scenario],
    *,
    key: str,
    may_be_empty: bool = False,
    **options: Any,
) -> None:
    """Draw a widget that shows `value` and, when changed, makes `apply(scenario, new value)` current.

    The scenario is the only record, so nothing is lost on a page switch or left stale by an upload. A number box
    that `may_be_empty` gives None when it is emptied.
    """

    def changed(scenario: Scenario) -> Scenario:
        return apply(scenario, st.session_state[key]) if key in st.session_state else scenario

    # A value that is written here goes to the browser, and would undo a click that was made while it was on its way.
    # So it is written only if the widget shows another. A box can be emptied only if it starts empty.
    if (may_be_empty and value is not None) or st.session_state.get(key, value) != value:
        st.session_state[key] = value
    start = {"value": None} if may_be_empty else _starting_at(widget, value, options.get("options"))
    widget(label, key=key, on_change=changing(changed), **start, **options)


def _starting_at(widget: Callable[..., Any], value: object, choices: list[Any] | None) -> dict[str, Any]:
    """The keyword under which this kind of widget takes the value that it first shows."""
    if choices is None:
        return {"value": value}
    return {"index": choices.index(value)} if widget.__name__ == "selectbox" else {"default": value}


def editor_key(name: str, shown: object) -> str:
    """A key under which an editor keeps its edits, and its place, until something else changes what is `shown`."""
    if st.session_state.get(f"{name}-shown") != shown:
        edited(name, shown)
        st.session_state[f"{name}-edition"] = st.session_state.get(f"{name}-edition", 0) + 1
    return f"{name}-{st.session_state[f'{name}-edition']}"


def edited(name: str, shown: object) -> None:
    """Record what an editor shows after a change of its own."""
    st.session_state[f"{name}-shown"] = shown


def cached(name: str, key: Hashable, compute: Callable[[], T]) -> T:
    """`compute()`, remembered for this visitor and this roster. `key` must hold all else that it reads."""
    cache = _cache()
    entry = (name, key)
    if entry not in cache:
        with _TURNS.turn():
            cache[entry] = compute()
        if len(cache) > CACHE_ENTRIES:
            cache.popitem(last=False)
    cache.move_to_end(entry)
    found: T = cache[entry]
    return found


def cached_with_bar(label: str, key: Hashable, compute: Callable[[Progress], T], delay: float = QUIET_SECONDS) -> T:
    """`compute(progress)`, `cached` under the `label` of the bar that shows its progress after `delay` seconds."""
    with progress_bar(label, delay) as progress:
        return cached(label, key, lambda: compute(progress))


def forget_results() -> None:
    """Let go of all that `cached` remembers."""
    st.session_state.pop("cache", None)
    st.session_state.pop(_FOUND, None)


def _cache() -> OrderedDict[Hashable, Any]:
    cache: OrderedDict[Hashable, Any] = st.session_state.setdefault("cache", OrderedDict())
    return cache


def plan(scenario: Scenario | None = None, early: Callable[[Plan], None] | None = None) -> Plan:
    """The plan of the current scenario, or of another for the same roster, with every method.

    Choosing a slate solves nothing again, nor does ticking one in a single batch. `early` may be given a first plan
    while a slow search for the best goes on.
    """
    scenario = scenario or current()
    return _solve(solver_for(scenario), scenario, early)


def chosen_plan(early: Callable[[Plan], None] | None = None) -> Plan:
    """The current plan, as soon as can be. One in the committee's order may come without the other methods."""
    scenario = current()
    solver = solver_for(scenario)
    if scenario.method != IN_ORDER or (_PLAN, _key_of(solver, scenario)) in _cache():
        return plan(early=early)
    return _solve(solver, scenario, is_alone=True)


def batch_plan(scenario: Scenario | None = None) -> Plan:
    """The round under way, planned as if it were the last."""
    return _solve(BATCH, scenario or current())


def whole_plan_later(shown: Plan) -> Callable[[], Plan]:
    """For a download, which cannot read session state: gives the plan that is `shown`, with every method."""
    if len(shown.solved) > 1:
        return lambda: shown
    cache = _cache()
    entry = (_PLAN, _key_of(solver_of(shown), shown.scenario))
    return lambda: planning.plan_for(shown.scenario, cache.get(entry))


def _key_of(solver: Solver, scenario: Scenario, is_alone: bool = False) -> Hashable:
    return solver.noun, plan_key(scenario), must_hold_still(scenario), is_alone


def _solve(
    solver: Solver, scenario: Scenario, early: Callable[[Plan], None] | None = None, *, is_alone: bool = False
) -> Plan:
    """The plan by one family of methods: by all of them or, if it `is_alone`, only in the committee's order."""
    key = _key_of(solver, scenario)
    with progress_bar("Working out the plan…" if is_alone else "Trying every method…") as progress:
        first = WhenSlow(early, progress)

        def search() -> Plan:
            kept_for, found = st.session_state.get(_FOUND, (None, None))
            found = found if kept_for == key else FoundInOrder()
            st.session_state[_FOUND] = (key, found)
            made = planning.plan_with(solver, replace(scenario, compare=not is_alone), first.report, first.hold, found)
            if not is_alone:
                st.session_state.pop(_FOUND, None)
            return made

        shown = replace(cached(_PLAN, _key_of(solver, scenario, is_alone), search), scenario=scenario)
        if solver == BATCH:
            return shown
        own = cached("own", (key, scenario.own_slate, scenario.fallback), partial(score_own_slate, shown, progress))
    return with_own_score(shown, own)


def announce(words: str, *, warn: bool = False) -> None:
    """Say this under the title for as long as the scenario stays as it is now, or as it is about to be opened."""
    st.session_state[_NOTICE] = (current() if has_begun() else None, words, warn)


def show_announcement() -> None:
    """What was announced, if it still holds."""
    about, words, warn = st.session_state.pop(_NOTICE, (None, "", False))
    if words and (about is None or about is current()):
        announce(words, warn=warn)
        (text.warning if warn else text.caption)(words)
