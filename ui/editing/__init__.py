"""The grid and the forms in which the user fills in a table."""
