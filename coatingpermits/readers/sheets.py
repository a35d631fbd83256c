"""A file's rows of text, before anything is known about its columns."""

from dataclasses import dataclass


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

    def row_place(self, number: int) -> str:
        return f"{self.place}, row {number}"
