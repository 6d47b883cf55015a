"""A company's own spreadsheets, as files or pasted.

`recognition.py` and `columns.py` only propose a table for a sheet and a field for a column, which the user confirms.
`clues.py` has the words that they go by, and `parts.py` divides a sheet of several tables.
`paste.py` is the way in for copied rows.
"""
