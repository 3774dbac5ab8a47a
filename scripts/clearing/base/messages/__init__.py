"""What people read: which problems to show, and how they are printed."""
