"""The Processing provider. Its algorithms import the planner only when run, so that it loads without the packages."""
