"""The parts of the manual, and the one YAML file, that are made from the dbt project: `make docs`."""
