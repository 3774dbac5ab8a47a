"""Reads the inputs from a PostgreSQL database."""
