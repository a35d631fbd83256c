"""A file's rows of text, before anything is known about its columns, and how large a file may be."""

from dataclasses import dataclass, field

from coatingpermits.readers.problems import InputError, problem_line, quoted

MOST_ROWS = 500_000
# Titles and headings are no records, and cannot be told from them until the file is read.
MOST_ROWS_UNREAD = MOST_ROWS + 1000
# Five years of days.
MOST_COLUMNS = 2000
# A sheet is loaded as a full grid, so one far-off cell could take all the memory.
MOST_CELLS = 20_000_000
ZIP_SIGNATURE, XLS_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE))


def too_many_rows(name: str) -> InputError:
    return InputError(problem_line(name, f"The file has over {MOST_ROWS:,} rows. Split it, such as by year."))


def too_many_cells(name: str) -> InputError:
    return InputError(
        problem_line(name, "The table is too large. Delete stray cells far from it, or split the file.")
    )


class StoredNumber(str):
    """A workbook's numeric cell. Its point is decimal, whatever the typed cells around it use."""

    __slots__ = ()


@dataclass
class Sheet:
    # The file's name, and the sheet's in a workbook.
    place: str
    # Each row that holds anything, with its number from the file's first line.
    rows: list[tuple[int, list[str]]]
    # Blank for a workbook.
    separator: str = ""
    # Whether a percent format or an error in a cell would have gone unseen.
    formats_unknown: bool = False
    # Of a text file: its own, without the extension.
    name: str = ""
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    # Of any but the first of several tables in one sheet: where it begins, like "from column F".
    part: str = ""
    # Such a part speaks of totals, and the first does not.
    sums_up: bool = False

    @property
    def label(self) -> str:
        return f"{self.name}, {self.part}" if self.part else self.name

    @property
    def title(self) -> str:
        """To begin a sentence."""
        whole = "The file" if self.separator else f"Sheet {quoted(self.name)}"
        return f"{whole}, {self.part}," if self.part else whole

    def row_place(self, number: int) -> str:
        return f"{self.place}, row {number}"

    def inner_place(self, number: int) -> str:
        return f"row {number}" if self.separator else f"sheet {quoted(self.name)}, row {number}"
