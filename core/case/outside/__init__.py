"""Other people's formats, translated into the schema's tables."""
