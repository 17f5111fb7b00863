"""Opening a shared link, and the Share button."""


def open_link() -> None:
    """Make the scenario behind the address bar's link the visitor's own copy."""


def share_controls() -> None:
    """The Share button for the current scenario."""
