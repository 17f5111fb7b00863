"""Monotone submodular set functions, each able to work on many sets at once."""
