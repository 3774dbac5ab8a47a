"""Which input a table is, which column is which, and which rows are one."""
