"""What a case is to the solver: sites, days, the ways of the wood, and rows of limits. No algorithm lives here."""
