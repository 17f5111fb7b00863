"""The budget of a scenario: its settings, its problem and its plan."""
