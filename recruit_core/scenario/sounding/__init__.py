"""Sounding out a scenario's candidates: the screening library in the roster's names and the chair's words."""
