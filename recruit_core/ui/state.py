"""One visitor's scenario, the widgets that edit it, the news about it, and results that are worth keeping."""

import uuid
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from recruit_core.methods import Progress
from recruit_core.scenario import Scenario
from recruit_core.scenario.model import noted
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.store.kept import Version
from recruit_core.store.links import Shared, id_of_link
from recruit_core.store.schema import copy_id, link_behind
from recruit_core.ui import inbox, text
from recruit_core.ui.deployment import limits
from recruit_core.ui.progress import QUIET_SECONDS, Turns, progress_bar

T = TypeVar("T")

CACHE_ENTRIES = 48
_TURNS = Turns(longest=1.5)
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
    cache = results()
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


def results() -> OrderedDict[Hashable, Any]:
    """All that `cached` remembers, by name and key."""
    cache: OrderedDict[Hashable, Any] = st.session_state.setdefault("cache", OrderedDict())
    return cache


def announce(words: str, *, warn: bool = False) -> None:
    """Say this under the title for as long as the scenario stays as it is now, or as it is about to be opened."""
    st.session_state[_NOTICE] = (current() if has_begun() else None, words, warn)


def show_announcement() -> None:
    """What was announced, if it still holds."""
    about, words, warn = st.session_state.pop(_NOTICE, (None, "", False))
    if words and (about is None or about is current()):
        announce(words, warn=warn)
        (text.warning if warn else text.caption)(words)
