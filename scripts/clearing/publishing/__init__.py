"""What goes out of the warehouse: report packages, statements and the PostgreSQL mirror."""
