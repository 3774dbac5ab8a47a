"""The exchange's own files. docs/exchange-files.md says which input each of their columns becomes."""
