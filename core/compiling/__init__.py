"""numba's decorators, and the cache of machine code. `compiled.py` is the way in."""
