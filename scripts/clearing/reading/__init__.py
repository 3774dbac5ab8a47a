"""Reads files as people save them into typed Parquet. docs/files.md says what is accepted."""

from clearing.reading.delivery import Delivery, Part, inputs_named_in, list_files, read_delivery

__all__ = ["Delivery", "Part", "inputs_named_in", "list_files", "read_delivery"]
