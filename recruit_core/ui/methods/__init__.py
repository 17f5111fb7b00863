"""The sections of the Methods page."""
