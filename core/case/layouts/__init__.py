"""The ways in which a sheet is laid out, brought to one header with a column for each field.

`steps.py` is the way in.
"""
