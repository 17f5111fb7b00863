"""The parts of the bound on boxes (docs/solver.md, "Boxes")."""
