"""Questions that take further runs: what a manual plan is worth, and what a variant of the case would earn."""
