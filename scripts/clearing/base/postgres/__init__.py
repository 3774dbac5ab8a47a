"""Connections to PostgreSQL, for the reader and the mirror. No message shows a password."""
