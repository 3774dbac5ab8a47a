"""Commands that look after a published warehouse: undo, close and verify."""
