"""Rechecks a finished plan against its case, with none of the solver's code or arrays. `plan.py` is the way in."""
