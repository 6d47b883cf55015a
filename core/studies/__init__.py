"""Questions that take further runs: a manual plan's worth (`score.py`), and a variant's (`what_if.py`)."""
