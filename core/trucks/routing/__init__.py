"""Which truck takes which load, in what order, and at what time. `annealing.py` is the way in.

All times are minutes from the midnight with which day 0 begins, so 01:30 on day 1 is 1,530.
"""
