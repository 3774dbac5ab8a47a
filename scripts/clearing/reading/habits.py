"""The former place of cells.habits, until its importers have moved."""

from clearing.reading.cells.habits import Habits

__all__ = ["Habits"]
