"""What leaves the product as a file or a table: the working copy, the dean's report, JSON and tables."""
