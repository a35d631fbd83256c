"""Ohio: its rules, and the unit codes of Engineering Guide 48."""
