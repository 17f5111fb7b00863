"""Harsh and lenient reviewers: who gave which mark, how each leans, and the scores without those leans."""
