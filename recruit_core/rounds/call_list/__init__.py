"""One ordered list, or one for each area, and how far down it to go in each round (docs/rounds.md)."""
