"""The download as it came, the record of what the chair did, and the one function that puts the two together."""
