"""Lands input files, runs the dbt project on them and publishes the marts."""
