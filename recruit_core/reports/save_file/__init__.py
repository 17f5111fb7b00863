"""The hidden sheet that saves a scenario, and opening or updating a scenario from a file."""
