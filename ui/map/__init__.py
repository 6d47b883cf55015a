"""What the user does on the map: picking, pinning, the clock and the base map."""
