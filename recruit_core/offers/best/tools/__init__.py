"""The mathematics that the bounds are built from. Nothing here knows of the search."""
