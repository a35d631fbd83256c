"""Which numbers a monitor can have measured, and when two readings are one."""

import re
from decimal import Decimal

from calculations.mmmm.operating_limits import converted
from calculations.mmmm.terms import Parameter
from calculations.units import Measure

# What loggers write for a failed sensor: a run of nines or eights, or the end of an integer's range.
_FAULT_CODE = re.compile(r"-9{2}\.9+|-(?:9{3,}|8{3,})(?:\.[89]+)?|9{4,}(?:\.9+)?|-?3276\.?[78]|6553\.?5")

# In each parameter's first unit. They are wide: a reading far off its limit is still a reading.
_TEMPERATURES = {
    # Liquid nitrogen, the coldest coolant, boils at -320 °F.
    Parameter.OUTLET_TEMPERATURE: (-350, 700),
    Parameter.CATALYST_TEMPERATURE_RISE: (-1500, 1500),
}
_BY_UNIT = {"°F": (-80, 3000), "in. water": (-200, 200), "cfm": (-500, 2_000_000), "ft/min": (-5000, 20_000)}


def is_fault_code(value: Decimal) -> bool:
    return bool(_FAULT_CODE.fullmatch(f"{value.normalize():f}"))


def is_possible(reading: Measure, parameter: Parameter) -> bool:
    unit = parameter.units[0]
    low, high = _TEMPERATURES.get(parameter, _BY_UNIT[unit])
    return low <= converted(reading.value, reading.unit, unit, parameter) <= high


def _rounding(value: Decimal) -> Decimal:
    return Decimal(5).scaleb(min(int(value.as_tuple().exponent), 0) - 1)


def is_same_reading(first: Measure, second: Measure, parameter: Parameter) -> bool:
    """In two units, each may have been rounded from the one true value."""
    if first.unit == second.unit:
        return first.value == second.value
    low, high = (
        converted(second.value + side * _rounding(second.value), second.unit, first.unit, parameter)
        for side in (-1, 1)
    )
    return low - _rounding(first.value) <= first.value <= high + _rounding(first.value)
