"""One bound a file. Each has a stage that yields what it proves, and a row in `stages.py`."""
