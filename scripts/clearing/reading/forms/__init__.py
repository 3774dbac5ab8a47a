"""File formats. Each gives grids of text."""

from clearing.reading.forms.archives import documents
from clearing.reading.forms.detection import grids, unopenable

__all__ = ["documents", "grids", "unopenable"]
