"""A scenario's offers under a fixed budget: the plan, its wording and its workbook."""
