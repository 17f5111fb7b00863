"""Those to whom the seats belong: their names in cells, the spellings of each, and their table of openings."""
