"""Files that hold a case, or help to prepare one."""
