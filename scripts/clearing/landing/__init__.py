"""Which files are new, what they correct, and from which day the books must be reopened."""
