"""Save, compare and share."""

from recruit_core.ui.frame import frame, guard
from recruit_core.ui.hosting import sharing
from recruit_core.ui.scenarios import compare, saving, shelf

frame("Scenarios", lists_saved=True)
saved = saving.save_or_share()
shelf.show(saved)
if saved is not None:
    shelf.show_recent()
with guard():
    compare.show(saved or [])
if saved is not None:
    sharing.list_links()
saving.private_key()
