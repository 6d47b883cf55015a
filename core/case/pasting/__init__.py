"""Rows that were copied from a spreadsheet. `paste.py` is the way in."""
