"""Rules 18 to 22: from the user's stands to the sites that may be cut. `lawful.py` is the way in."""
