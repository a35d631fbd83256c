"""Georgia: its rules, and section 2.53 of its testing procedures."""
