"""File formats. Each gives grids of text."""

from clearing.reading.forms.detection import documents, grids, unopenable

__all__ = ["documents", "grids", "unopenable"]
