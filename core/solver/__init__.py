"""Arrays in, start days and flows out, with a proven bound. `goals.py` is the way in."""
