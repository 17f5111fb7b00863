"""Spatial branch and bound over boxes of a few sums, for the gaps that the other stages leave wide."""
