"""The former place of layout.naming, until its importers have moved."""

from clearing.reading.layout.naming import is_leftover, named_inputs

__all__ = ["is_leftover", "named_inputs"]
