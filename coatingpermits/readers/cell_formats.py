"""What a workbook's XML says about its cells and python-calamine does not pass on."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from coatingpermits.readers.words import NO_STORED_VALUE

MOST_UNPACKED_BYTES = 500_000_000
# A sheet is loaded as a full grid, so one far-off cell could take all the memory.
MOST_CELLS = 30_000_000


class Format(Enum):
    PERCENT = auto()
    MONTH = auto()
    DATE_AND_TIME = auto()


class TooLargeError(Exception):
    pass


# By row and column from zero: a cell's format, or the error that stands in for its value.
Marks = dict[tuple[int, int], Format | str]
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%", "17": "mmm-yy", "22": "m/d/yy h:mm"}


def cell_marks(archive: ZipFile) -> dict[str, Marks] | None:
    """By sheet name. None for a kind of workbook whose formats cannot be read."""
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise TooLargeError
    if "xl/workbook.xml" in archive.namelist():
        return dict(_xlsx_sheets(archive))
    return dict(_ods_sheets(archive)) if "content.xml" in archive.namelist() else None


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _format_of(code: str) -> Format | None:
    code = re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", code).lower()
    if "%" in code:
        return Format.PERCENT
    if "d" in code:
        return Format.DATE_AND_TIME if "h" in code else None
    return Format.MONTH if "y" in code and "m" in code else None


def _xlsx_styles(archive: ZipFile) -> dict[str, Format | None]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN_FORMATS | {
        row.attrib["numFmtId"]: row.attrib["formatCode"] for row in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        str(index): _format_of(codes.get(style.get("numFmtId", ""), ""))
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _xlsx_sheets(archive: ZipFile) -> Iterator[tuple[str, Marks]]:
    book = fromstring(archive.read("xl/workbook.xml"))
    parts = {
        row.get("Id"): row.attrib["Target"] for row in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    # Programs that write formulas without working them out store a zero and set this flag.
    uncalculated = any(row.get("fullCalcOnLoad") in ("1", "true") for row in book.iterfind("{*}calcPr"))
    styles = _xlsx_styles(archive)
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        part = parts[_attributes(sheet)["id"]]
        marks: Marks = {}
        for position, cell in _xlsx_cells(archive, part[1:] if part.startswith("/") else f"xl/{part}"):
            if mark := _xlsx_error(cell, uncalculated) or styles.get(cell.get("s", "0")):
                marks[position] = mark
        yield sheet.attrib["name"], marks


def _xlsx_cells(archive: ZipFile, part: str) -> Iterator[tuple[tuple[int, int], Element]]:
    number = width = height = 0
    with archive.open(part) as stream:
        for _, row in iterparse(stream):
            if not row.tag.endswith("}row"):
                continue
            number, column = int(row.get("r", number + 1)), 0
            for cell in row:
                letters = cell.get("r", "").rstrip("0123456789")
                column = 0 if letters else column + 1
                for letter in letters.upper():
                    column = column * 26 + ord(letter) - ord("A") + 1
                if len(cell):
                    width, height = max(width, column), max(height, number)
                    yield (number - 1, column - 1), cell
            if width * height > MOST_CELLS:
                raise TooLargeError
            row.clear()


def _xlsx_error(cell: Element, uncalculated: bool) -> str:
    namespace = cell.tag.removesuffix("c")
    value = cell.findtext(f"{namespace}v")
    if cell.get("t") == "e":
        return value or NO_STORED_VALUE
    if cell.find(f"{namespace}f") is None:
        return ""
    if uncalculated and value in ("0", ""):
        return NO_STORED_VALUE
    return "" if value or (value == "" and cell.get("t") == "str") else NO_STORED_VALUE


def _ods_sheets(archive: ZipFile) -> Iterator[tuple[str, Marks]]:
    for table in fromstring(archive.read("content.xml")).iterfind(".//{*}spreadsheet/{*}table"):
        marks: Marks = {}
        top = width = 0
        for row in table.iterfind(".//{*}table-row"):
            bottom, left = top + int(_attributes(row).get("number-rows-repeated", 1)), 0
            for cell in row:
                stated = _attributes(cell)
                right = left + int(stated.get("number-columns-repeated", 1))
                if "value-type" in stated or "formula" in stated:
                    if (width := max(width, right)) * bottom > MOST_CELLS:
                        raise TooLargeError
                    if mark := _ods_mark(stated, "".join(cell.itertext()).strip(), len(cell) > 0):
                        marks |= {(y, x): mark for y in range(top, bottom) for x in range(left, right)}
                left = right
            top = bottom
        yield _attributes(table)["name"], marks


def _ods_mark(stated: dict[str, str], shown: str, has_text: bool) -> Format | str | None:
    kind = stated.get("value-type")
    if kind == "error":
        return shown or NO_STORED_VALUE
    if kind is None:
        return None if has_text else NO_STORED_VALUE
    if kind == "date" and ":" in shown:
        return Format.DATE_AND_TIME
    if kind == "date" and re.fullmatch(r"\w+\W+\w+", shown):
        return Format.MONTH
    return Format.PERCENT if kind == "percentage" else None
