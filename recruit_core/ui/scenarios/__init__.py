"""The sections of the Scenarios page."""
