"""The project's layers as a case's raw tables."""
