"""The best slate that keeps the committee's order (docs/methods.md, "In the committee's order")."""
