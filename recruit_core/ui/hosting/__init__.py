"""What changes when other people can reach the app: the gate, links and limits."""

from recruit_core.ui.hosting.gate import admit
from recruit_core.ui.hosting.links import open_link, share_controls
from recruit_core.ui.hosting.work import limits

__all__ = ["admit", "limits", "open_link", "share_controls"]
