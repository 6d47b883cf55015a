"""The plan's tables, and its files. `tables.py` has their layouts, and `store.py` reads and writes them."""
