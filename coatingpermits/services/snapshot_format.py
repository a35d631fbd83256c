"""Records and findings as the JSON that a snapshot keeps."""

import hashlib
import json
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import cattrs
from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn, override

from calculations.findings import Finding
from calculations.records import Entry, Reading, Site
from coatingpermits.models.as_json import records_converter

# Raise this when a stored snapshot would no longer read the same, and convert the older ones here.
FORMAT_VERSION = 1


def _write_reading(reading: Reading) -> str:
    """A year has 35,000 of them for each monitor."""
    return f"{int(reading.instant.timestamp())} {reading.value} {reading.unit}"


def _read_reading(text: str, kind: object) -> Reading:
    seconds, value, unit = text.split(" ", 2)
    return Reading(datetime.fromtimestamp(int(seconds), UTC), Decimal(value), unit)


def _converter() -> cattrs.Converter:
    converter = records_converter()
    converter.register_unstructure_hook(
        Entry, make_dict_unstructure_fn(Entry, converter, _cattrs_omit_if_default=True)
    )
    converter.register_unstructure_hook(Reading, _write_reading)
    converter.register_structure_hook(Reading, _read_reading)
    no_working = override(omit=True)
    converter.register_unstructure_hook(
        Finding, make_dict_unstructure_fn(Finding, converter, working=no_working)
    )
    converter.register_structure_hook(Finding, make_dict_structure_fn(Finding, converter, working=no_working))
    return converter


_CONVERTER = _converter()


def write_site(site: Site) -> dict[str, Any]:
    return dict(_CONVERTER.unstructure(site))


def read_site(data: dict[str, Any]) -> Site:
    return _CONVERTER.structure(data, Site)


def write_results(findings: list[Finding], notices: list[str]) -> dict[str, Any]:
    return {"findings": _CONVERTER.unstructure(findings, list[Finding]), "notices": notices}


def read_results(data: dict[str, Any]) -> tuple[list[Finding], list[str]]:
    return _CONVERTER.structure(data["findings"], list[Finding]), data["notices"]


def digest(records: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(records, sort_keys=True).encode()).hexdigest()
