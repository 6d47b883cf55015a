"""Tables in, a checked Case out."""
