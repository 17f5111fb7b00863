"""The sections of the Roster page."""
