"""A plan in words and pictures. Python gathers the texts and figures, and the files in `templates/` lay them out."""
