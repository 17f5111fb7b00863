"""The best policy that keeps the committee's order (docs/rounds.md, "In the committee's order")."""
