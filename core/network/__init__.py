"""From the map to distances, neighbours and corridor needs. `survey.py` is the way in."""
