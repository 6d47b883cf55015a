"""The best flows for a given harvest, and the one MIP that also chooses the harvest of a tiny case."""
