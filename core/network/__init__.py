"""Geometry in, distances, neighbours and corridor needs out."""
