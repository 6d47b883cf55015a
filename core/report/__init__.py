"""A plan in words and pictures. Python gathers the texts and figures, and the files in `templates/` lay them out.

The ways in are `page.py` for the report, `dock_pages.py`, `compare.py`, `work_orders.py` and `sheets.py`.
"""
