"""Save, compare and share."""

from recruit_core.ui.frame import frame, guard
from recruit_core.ui.hosting import sharing
from recruit_core.ui.roster import search
from recruit_core.ui.scenarios import compare, saving, shelf

frame("Scenarios", lists_saved=True, advises=False)
saved = saving.save_or_share()
shelf.show(saved)
if saved is not None:
    shelf.show_recent()
if not search.is_open():
    with guard():
        compare.show(saved or [])
if saved is not None:
    sharing.list_links()
saving.private_key()
