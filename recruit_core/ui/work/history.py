"""Undo and redo. Each run of a page notes what changed since the last, so no control has to."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

import streamlit as st

from recruit_core.roster.model import is_same_version
from recruit_core.scenario import Scenario
from recruit_core.scenario.naming import what_is_open
from recruit_core.scenario.offers.assumptions import on_the_day
from recruit_core.ui import inbox, state, text
from recruit_core.ui.roster import draft
from recruit_core.wording.undo import CHANGING, name_step

MOST_STEPS = 50
MOST_FILES = 5
"""Steps share most of a roster, but each upload has its own, and its file."""

KEY = "work-history"
_LONGEST_LABEL = 44


@dataclass(frozen=True)
class Moment:
    """All that an undo brings back."""

    scenario: Scenario
    work: state.OpenWork
    waiting: draft.Draft | None
    upload: draft.Upload | None


Step = tuple[str, Moment]
"""What was changed, and the moment on the other side of that change."""


@dataclass
class UndoStack:
    """`sliding` is the last step's label for as long as more of the same may join it."""

    now: Moment
    past: list[Step] = field(default_factory=list)
    future: list[Step] = field(default_factory=list)
    sliding: str = ""


def record() -> None:
    """Note any change. One slider that is moved several times in a row makes one step."""
    now = _now()
    history = _history()
    if now.upload and now.upload.proposal:
        return
    if label := _label(history.now, now):
        if label != history.sliding:
            history.past.append((label, _light(history.now)))
        history.future.clear()
        history.sliding = label if label.startswith(CHANGING) else ""
        if history.sliding and history.past[-1][1].scenario == now.scenario:
            history.past.pop()
            history.sliding = ""
        while len(history.past) > MOST_STEPS or _files_in(history.past) > MOST_FILES:
            del history.past[0]
    history.now = now


def move_to_today() -> bool:
    """Bring a plan by date to the real day, which is no step to undo. Returns whether that changed it.

    A copy of a link stays on the sender's day, so that it shows the plan that they saw.
    """
    scenario = state.current()
    moved = scenario if state.work().link_id else on_the_day(scenario, text.today())
    if moved is scenario:
        return False
    state.update(moved)
    _history().now = replace(_history().now, scenario=state.current())
    return True


def forget() -> None:
    """Start again from the present."""
    st.session_state.pop(KEY, None)


def forget_work(work_ids: Collection[str]) -> None:
    """Let no step lead to this work, which has been erased. The steps between other work stay."""
    before = _history()
    now = _now()
    past: list[Step] = []
    following = now
    skipped = before.now.work.id in work_ids
    for label, moment in reversed(before.past):
        if moment.work.id in work_ids:
            skipped = True
            continue
        # A step that led to the erased work was named after it.
        past.insert(0, (_label(moment, following) if skipped else label, moment))
        following = moment
        skipped = False
    future = [(label, moment) for label, moment in before.future if moment.work.id not in work_ids]
    st.session_state[KEY] = UndoStack(now, [step for step in past if step[0]], future)


def buttons() -> None:
    """Undo and Redo, when there is something for them to do."""
    history = _history()
    if history.past:
        label = history.past[-1][0]
        shown = label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"
        st.button(
            text.escape(f"Undo {shown}"),
            key="undo",
            type="tertiary",
            icon=":material/undo:",
            on_click=inbox.later(_move, back=True),
        )
    if history.future:
        tip = text.escape(f"Redo {history.future[-1][0]}")
        st.button(
            "Redo",
            key="redo",
            type="tertiary",
            icon=":material/redo:",
            help=tip,
            on_click=inbox.later(_move, back=False),
        )


def _move(back: bool) -> None:
    # The history is replaced and not changed, so that an undo which is cut short can start again.
    history = replace(_history(), past=list(_history().past), future=list(_history().future))
    source, other = (history.past, history.future) if back else (history.future, history.past)
    if not source:
        return
    label, moment = source.pop()
    other.append((label, _light(history.now)))
    if moment.upload is not draft.last_upload():
        state.clear_inputs()
    roster = state.current().roster
    is_same = is_same_version(moment.scenario.roster, roster)
    state.start(replace(moment.scenario, roster=roster) if is_same else moment.scenario, moment.work)
    draft.restore(moment.waiting, moment.upload)
    st.session_state[KEY] = replace(history, now=_now(), sliding="")


def _label(before: Moment, after: Moment) -> str:
    if after.work is not before.work:
        if after.work.to_be_had_again and not after.work.link:
            return "closing your work"
        return "opening a sample" if after.work.sample else f"opening {what_is_open(after.scenario)}"
    if after.upload and after.upload is not before.upload and (after.waiting or after.scenario != before.scenario):
        again = before.upload and before.upload.file is after.upload.file
        return "reading the file again" if again else f"uploading {after.upload.file.name or 'the file'}"
    if after.scenario != before.scenario:
        return name_step(before.scenario, after.scenario)
    if after.waiting is before.waiting:
        return ""
    return "your edit" if after.waiting else "going back"


def _files_in(steps: list[Step]) -> int:
    return len({(moment.work, moment.upload and id(moment.upload.file)) for _, moment in steps})


def _light(moment: Moment) -> Moment:
    """A copy of a roster shares its cells, and leaves behind all that was worked out from them."""
    waiting = moment.waiting
    if waiting and waiting.roster is not None:
        waiting = replace(waiting, roster=replace(waiting.roster))
    return replace(moment, scenario=replace(moment.scenario, roster=replace(moment.scenario.roster)), waiting=waiting)


def _now() -> Moment:
    return Moment(state.current(), state.work(), draft.waiting(), draft.last_upload())


def _history() -> UndoStack:
    history: UndoStack = st.session_state.setdefault(KEY, UndoStack(_now()))
    return history
