"""The morning's five questions, a module for each."""
