"""Tables in, a checked Case out. `build.py` is the way in, and `schema.py` names every table, field and setting."""
