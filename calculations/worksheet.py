"""The working behind a figure. One worksheet feeds the page, the PDF and JSON.

A calculation takes a worksheet and writes its steps on it. Given `SILENT` it only computes, so the
working is built for what is shown and the arithmetic is still written once.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import Any, ClassVar, overload

from calculations.figure import Figure
from calculations.formula import Formula, Number, Step, number_text


class LinkKind(StrEnum):
    PRODUCT = "product"
    ENTRIES = "entries"
    MONTH = "month"
    HAP_MONTH = "hap_month"
    BLOCKS = "blocks"


@dataclass(frozen=True)
class Link:
    """Where a cell comes from: a product, a line's entries for a day or month, or another month."""

    kind: LinkKind
    subject: str = ""
    when: str = ""


class Symbol(str):
    """A heading or a cell that is set as a formula's symbol, up to any comma."""


@dataclass(frozen=True)
class Cell:
    text: str
    number: Number | None = None
    link: Link | None = None


Row = Sequence[Cell | Number | str]


def _cells(row: Row) -> list[Cell]:
    return [
        Cell(each)
        if isinstance(each, str)
        else each
        if isinstance(each, Cell)
        else Cell(number_text(each), each)
        for each in row
    ]


def as_typed(value: Decimal | None) -> Cell:
    return Cell("") if value is None else Cell(f"{value:,f}", value)


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    columns: Sequence[str]
    rows: list[list[Cell]]
    total: list[Cell]
    # What each row works out, where the columns are its symbols.
    formulas: Sequence[Formula] = ()

    @property
    def headings(self) -> list[tuple[str, bool]]:
        """Each column's name, and whether it holds numbers."""
        return [
            (name, any(row[index].number is not None for row in self.rows))
            for index, name in enumerate(self.columns)
        ]


@dataclass(frozen=True)
class Steps:
    kind: ClassVar[str] = "steps"
    steps: list[Step]


@dataclass(frozen=True)
class Note:
    kind: ClassVar[str] = "note"
    text: str


@dataclass
class Section:
    title: str
    link: Link | None = None
    items: list[Table | Steps | Note] = field(default_factory=list)

    @property
    def is_product(self) -> bool:
        return self.link is not None and self.link.kind is LinkKind.PRODUCT


class Worksheet:
    def __init__(self, recording: bool = True) -> None:
        self.recording = recording
        self._heading = ""
        self._current = Section("")
        self._sections = [self._current]

    @property
    def sections(self) -> list[Section]:
        """The calculation first, then the data sheets that it rests on."""
        return sorted((each for each in self._sections if each.items), key=lambda each: each.is_product)

    def has_section(self, title: str) -> bool:
        return any(section.title == title for section in self._sections)

    def section(self, title: str, link: Link | None = None) -> None:
        if self.recording:
            is_own = self._heading and not (link and link.kind is LinkKind.PRODUCT)
            self._current = Section(
                f"{self._heading}: {title[0].lower()}{title[1:]}" if is_own else title, link
            )
            self._sections.append(self._current)

    @contextmanager
    def headed(self, heading: str) -> Iterator[None]:
        """Puts the heading before the title of each section that is begun inside."""
        outer = self._heading
        self._heading = f"{outer}, {heading}" if outer else heading
        yield
        self._heading = outer

    @contextmanager
    def aside(self, title: str, link: Link | None = None) -> Iterator[None]:
        """A section of its own, after which the interrupted one carries on."""
        interrupted = self._current
        self.section(title, link)
        yield
        self._current = interrupted

    @overload
    def apply(self, formula: Formula, **values: Decimal) -> Decimal: ...  # type: ignore[overload-overlap]
    @overload
    def apply(self, formula: Formula, **values: Number) -> Figure: ...
    def apply(self, formula: Formula, **values: Number) -> Any:
        result = formula(**values)
        if self.recording:
            items = self._current.items
            steps = items.pop() if items and isinstance(items[-1], Steps) else Steps([])
            assert isinstance(steps, Steps)
            items.append(Steps([*steps.steps, Step(formula, values, result)]))
        return result

    def table(
        self, columns: Sequence[str], rows: Iterable[Row], total: Row = (), formulas: Sequence[Formula] = ()
    ) -> None:
        """`rows` is not read when silent, so a generator costs nothing then."""
        if self.recording and (cells := [_cells(row) for row in rows]):
            self._current.items.append(Table(columns, cells, _cells(total), formulas))

    def note(self, text: str) -> None:
        if self.recording and Note(text) not in self._current.items:
            self._current.items.append(Note(text))


SILENT = Worksheet(recording=False)
