"""The sections of the Offers page."""
