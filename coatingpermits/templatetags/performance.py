"""The results of performance tests, worded alike on the pages and in the PDF."""

from decimal import Decimal

from django import template

from calculations.digits import show
from calculations.mmmm.testing import limit_text
from calculations.units import HUNDRED

register = template.Library()

register.filter("operating_limit_text", limit_text)


@register.filter
def efficiency(pct: Decimal | None) -> str:
    """Never rounded up to 100."""
    return "unknown" if pct is None else f"{show(pct, beside=HUNDRED)} %"
