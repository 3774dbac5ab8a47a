"""Lands input files, runs the dbt project on them and publishes the marts."""

__version__ = "0.2.0"
