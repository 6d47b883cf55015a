"""The user's own files: maps become layers, and each sheet of a workbook a linked table. `files.py` is the way in."""
