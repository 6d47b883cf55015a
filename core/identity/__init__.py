"""Which of a plan's sites, mills, storages and orders are which of another plan's, or of the case as it is today.

`recognition.py` is the way in.
"""
