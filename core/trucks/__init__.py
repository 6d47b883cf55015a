"""Rule 17: a plan's flows as whole loads, and the loads as the trucks' shifts. `dispatch.py` is the way in."""
