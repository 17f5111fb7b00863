"""The store under its other public name. It lives in `recruit_core.store`."""

from recruit_core.store import *  # noqa: F403
from recruit_core.store import __all__ as __all__
