"""The sheets of the working copy, which shows the plan and is the save file too."""
