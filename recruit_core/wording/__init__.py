"""Every sentence about a plan: the answer, the proof and the reasons. Plans are data, and are put into words here."""
