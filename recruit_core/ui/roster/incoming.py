"""Reading an upload: as an update of the open roster, or in its place."""

from dataclasses import asdict, replace
from typing import Any

from recruit_core.errors import RecruitError
from recruit_core.reports.save_file.copies import what_it_lacks
from recruit_core.reports.save_file.opening import draft_in, is_saved, scenario_for
from recruit_core.reports.save_file.updating import draft_update
from recruit_core.roster.formats import File
from recruit_core.roster.rules import laid_over
from recruit_core.ui import state
from recruit_core.ui.roster import draft
from recruit_core.ui.roster.draft import Draft, Purpose, Upload


def receive(file: File) -> None:
    """Propose an update if the file would cost the open roster anything; else use it if it can be used."""
    now = state.current()
    upload = Upload(file, now, updates=False if now.is_sample and not is_saved(file) else None)
    if is_saved(file):
        lacks = what_it_lacks(scenario_for(file, draft_in(file)), now)
        upload = replace(upload, lacks=tuple(lacks), updates=None if lacks else False)
    _read(upload)


def settle(updates: bool) -> None:
    """Take the proposed update, or let the file replace the roster."""
    if upload := draft.last_upload():
        _read(replace(upload, updates=updates))


def read_again(**choices: Any) -> None:
    """Read the latest upload with another sheet, header row or encoding. The meanings given since are kept."""
    if upload := draft.last_upload():
        rules = asdict(draft.in_hand().rules) if draft.is_from(draft.in_hand(), upload) else {}
        _read(replace(upload, choices=laid_over(upload.choices | rules, choices)))


def _read(upload: Upload) -> None:
    file = upload.file
    upload = replace(upload, proposal=None)
    draft.remember(upload)
    try:
        update = None if upload.updates is False else draft_update(upload.before, file, **upload.choices)
        if update and upload.updates is None:
            draft.discard()
            draft.remember(replace(upload, proposal=update))
            return
        roster = update.scenario.roster if update else draft_in(file, **upload.choices)
        draft.remember(replace(upload, questions=roster.memory.questions))
        draft.propose(roster, Purpose.UPDATE if update else Purpose.FILE, upload.before.roster)
    except RecruitError as error:
        draft.hold(Draft(file.name, error, purpose=Purpose.FILE))
