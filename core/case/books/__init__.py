"""A company's own spreadsheets, as files or pasted.

`layouts.py` brings a sheet to a column for each field, whenever a case is read. `recognition.py` and `columns.py` only
propose a table for a sheet and a field for a column, which the user confirms. `paste.py` is the way in for copied rows.
"""
