"""The best slate, with a proof or a certified gap. Start at `solver.py`; docs/solver.md has the map and the proof."""
