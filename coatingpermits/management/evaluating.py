"""The part of `evaluate` that needs no Django, whose start takes longer than judging years of usage."""

import argparse
import gc
import json
import sys
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import Any, NoReturn

from calculations.evaluation import Evaluation, evaluate
from calculations.notices import notices
from calculations.periods import Month
from calculations.records import Site
from coatingpermits.management.output import add_output, deliver, month_argument, refuse
from coatingpermits.readers.problems import InputError
from coatingpermits.readers.site_folder import read_site


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("folder", nargs="?", type=Path, help="a site folder")
    source.add_argument("--facility", metavar="ID", help="a stored facility")
    parser.add_argument("--from", dest="first", type=month_argument, metavar="YYYY-MM")
    parser.add_argument("--to", dest="last", type=month_argument, metavar="YYYY-MM")


def months_asked(options: dict[str, Any]) -> tuple[Month | None, Month | None]:
    first, last = options["first"], options["last"]
    if first and last and last < first:
        raise InputError([f"--to {last} is before --from {first}."])
    return first, last


def site_in(folder: Path) -> Site:
    """What the reader passed over goes to standard error, whatever the format."""
    remarks: list[str] = []
    site = read_site(folder, remarks)
    sys.stderr.writelines(f"{each}\n" for each in remarks)
    return site


def printable(evaluation: Evaluation, kind: str) -> bytes:
    noticed = notices(evaluation.ledger, evaluation.months)
    if kind == "json":
        from coatingpermits.documents.findings_json import findings_json

        return _line_by_line(findings_json(evaluation, noticed))
    from coatingpermits.documents.findings_text import findings_text

    return findings_text(evaluation, noticed).encode()


def _line_by_line(document: dict[str, Any]) -> bytes:
    """A line for each finding. With `indent`, the encoder is several times slower."""
    encode, written = json.JSONEncoder(check_circular=False).encode, BytesIO()
    for place, (key, value) in enumerate(document.items()):
        written.write(f'{"," if place else "{"}\n "{key}": '.encode())
        if value and isinstance(value, list):
            for index, each in enumerate(value):
                written.write(f"{',' if index else '['}\n  {encode(each)}".encode())
            written.write(b"\n ]")
        else:
            written.write(encode(value).encode())
    written.write(b"\n}")
    return written.getvalue()


class _NotForUs(Exception):
    pass


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise _NotForUs


def run_alone(arguments: Sequence[str]) -> bool:
    """Does a folder as text or JSON. False, with nothing done, for whatever else the command may be asked."""
    parser = _Parser(add_help=False, allow_abbrev=False)
    add_arguments(parser)
    add_output(parser, ())
    try:
        options = vars(parser.parse_args(arguments))
    except _NotForUs:
        return False
    if options["folder"] is None:
        return False
    try:
        months = months_asked(options)
        evaluation = evaluate(site_in(options["folder"]), *months)
        deliver(printable(evaluation, options["format"]), options["output"], sys.stdout.write)
    except InputError as error:
        refuse(error)
    # The process is about to end, which frees it all at once. Until then, a cycle holds it.
    held: list[object] = [evaluation]
    held.append(held)
    gc.freeze()
    return True
