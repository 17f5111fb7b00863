"""Primal heuristics. They only propose slates, so no proof rests on anything here."""
