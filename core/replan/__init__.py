"""Planning the rest of a year, from the last plan and the user's records of what really happened.

A run passes through these steps:

1. `continuing.py` finds the last plan's sites and orders in today's tables, and gives that plan today's names.
2. `past.py` writes the year so far as one table of *entries* (`entries.py`). The last plan stands in for what happened
   (`standing_in.py`), the records are laid over that (`recorded.py`), and an LP balances the wood (`balance.py`).
3. `freeze.py` takes that past from the case. What is left is an ordinary case, which the solver plans.
4. `previous.py` tells the solver what the last plan had for the days to come, so that it changes little.
"""
