"""Dates on the pages read as they do in the worksheets."""

DATE_FORMAT = "M j, Y"
DATETIME_FORMAT = "M j, Y, H:i T"
