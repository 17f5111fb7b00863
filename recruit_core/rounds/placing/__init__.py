"""Seasons in which people have a choice of areas, so that each offer is placed when it is made."""
