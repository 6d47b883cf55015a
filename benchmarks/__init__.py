"""Speed and quality measurements. Nothing here ships with the plugin."""
