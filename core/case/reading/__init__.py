"""Files of any kind as raw tables. `folder.py` is the way in."""
