"""Mirrors the marts and the reports into PostgreSQL."""
