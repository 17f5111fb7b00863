"""Save, compare and share."""

from recruit_core.ui.frame import frame, guard
from recruit_core.ui.scenarios import compare, private_key, recent, saving, shared_links, shelf

frame("Scenarios", lists_saved=True)
saved = saving.save_or_share()
shelf.show(saved)
if saved is not None:
    recent.show()
with guard():
    compare.show(saved or [])
if saved is not None:
    shared_links.show()
private_key.show()
