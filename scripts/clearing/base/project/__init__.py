"""The dbt project as Python sees it: where it is, and the inputs and marts that its YAML declares."""
