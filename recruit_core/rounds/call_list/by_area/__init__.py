"""A list for each area, and how far down each to go. docs/rounds.md describes the method."""
