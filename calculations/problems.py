"""How a record is found at fault, and the bounds that several kinds of record share."""

from decimal import Decimal
from typing import NamedTuple

# Sheets round each percentage, so parts may pass their whole by this much.
ROUNDING_PCT = Decimal(1)
# Well above perchloroethylene, at 13.5.
HEAVIEST_SOLVENT_LB_GAL = Decimal(20)
# Lighter than liquid propane or heavier than zinc dust paint means the wrong unit.
LIGHTEST_LB_GAL, HEAVIEST_LB_GAL = Decimal(4), Decimal(40)


class Problem(NamedTuple):
    """`field` is the record's attribute that is at fault."""

    field: str
    message: str
