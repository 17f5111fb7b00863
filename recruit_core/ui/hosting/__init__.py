"""What changes when other people can reach the app: the gate, links and limits."""

from recruit_core.ui.hosting.account import controls as account_controls
from recruit_core.ui.hosting.gate import admit
from recruit_core.ui.hosting.links import open_link
from recruit_core.ui.hosting.sharing import share_controls
from recruit_core.ui.hosting.visitor import tell_a_guest
from recruit_core.ui.work_limits import limits

__all__ = ["account_controls", "admit", "limits", "open_link", "share_controls", "tell_a_guest"]
