"""Reads files as people save them into typed Parquet. docs/files.md says what is accepted."""

from clearing.reading.delivery import Delivery, Part, inputs_named_in, list_files, read_delivery
from clearing.reading.text_tables import TextTable, read_text_tables

__all__ = ["Delivery", "Part", "TextTable", "inputs_named_in", "list_files", "read_delivery", "read_text_tables"]
