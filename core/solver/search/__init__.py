"""The search for plans: compiled annealing on an estimate, whose results the flow LP judges."""
