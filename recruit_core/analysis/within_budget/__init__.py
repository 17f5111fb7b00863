"""The offers problem under a budget too (docs/proof.md, "Seats and a budget together")."""
