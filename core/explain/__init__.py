"""Why a plan is as it is. Each module answers one question, for `pipeline.py` or for `assembly/`."""
