"""Planning the rest of a year from an earlier plan."""
