"""Which heading of a sheet is which column of a table."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, lru_cache

from calculations.records import ColumnMapping
from calculations.terms import Term
from coatingpermits.readers.cells import plain
from coatingpermits.readers.containers import USUAL_CONTAINER
from coatingpermits.readers.words import OUNCES, squeezed, unit_named

LONGEST_HEADING = 80
MISSPELLING_SCORE = 86


class Kind(Enum):
    TEXT = auto()
    CAS = auto()
    TERM = auto()
    YES_NO = auto()
    UNIT = auto()
    # A container's size or name.
    SIZE = auto()
    DAY = auto()
    PERIOD = auto()
    MONTH = auto()
    MOMENT = auto()
    # A moment that may give its offset from UTC.
    STAMP = auto()
    TIME = auto()
    NUMBER = auto()
    HOURS = auto()
    PERCENT = auto()
    RANGE = auto()
    # A number whose unit is in its cell or heading.
    MEASURE = auto()
    # The same, or in the table's Unit column.
    AMOUNT = auto()
    # The same from a monitor, which writes a word or a code when it has none.
    READING = auto()


DATE_KINDS = (Kind.DAY, Kind.PERIOD, Kind.MONTH, Kind.MOMENT, Kind.STAMP)
NUMBER_KINDS = (
    Kind.SIZE,
    Kind.NUMBER,
    Kind.HOURS,
    Kind.PERCENT,
    Kind.RANGE,
    Kind.MEASURE,
    Kind.AMOUNT,
    Kind.READING,
)


@dataclass(frozen=True, eq=False)
class Column:
    # The attribute of the record that it fills.
    field: str
    title: str
    kind: Kind = Kind.TEXT
    # Other headings for it, the likeliest first, with commas between.
    aliases: str = ""
    required: bool = False
    may_be_blank: bool = False
    units: tuple[str, ...] = ()
    # The units that name the column by themselves, as "Gallons" does.
    naming_units: tuple[str, ...] = ()
    terms: type[Term] = Term
    # A blank does not mean no, so an export spells it out.
    tells_no: bool = False
    # Containers will do in place of a unit.
    counts: bool = False
    # It is no field of the record, and goes into working out one.
    is_working: bool = False
    # The required field that a table with this column can do without.
    stands_for: str = ""

    @property
    def is_amount(self) -> bool:
        return self.kind is Kind.AMOUNT

    @property
    def names(self) -> list[str]:
        return [self.title, *filter(None, self.aliases.split(", "))]


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    columns: tuple[Column, ...]

    @cached_property
    def date(self) -> Column | None:
        """The day or month of a log's records."""
        kinds = (Kind.PERIOD, Kind.MONTH)
        return next((column for column in self.columns if column.required and column.kind in kinds), None)

    @cached_property
    def amount(self) -> Column | None:
        """Of a log of amounts by line."""
        by_line = any(column.field == "line" for column in self.columns)
        return next((each for each in self.columns if by_line and each.required and each.is_amount), None)


@dataclass(frozen=True)
class Heading:
    """One column of a sheet, and what it was taken for."""

    index: int
    text: str
    column: Column
    # As written in the heading; it may be no unit at all.
    unit: str = ""
    # The user has said what it is.
    is_mapped: bool = False
    # It is not in the sheet, and its cells come from a caption or from the user.
    is_supplied: bool = False
    # Its text says what its amounts are for. Once there is a row for each amount, its cells hold that text.
    across: bool = False


_FILLERS = {"by", "of", "in", "per", "and", "the", "content"}
_SAME_WORDS = {
    "weight": "wt",
    "mass": "wt",
    "volume": "vol",
    "percent": "pct",
    "percentage": "pct",
    "volatiles": "volatile",
    "solid": "solids",
    "exempts": "exempt",
    "vocs": "voc",
    "haps": "hap",
    "qty": "quantity",
    "amt": "amount",
    "no": "number",
    "num": "number",
    "minus": "less",
    "temp": "temperature",
}
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


@lru_cache(maxsize=8192)
def _words(text: str) -> list[str]:
    text = re.sub("(?<=[a-z])(?=[A-Z])", " ", plain(text)).casefold()
    text = re.sub(r"^(?:wt\.?|weight) ?(?:/|per) ?gal(?:lon)?\.?$|^wpg$", "density lb/gal", text)
    text = re.sub(r"^(?:lbs?\.?|pounds|#) ?(?:of )?vocs? ?(?:/|per) ?gal(?:lon)?\.?$", "voc lb/gal", text)
    words = re.findall(r"[^\W_]+", text.replace("%", " pct ").replace("#", " number "))
    return [_SAME_WORDS.get(word, word) for word in words if word not in _FILLERS]


def split_unit(text: str) -> Iterator[tuple[str, str]]:
    """Each way to read a heading as a name and a unit that is in brackets or at its end."""
    text = plain(text)
    for bracket in _BRACKET.finditer(text):
        if unit_named(bracket[1]):
            yield (text[: bracket.start()] + text[bracket.end() :]).strip(), bracket[1]
    for gap in re.finditer(r"[\s,_-]+", text):
        if unit_named(text[gap.end() :]):
            yield text[: gap.start()], text[gap.end() :]


@lru_cache(maxsize=1024)
def _ranks(column: Column) -> dict[tuple[str, ...] | str, int]:
    return {
        key: rank
        for rank, name in reversed(list(enumerate(column.names)))
        for key in (tuple(sorted(_words(name))), "".join(_words(name)), squeezed(name))
    }


