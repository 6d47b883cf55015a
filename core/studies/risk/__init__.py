"""How sure a plan is, if the sites' volumes are only estimates. `study.py` is the way in.

A *draw* is one guess at the true volumes: a *factor* for each site, by which its estimate is multiplied. The plan's
sites and dates stay (`planned.py`), the factors are drawn (`draws.py`), and each draw gets its own flows (`years.py`).
"""
