"""Installing the planner's packages. It loads with none of them present."""
