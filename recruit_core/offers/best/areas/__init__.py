"""The best slate with seats per area. docs/solver.md is the map, and docs/proof.md the argument."""