def _name_rank(column: Column, text: str) -> int | None:
    ranks, words = _ranks(column), _words(text)
    return min((ranks[key] for key in (tuple(sorted(words)), "".join(words)) if key in ranks), default=None)


# Each column asks about the same runs of words.
_unit_named = lru_cache(maxsize=4096)(unit_named)


def _with_unit(column: Column, text: str) -> Iterator[tuple[int, str]]:
    words = _words(text)
    for length in (4, 3, 2, 1):
        for start in range(len(words) - length + 1):
            written = " ".join(words[start : start + length])
            rest = " ".join(words[:start] + words[start + length :])
            if not (unit := _unit_named(written, column.units)) or (
                unit not in column.units and unit != OUNCES
            ):
                continue
            if (rank := _name_rank(column, rest)) is not None:
                yield rank, unit
            elif rest in ("", "total", "net") and unit in column.naming_units:
                yield len(column.names), unit


@lru_cache(maxsize=4096)
def _match(layout: Layout, text: str) -> tuple[Column, int, str] | None:
    """The column, how far down its names the heading is, and the heading's unit."""
    if len(text) > LONGEST_HEADING or not text[:1] or text[0].isdigit():
        return None
    for column in layout.columns:
        if (rank := _name_rank(column, text)) is not None:
            return column, rank, ""
    for column in layout.columns:
        if column.kind in (Kind.MEASURE, Kind.AMOUNT, Kind.READING, Kind.SIZE):
            for rank, unit in _with_unit(column, text):
                return column, rank, unit
    counted = [word for word in _words(text) if word not in ("used", "number", "count", "emptied")]
    for column in (column for column in layout.columns if column.counts and len(counted) < 4):
        # "Drum #" and "Kit" are no counts.
        for word in (word for word in counted if word.endswith("s") and USUAL_CONTAINER.fullmatch(word)):
            rest = " ".join(other for other in counted if other != word)
            if _name_rank(column, rest) is not None if rest else column.field == "containers":
                return column, 0, word
    if bracket := _BRACKET.search(text):
        for column in layout.columns:
            if (rank := _name_rank(column, _BRACKET.sub("", text))) is not None:
                # A remark on a number may change its meaning, so it is passed on to be read as a unit.
                return column, rank, bracket[1] if column.kind in NUMBER_KINDS else ""
    return None


def _as_mapped(layout: Layout, text: str, mapping: ColumnMapping) -> tuple[Column, int, str] | None:
    """A mapping that only confirms the guess keeps its rank, so that "Month" still gives way to "Date"."""
    guess = _match(layout, text)
    if guess and guess[0].field == mapping.field:
        column, rank, unit = guess
    elif found := next((column for column in layout.columns if column.field == mapping.field), None):
        column, rank, unit = (
            found,
            -1,
            next((unit for _, unit in split_unit(text)), guess[2] if guess else ""),
        )
    else:
        return None
    if not column.units or column.kind is Kind.UNIT:
        return column, rank, ""
    is_unit = unit_named(unit, column.units) or USUAL_CONTAINER.search(unit)
    return column, rank, mapping.unit or (unit if is_unit else "")


def match_headings(
    layout: Layout, cells: list[str], mapped: Mapping[int, ColumnMapping] = {}
) -> list[Heading]:
    """Where several headings fit one column the likeliest is kept; equals are all kept, and must agree."""
    ranked: dict[Column, list[tuple[int, Heading]]] = {}
    for index, text in enumerate(cells):
        if found := _as_mapped(layout, text, mapped[index]) if index in mapped else _match(layout, text):
            column, rank, unit = found
            if column.kind is Kind.MEASURE or (column.kind in NUMBER_KINDS and rank >= 0):
                rank = 0 if column.kind is Kind.MEASURE or (unit and column.units) else min(rank, 1)
            ranked.setdefault(column, []).append(
                (rank, Heading(index, text or column.title, column, unit, index in mapped))
            )
    return [
        heading
        for rivals in ranked.values()
        for rank, heading in rivals
        if rank == min(rank for rank, _ in rivals)
    ]


def is_known_heading(layout: Layout, text: str) -> bool:
    return _match(layout, text) is not None


def absent_columns(layout: Layout, headings: list[Heading]) -> list[Column]:
    present = {heading.column for heading in headings}
    return [column for column in layout.columns if column not in present]


def _misspells(text: str, column: Column) -> bool:
    """Stricter than for a title: "Inlet temperature" is close to "Outlet temperature", and is not it."""
    from rapidfuzz.distance import OSA

    return any(OSA.distance(squeezed(text), squeezed(name)) < 3 for name in column.names if len(name) > 9)


def near_misses(text: str, absent: list[Column]) -> list[Column]:
    """The absent columns that an unknown heading misspells, or names only in part ("Solids %")."""
    from rapidfuzz import fuzz

    name = next(split_unit(text), (text, ""))[0]
    words = set(_words(name))
    return [
        column
        for column in absent
        if fuzz.ratio(squeezed(name), squeezed(column.title)) >= MISSPELLING_SCORE
        or (column.kind is Kind.READING and _misspells(_BRACKET.sub("", text), column))
        or (
            column.kind in (Kind.PERCENT, Kind.MEASURE)
            and {_words(column.title)[0]} <= words <= set(_words(column.title))
        )
    ]
