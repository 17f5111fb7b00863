"""Keeping the open scenario as it changes, bringing it back, and undoing changes to it."""
