"""Ways of finding plans."""
