"""The following year's case, from this year's case and its plan. `following.py` is the way in.

1. `year_end.py` works out what was cut and what lies in stock by the new first day, as a re-plan from that day would.
2. `dates.py` moves the orders, the limits and the settings a year on.
3. `stands.py` and `ground.py` write what the cutting has changed: the sites, the past cuts, the roads and the stock.
4. `notes.py` tells the user what is carried over, and what needs a look.
"""
