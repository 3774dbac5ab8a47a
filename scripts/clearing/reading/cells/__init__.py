"""The text of a cell, turned into a declared type: exactly, or not at all."""
