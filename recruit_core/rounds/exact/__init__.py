"""The optimal policy of a small season, by backward induction (docs/rounds.md, "The exact programme")."""
