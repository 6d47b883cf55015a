"""Arrays in, start days and flows out, with a proven bound."""
