"""A case and its survey, reduced to the model."""
