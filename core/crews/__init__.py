"""Named crews and final dates."""
