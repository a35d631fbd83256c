"""The `evaluate` command beside LibreOffice on the same log, and on ten times the rows."""

import csv
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from xlsxwriter import Workbook

from benchmarks import plants
from benchmarks.measuring import Result, require
from calculations.periods import Month

# From this day, every line has entries in the last month, which is cut short.
ROWS, RUNS, FIRST_DAY = 25_000, 3, date(2012, 1, 3)
LEAST_TIMES_FASTER, MOST_TIMES_LONGER, MOST_MEGABYTES = 15, 12, 500
# By limit, line and period: the verdict and the figure.
Verdicts = dict[tuple[str, str, str], tuple[str, float]]


class Run(NamedTuple):
    seconds: float
    megabytes: float


def _run(*command: object) -> Run:
    """From the start of the process to its end."""
    began = time.perf_counter()
    child = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    require(child.returncode == 0, f"{command[0]} ended with status {child.returncode}.")
    return Run(
        time.perf_counter() - began, used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    )


def _median(runs: Sequence[Run]) -> float:
    return statistics.median(run.seconds for run in runs)


def _rows(count: int) -> Iterator[plants.Row]:
    return islice(plants.usage(FIRST_DAY, count), count)


def write_workbook(path: Path, rows: Sequence[plants.Row]) -> None:
    """As a careful person would build it: exact ranges, and each lookup done once. It holds no results."""
    book = Workbook(path, {"default_date_format": "yyyy-mm-dd"})
    checks, log, products = map(book.add_worksheet, ("Checks", "Log", "Products"))

    def write(sheet: object, number: int, *cells: object) -> None:
        for column, cell in enumerate(cells):
            is_formula = isinstance(cell, str) and cell.startswith("=")
            sheet.write(number - 1, column, cell, *((None, "") if is_formula else ()))  # type: ignore[attr-defined]

    for n, product in enumerate(plants.PRODUCTS, 1):
        counts = f'=IF(B{n}="cleanup",0,1)'
        write(products, n, *product, f"=C{n}*(D{n}-E{n})/100", f"=1-F{n}/100", counts)
    table = f"Products!$A$1:$I${len(plants.PRODUCTS)}"
    for n, row in enumerate(rows, 1):
        voc, less_water, counts = (f"VLOOKUP(C{n},{table},{column},0)" for column in (7, 8, 9))
        write(log, n, *row, f"=D{n}*{voc}", f"={counts}", f"=E{n}*F{n}", f"=D{n}*F{n}*{less_water}")

    days, lines, emitted, counted, gallons = (f"Log!${c}$1:${c}${len(rows)}" for c in "ABEGH")
    n = 0
    for n, (day, line) in enumerate(dict.fromkeys(row[:2] for row in rows), 1):
        sums = (f"=SUMIFS({summed},{days},C{n},{lines},B{n})" for summed in (counted, gallons))
        verdict = f'=IF(E{n}<={plants.CONTENT_LIMIT},"complies","exceeds")'
        write(checks, n, "content", line, day, verdict, f"=F{n}/G{n}", *sums)
    top = n + 1
    for n, month in enumerate(Month.of(rows[0].day).through(Month.of(rows[-1].day)), top):
        tons = f'=SUMIFS({emitted},{days},">="&C{n},{days},"<="&EOMONTH(C{n},0))/2000'
        verdict = f'=IF(E{n}<={plants.CAP_TONS},"complies","exceeds")'
        write(checks, n, "cap", "", month.first_day, verdict, f"=SUM(F{max(top, n - 11)}:F{n})", tons)
    book.close()


def _office(book: Path) -> Run:
    """Opens the workbook, works it out, and writes its first sheet only."""
    profile = f"-env:UserInstallation={(book.parent / 'profile').as_uri()}"
    return _run("soffice", profile, "--headless", "--convert-to", "csv", "--outdir", book.parent, book)


