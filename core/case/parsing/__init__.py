"""A raw table as typed rows: its headers, its cells and its shapes. `rows.py` is the way in."""
