"""Potential to emit, by Ohio EPA Engineering Guide 45."""
