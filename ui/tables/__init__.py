"""The project's layers as the planner's tables."""
