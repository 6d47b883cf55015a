"""The plan: its tables, verification, reasons, files and reports."""
