"""What may be cut: the dialog in which the user states the law, and sees what it leaves. Its way in is `dialog.py`."""