def _evaluate(folder: Path) -> Run:
    command = Path(sys.executable).with_name("coatingpermits")
    return _run(command, "evaluate", folder, "--format", "json", "--output", folder.with_suffix(".json"))


def _our_verdicts(folder: Path) -> Verdicts:
    findings = json.loads(folder.with_suffix(".json").read_bytes())["findings"]
    return {(f["check"], f["line"] or "", f["period"]): (f["outcome"], float(f["value"])) for f in findings}


def _their_verdicts(book: Path) -> Verdicts:
    with book.with_suffix(".csv").open(encoding="utf-8") as file:
        return {
            (check, line, day if line else day[:7]): (verdict, float(figure))
            for check, line, day, verdict, figure, *_ in csv.reader(file)
        }


def _compare(ours: Verdicts, theirs: Verdicts) -> Result:
    require(ours.keys() == theirs.keys(), "LibreOffice and evaluate did not check the same periods.")
    for key, (verdict, figure) in ours.items():
        is_same = theirs[key][0] == verdict and abs(theirs[key][1] - figure) <= figure * 1e-9
        require(is_same, f"For {key}, LibreOffice has {theirs[key]} and evaluate {ours[key]}.")
    exceeding = sum(verdict == "exceeds" for verdict, _ in ours.values())
    return Result(
        "Verdicts and figures on which the two agree", f"All {len(ours):,}, of which {exceeding} exceed"
    )


def beside_office(scratch: Path) -> Iterator[Result]:
    require(shutil.which("soffice"), "LibreOffice (soffice) is not installed.")
    for name, count in (("day", 5), ("log", ROWS)):
        plants.write_log(scratch / name, FIRST_DAY, _rows(count))
        write_workbook(scratch / f"{name}.xlsx", list(_rows(count)))
    # The first start makes LibreOffice's profile, and Python's byte code.
    _office(scratch / "day.xlsx"), _evaluate(scratch / "day")
    starts = _evaluate(scratch / "day").seconds, _office(scratch / "day.xlsx").seconds
    turns = [
        ([_evaluate(scratch / "log") for _ in range(3)], _office(scratch / "log.xlsx")) for _ in range(RUNS)
    ]
    # A long run takes in the machine's slow spells, which a median of short ones would drop.
    ours = statistics.mean(run.seconds for own, _ in turns for run in own)
    theirs = statistics.mean(run.seconds for _, run in turns)
    agreed = _compare(_our_verdicts(scratch / "log"), _their_verdicts(scratch / "log.xlsx"))
    yield Result(
        f"`evaluate` beside LibreOffice, {ROWS:,} rows",
        f"{theirs / ours:.1f} times faster ({ours:.2f} s and {theirs:.2f} s)",
        f"{LEAST_TIMES_FASTER} times faster",
        theirs >= LEAST_TIMES_FASTER * ours,
    )
    yield Result("Of those times, start-up (a log of 5 rows)", "{:.2f} s and {:.2f} s".format(*starts))
    yield agreed


def ten_times(scratch: Path) -> Iterator[Result]:
    for name, count in (("small", ROWS), ("large", 10 * ROWS)):
        plants.write_log(scratch / name, FIRST_DAY, _rows(count))
    small, large = zip(
        *((_evaluate(scratch / "small"), _evaluate(scratch / "large")) for _ in range(RUNS)), strict=True
    )
    times, megabytes = _median(large) / _median(small), max(run.megabytes for run in large)
    yield Result(
        "`evaluate` on ten times the rows",
        f"{times:.1f} times as long ({_median(large):.2f} s)",
        f"At most {MOST_TIMES_LONGER} times",
        times <= MOST_TIMES_LONGER,
    )
    yield Result(
        f"Its peak memory, at {10 * ROWS:,} rows",
        f"{megabytes:.0f} MB",
        f"Under {MOST_MEGABYTES} MB",
        megabytes < MOST_MEGABYTES,
    )
