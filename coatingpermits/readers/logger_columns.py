"""Which column of a data logger's file holds a monitor's readings, and in which unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from calculations.mmmm.terms import Parameter
from coatingpermits.readers.cells import FIGURE, plain
from coatingpermits.readers.columns import match_headings
from coatingpermits.readers.dates import looks_like_date
from coatingpermits.readers.layouts import READINGS
from coatingpermits.readers.tables import Table
from coatingpermits.readers.words import squeezed, unit_named

UNITS = tuple(dict.fromkeys(unit for each in Parameter for unit in each.units))

# Units that loggers use and no monitor here is kept in.
_OTHER_UNIT = re.compile(
    r"%|\b(?:rh|[hkm]?pa|m?bar|psi[adg]?|(?:mm|cm|in) ?hg|(?:mm|cm) ?(?:h2o|wc|wg|water)|m?v(?:dc)?|volts?|ma"
    r"|n?m3 ?/ ?\w+|cmh|[ml] ?/ ?(?:s|min)|ft ?/ ?s|fps|[as]?cfh|kelvin|ppm)\b|[(\[°] ?[kr] ?(?:[)\]]|$)",
    re.IGNORECASE,
)
_BOOKKEEPING = re.compile(
    r"^(?:#|n[or]?\.?|num(?:ber)?|id|row|line|item|point|(?:reading|sample|log) ?(?:#|no\.?|number))$|"
    r"\b(?:index|record|rec|scan|sweep|seq|elapsed|millitm|status|quality|batt\w*)\b|^serial|^alarm",
    re.IGNORECASE,
)
_SOMETHING_ELSE = re.compile(
    r"ambient|room|set ?point|\bsp\b|limit|dew|internal|junction|\b(?:min|max)", re.I
)
# Words for places that a temperature may be taken at. A lone column is asked about if it names another's.
_PLACES = {
    "inlet": (Parameter.CATALYST_INLET_TEMPERATURE, Parameter.DESORPTION_TEMPERATURE),
    "outlet|exit": (Parameter.OUTLET_TEMPERATURE,),
    "coolant|glycol|chiller|supply|return|oven|booth|stack": (),
}
_QUALITY = re.compile(r"\b(?:status|quality|valid(?:ity)?|flags?|qc)\b", re.I)
_CHANNEL = re.compile(r"(?:tag|channel|sensor|probe|signal|variable|parameter) ?(?:name|id|no\.?|#)?", re.I)
_ROWS_TO_SAMPLE = 500


@dataclass(frozen=True)
class ValueColumn:
    index: int
    # Its heading, made unique.
    label: str
    # As far as the heading shows: one of UNITS, another as written, or blank.
    unit: str


def unit_shown(text: str) -> str:
    """A lone C or F counts only in brackets or after "temp" or "deg": "Channel C" is in no unit."""
    text = plain(text)
    if other := _OTHER_UNIT.search(re.sub(r"(?i)S/N[^,)]*", "", text)):
        return other[0].strip("([]) ")
    words = [word for word in re.split(r"[\s,;:_()\[\]-]+|(?=[°˚])", text) if word]
    for start, word in enumerate(words):
        for length in (3, 2, 1):
            written = " ".join(words[start : start + length])
            if (unit := unit_named(written, UNITS)) not in UNITS or squeezed(written) in ("water", "of"):
                continue
            is_marked = re.search(rf"(?i)(?:[(\[,]\s*|temp[a-z.]*[\s_-]+){re.escape(word)}(?![a-z0-9])", text)
            if len(written) > 1 or is_marked or len(words) == 1:
                return unit
    found = re.search(r"(?:[Tt]emp[a-z]*|[Dd]eg|\(o|\ufffd|\?)([FC])\b", text)
    return f"°{found[1]}" if found else ""


def _sample(table: Table, index: int) -> set[str]:
    step = len(table.rows) // _ROWS_TO_SAMPLE + 1
    return {cells[index] for _, cells in table.rows[::step]} - {""}


def _holds_numbers(table: Table, index: int) -> bool:
    """One with a unit may hold nothing but OPEN."""
    figures = (cell for cell in _sample(table, index) if FIGURE.match(plain(cell).lstrip("'")))
    has_figures = any(":" not in cell and (len(cell) < 8 or not looks_like_date(cell)) for cell in figures)
    return has_figures or unit_shown(table.header[index]) in UNITS


def _counts_rows(table: Table, index: int) -> bool:
    cells = [cells[index] for _, cells in table.rows[:50]]
    numbers = [int(cell) for cell in cells if re.fullmatch("[0-9]{1,9}", cell)]
    return len(numbers) > 2 and {b - a for a, b in pairwise(numbers)} in ({1}, {-1})


def value_columns(table: Table) -> Iterator[ValueColumn]:
    for index, text in enumerate(table.header):
        if index == table.headings[0].index or not _holds_numbers(table, index):
            continue
        unit = unit_shown(text)
        if not unit and (_BOOKKEEPING.search(text) or (not text and _counts_rows(table, index))):
            continue
        is_unique = text and table.header.count(text) == 1
        yield ValueColumn(
            index, plain(text) if is_unique else f"Column {index + 1} {plain(text)}".strip(), unit
        )


def _named_parameter(column: ValueColumn) -> str:
    fields = [heading.column.field for heading in match_headings(READINGS, [column.label])]
    return next((field for field in fields if field in tuple(Parameter)), "")


def _is_taken_elsewhere(label: str, parameter: Parameter) -> bool:
    named = (own for words, own in _PLACES.items() if re.search(words, label, re.I))
    return parameter.is_temperature and any(parameter not in own for own in named)


def quality_columns(table: Table, column: ValueColumn) -> list[int]:
    """The one after the readings, or else all that there are."""
    found = [i for i, text in enumerate(table.header) if i != column.index and _QUALITY.search(text)]
    return [column.index + 1] if column.index + 1 in found else found


def channel_columns(table: Table, column: ValueColumn) -> list[int]:
    """Those that say which sensor a row is of. One of many different numbers holds readings."""
    named = (
        i for i, text in enumerate(table.header) if i != column.index and _CHANNEL.fullmatch(text.strip())
    )
    return [i for i in named if not any("." in cell and FIGURE.fullmatch(cell) for cell in _sample(table, i))]


def surely_meant(columns: list[ValueColumn], parameter: Parameter) -> ValueColumn | None:
    """The only column that could hold the parameter, or the only one that is headed with its name."""
    named = [each for each in columns if _named_parameter(each) == parameter]
    if len(named) == 1:
        return named[0]
    if (
        len(columns) == 1
        and not _named_parameter(columns[0])
        and not _SOMETHING_ELSE.search(columns[0].label)
        and not _is_taken_elsewhere(columns[0].label, parameter)
    ):
        return columns[0]
    return None


def unit_column(table: Table, column: ValueColumn) -> int | None:
    """A column of units: the one after the readings, or else the only one."""
    found = [
        index
        for index, text in enumerate(table.header)
        if re.search(r"(?i)\b(?:units?|uom)\b", text) or (not text and index == column.index + 1)
        if index != column.index and any(map(unit_shown, _sample(table, index)))
    ]
    return column.index + 1 if column.index + 1 in found else found[0] if len(found) == 1 else None


def unit_in_titles(table: Table) -> str:
    """From a row such as "Units: °C". An alarm's setting says nothing sure about the readings."""
    rows = (", ".join(filter(None, cells)) for _, cells in table.titles)
    units = {unit_shown(row.replace(":", ",")) for row in rows if re.search(r"(?i)\b(?:units?|scale)\b", row)}
    return units.pop() if len(units := units - {""}) == 1 else ""
