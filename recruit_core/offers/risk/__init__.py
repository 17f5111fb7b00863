"""A limit on the chance of going over: the penalty that it implies, and the frontier of worth against risk."""
