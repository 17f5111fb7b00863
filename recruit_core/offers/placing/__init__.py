"""Choosing, with `eligible`, both whom to ask and for which area (docs/solver.md, "Advisers")."""
