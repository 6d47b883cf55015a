"""Upper bounds on profit: Lagrangian relaxation, and branch and price."""
