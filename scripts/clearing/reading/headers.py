"""The former place of layout.headers, until its importers have moved."""

from clearing.reading.layout.headers import SIDES, has_sides

__all__ = ["SIDES", "has_sides"]
