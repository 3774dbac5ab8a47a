"""Working with DuckDB outside dbt: safe SQL text, and scratch connections."""
