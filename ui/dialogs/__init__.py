"""The dialogs that the dock opens."""
