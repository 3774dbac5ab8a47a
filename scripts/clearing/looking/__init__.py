"""Ways to look at what is published: explanations, the dashboard, reconciliation and what-if."""
