"""The plan's tables, and its files."""
