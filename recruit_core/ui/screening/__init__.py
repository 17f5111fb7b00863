"""The sections of the Screening page."""
