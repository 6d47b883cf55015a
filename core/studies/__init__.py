"""Questions that take further runs: a manual plan's worth (`score.py`), a variant's (`what_if.py`), and how sure a
plan is (`risk/`).
"""
