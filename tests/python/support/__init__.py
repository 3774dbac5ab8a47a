"""What the tests share: writing books, clearing them, and corrupting the result."""
