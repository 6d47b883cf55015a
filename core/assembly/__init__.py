"""A finished run as the plan's tables. `assemble.py` is the way in."""
