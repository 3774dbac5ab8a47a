"""The Great Expectations gate between landing and dbt. `worker` runs it in a process of its own."""
