"""Runs the quality gate and dbt on a window, out of the readers' sight."""
