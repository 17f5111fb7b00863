"""The screening of a scenario: its settings, its pool, its problem, its plan and the log of conversations."""
