"""Regulatory arithmetic for coating lines: plain records in, findings and worksheets out."""
