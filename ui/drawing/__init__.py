"""A plan's layers in the project, and their styles."""
