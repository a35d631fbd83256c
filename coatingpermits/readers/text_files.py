"""Delimited text to rows, whatever its encoding, separator and line ends."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import islice
from operator import itemgetter

from coatingpermits.readers.cells import FIGURE
from coatingpermits.readers.problems import InputError, problem_line
from coatingpermits.readers.sheets import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS_UNREAD,
    Sheet,
    too_many_cells,
    too_many_rows,
)

SEPARATORS = ",;\t|"
ROWS_TO_SNIFF = 200
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)". A detector guesses badly from a few accents.
_EXCEL_ENCODINGS = ("cp1252", "mac_roman", "cp850")
_UNUSUAL_IN_A_LOG = re.compile("[^\x00-\x7f\xa0À-ÿ°®©™±µ²³¼½¾×·•§£€≤≥–—‘’“”…]")


def decoded(data: bytes) -> str:
    """Raises ValueError if the bytes are not text."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    for encoding, high_bytes in (("utf-16-le", data[1:200:2]), ("utf-16-be", data[:200:2])):
        if high_bytes.count(0) > len(high_bytes) * 3 // 4:
            return data.decode(encoding)
    with suppress(UnicodeError):
        return data.decode("utf-8-sig")
    for encoding in _EXCEL_ENCODINGS:
        if not _UNUSUAL_IN_A_LOG.search(text := data.decode(encoding, errors="replace")):
            return text
    # Few files get this far, and every `evaluate` would wait for it to load.
    from charset_normalizer import from_bytes

    if (guess := from_bytes(data).best()) is None:
        raise ValueError("not text")
    return str(guess)


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    # A log repeats few values, and its rows then share them.
    number, stripped = 1, cache(str.strip)
    for cells in reader:
        if any(cells := list(map(stripped, cells))):
            # Excel may save every empty column that was ever formatted.
            yield (
                number,
                cells[:MOST_COLUMNS]
                if len(cells) > MOST_COLUMNS and not any(cells[MOST_COLUMNS:])
                else cells,
            )
        number = reader.line_num + 1


def _is_row(cells: list[str], width: int) -> bool:
    return len(cells) >= max(3, width - 1) and any(FIGURE.match(cell.strip(' "')) for cell in cells)


def _swallowed_rows(sheet: Sheet) -> Iterator[str]:
    """A stray quotation mark makes one cell of the rows that follow it."""
    for number, cells in sheet.rows:
        joined = "\0".join(cells)
        if "\n" in joined or "\r" in joined:
            hidden = (line for cell in cells for line in cell.splitlines()[1:])
            if any(_is_row(line.split(sheet.separator), len(cells)) for line in hidden):
                yield problem_line(
                    sheet.row_place(number),
                    "A quotation mark opens here and takes in the rows below. Remove it, or close it.",
                )


def _check_size(name: str, text: str) -> None:
    """Before any row is kept."""
    if len(text) > MOST_CELLS and max(map(text.count, SEPARATORS)) > MOST_CELLS:
        raise too_many_cells(name)
    if max(map(text.count, "\r\n")) > MOST_ROWS_UNREAD:
        separator = max(SEPARATORS, key=text.count)
        with suppress(csv.Error):
            if next(islice(_rows(text, separator), MOST_ROWS_UNREAD, None), None):
                raise too_many_rows(name)


def _separator(text: str, count_headings: Callable[[list[str]], int]) -> str:
    """The one that splits some row into the most known headings."""

    def fits(separator: str) -> Iterator[int]:
        with suppress(csv.Error):
            for _, cells in islice(_rows(text, separator), ROWS_TO_SNIFF):
                yield count_headings(cells[:MOST_COLUMNS])

    present = [each for each in SEPARATORS if each in text]
    if len(present) == 1 and any(fit > 1 for fit in fits(present[0])):
        return present[0]
    # Those that the text lacks all fit alike, so the first stands for them.
    absent = [each for each in SEPARATORS if each not in present]
    tried = [each for each in SEPARATORS if each not in absent[1:]]
    return max(tried, key=lambda each: max(fits(each), default=0))


def read_text(name: str, data: bytes, count_headings: Callable[[list[str]], int]) -> Sheet:
    try:
        text = decoded(data).rstrip("\x1a").lstrip("\ufeff")
    except ValueError:
        raise InputError(problem_line(name, "This is not a table. Save it as CSV or XLSX.")) from None
    if "\0" in text:
        number = len(text[: text.index("\0") + 1].splitlines())
        message = "The file holds a NUL character, so it is damaged or not text. Save it again as CSV."
        raise InputError(problem_line(f"{name}, row {number}", message))

    _check_size(name, text)
    sheet = Sheet(name, [], _separator(text, count_headings), name=name.rpartition(".")[0] or name)
    try:
        sheet.rows.extend(_rows(text, sheet.separator))
    except csv.Error:
        place = sheet.row_place(sheet.rows[-1][0] + 1 if sheet.rows else 1)
        message = "A cell here is far too long. Look for a quotation mark that is not closed."
        raise InputError(problem_line(place, message)) from None
    if max(map(len, map(itemgetter(1), sheet.rows)), default=0) > MOST_COLUMNS:
        raise too_many_cells(name)
    if '"' in text and (swallowed := list(_swallowed_rows(sheet))):
        raise InputError(swallowed)
    return sheet
