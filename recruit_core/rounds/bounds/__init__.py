"""Upper bounds on what any policy earns, one a file (docs/rounds.md, "The bounds")."""
