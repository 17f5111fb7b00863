"""Cells to typed values: one module for each kind of column."""
