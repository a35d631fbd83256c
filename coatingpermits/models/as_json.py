"""Plain records as JSON, digit for digit."""

from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

import cattrs

from calculations.periods import Month, Period, parse_period


def records_converter() -> cattrs.Converter:
    # Sets are sorted so that equal records always give the same digest.
    converter = cattrs.Converter(
        unstruct_collection_overrides={frozenset: lambda items: sorted(items, key=str), tuple: list}
    )
    readers: dict[Any, Any] = {
        Decimal: Decimal,
        date: date.fromisoformat,
        datetime: datetime.fromisoformat,
        time: time.fromisoformat,
        Month: Month.parse,
        Period: parse_period,
    }
    for kind in readers:
        converter.register_unstructure_hook(kind, str)
        converter.register_structure_hook(kind, lambda text, kind: readers[kind](text))
    return converter
