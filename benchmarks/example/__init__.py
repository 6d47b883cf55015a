"""The seeded generator of the built-in example: a synthetic forest lease and its year."""
