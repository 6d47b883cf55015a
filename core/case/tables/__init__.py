"""What each table means: its typed rows as a part of the case, checked."""
