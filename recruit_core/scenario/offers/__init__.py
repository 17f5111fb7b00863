"""The offers of a scenario, as data: its settings, its problem, the plan, and the questions asked of the plan."""
