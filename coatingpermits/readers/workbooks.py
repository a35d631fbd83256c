"""XLSX, XLS and ODS workbooks to rows of text, as the cells read on screen but with all their digits."""

import io
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from coatingpermits.readers.archives import check_size
from coatingpermits.readers.cell_formats import Format, SheetMarks, Survey, cell_marks
from coatingpermits.readers.problems import InputError, problem_line, quoted
from coatingpermits.readers.sheets import MOST_CELLS, XLS_SIGNATURE, Sheet, StoredNumber, too_many_cells

# The first cell of a sheet that is passed over, whatever else it holds.
NOT_IMPORTED = "This sheet is not imported."
# Of the time that a workbook takes, the part for its formats.
_SURVEY_SHARE = 0.6


# A log repeats few values, and half a million rows then share them.
@lru_cache(maxsize=16384, typed=True)
def _text(value: object, mark: Format | str | None) -> str:
    if isinstance(mark, str):
        return mark
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, int | float) and not isinstance(value, bool):
        # Spreadsheets keep 15 digits; the rest of a float is noise.
        number = Decimal(f"{value:.15g}")
        return StoredNumber(f"{number.scaleb(2):f}%" if mark is Format.PERCENT else f"{number:f}")
    if isinstance(value, date) and mark is Format.MONTH and value.day == 1:
        return value.isoformat()[: len("YYYY-MM")]
    if isinstance(value, date) and not isinstance(value, datetime) and mark is Format.DATE_AND_TIME:
        return str(datetime.combine(value, time()))
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _grid(sheet: CalamineSheet, marks: SheetMarks) -> list[list[str]]:
    grid, mark_at = sheet.to_python(skip_empty_area=False), marks.cells.get
    texts: list[list[str]] = []
    while grid:
        y, values = len(grid) - 1, grid.pop()
        is_empty = values.count("") == len(values)
        texts.append([] if is_empty else [_text(value, mark_at((y, x))) for x, value in enumerate(values)])
    return _completed(texts[::-1], sheet, marks)


def _completed(grid: list[list[str]], sheet: CalamineSheet, marks: SheetMarks) -> list[list[str]]:
    # A formula with no value may lie outside the area that holds values.
    for (y, x), mark in marks.cells.items():
        if isinstance(mark, str):
            grid += [[] for _ in range(y + 1 - len(grid))]
            grid[y] += [""] * (x + 1 - len(grid[y]))
            grid[y][x] = mark
    # A name merged down several rows holds for each. An amount does not.
    for (top, x), (bottom, _) in sheet.merged_cell_ranges or marks.merged:
        if top < len(grid) and x < len(grid[top]) and any(map(str.isalpha, grid[top][x][:1])):
            for cells in grid[top + 1 : bottom + 1]:
                if any(cells) and x < len(cells):
                    cells[x] = grid[top][x]
    return grid


def _marks(data: bytes, survey: Survey) -> dict[str, SheetMarks] | None:
    if data.startswith(XLS_SIGNATURE):
        # Few files need xlrd, and every `evaluate` would wait for it to load.
        from coatingpermits.readers.xls_formats import xls_sheets

        return dict(xls_sheets(data, survey))
    archive = ZipFile(io.BytesIO(data))
    check_size(survey.name, archive)
    return cell_marks(archive, survey)


def _sheets(name: str, data: bytes, progress: Callable[[float], None]) -> list[Sheet]:
    marks = _marks(data, Survey(name, lambda share: progress(share * _SURVEY_SHARE)))
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for count, tab in enumerate(book.sheets_metadata, 1):
        if tab.typ != SheetTypeEnum.WorkSheet:
            continue
        cells, own = book.get_sheet_by_name(tab.name), SheetMarks() if marks is None else marks[tab.name]
        if cells.end and (cells.end[0] + 1) * (cells.end[1] + 1) > MOST_CELLS:
            raise too_many_cells(name)
        rows = [(number, texts) for number, texts in enumerate(_grid(cells, own), 1) if any(texts)]
        if not rows or rows[0][1][0] != NOT_IMPORTED:
            is_hidden = tab.visible != SheetVisibleEnum.Visible
            place = f"{name}, sheet {quoted(tab.name)}"
            sheets.append(Sheet(place, rows, "", marks is None, tab.name, is_hidden, own.hidden_rows))
        progress(_SURVEY_SHARE + (1 - _SURVEY_SHARE) * count / len(book.sheets_metadata))
    return sheets


def read_workbook(name: str, data: bytes, progress: Callable[[float], None]) -> list[Sheet]:
    stopped: list[BaseException] = []

    def report(share: float) -> None:
        """What the caller raises here, as to cancel, is no damage to the workbook."""
        try:
            progress(share)
        except BaseException as error:
            stopped.append(error)
            raise

    try:
        return _sheets(name, data, report)
    # Damage shows as zip, XML and library errors of many kinds, and as Rust panics, which are no Exception.
    except BaseException as error:
        if stopped or isinstance(error, InputError | KeyboardInterrupt | SystemExit):
            raise
    finally:
        _text.cache_clear()
    raise InputError(
        problem_line(name, "The workbook is damaged or has a password. Save it again as XLSX or CSV.")
    )
