"""What makes the project's own pages and made-up books."""
