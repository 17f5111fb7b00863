"""The solver for a swing, and for a limit on the chance of going over. docs/solver.md shows its stages."""
