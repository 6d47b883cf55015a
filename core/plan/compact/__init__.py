"""How a large plan's file is kept small."""
