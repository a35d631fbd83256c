"""The potential-to-emit worksheet's tables, shared by its page and its PDF."""

from dataclasses import dataclass

from calculations.figure import Figure
from calculations.ohio.applicability import MAJOR_FOR_VOC
from calculations.potential.assessment import Assessment
from calculations.potential.columns import Column
from calculations.potential.pollutants import Tracked
from calculations.potential.room import MAJOR_FOR_HAP
from calculations.records import Line, Source

_THRESHOLDS = {each.quantity: each.tons for each in (MAJOR_FOR_VOC, *MAJOR_FOR_HAP)}

MEANINGS = {
    Column.UNRESTRICTED: "At capacity for 8,760 hours, with no control.",
    Column.ALLOWABLE: "What the limits in force allow at capacity. No finding rests on it.",
    Column.STATE: "State-only and federally enforceable ones. For the state's own rules.",
    Column.FEDERAL: "For Title V.",
}


def tons_text(figure: Figure, pollutant: Tracked) -> str:
    """With its range, and with the digits that keep it on its own side of the major-source level."""
    return figure.range_text(beside=_THRESHOLDS.get(pollutant.quantity))


@dataclass(frozen=True)
class TonsRow:
    label: str
    pollutant: Tracked
    # Blank for the whole facility.
    unit: str
    cells: list[tuple[Column, str]]
    is_total: bool = False


def _facility_row(
    assessment: Assessment, pollutant: Tracked, label: str = "", is_total: bool = False
) -> TonsRow:
    cells = [(column, tons_text(assessment.total(pollutant, column), pollutant)) for column in Column]
    return TonsRow(label or pollutant.name, pollutant, "", cells, is_total)


def by_pollutant(assessment: Assessment) -> list[TonsRow]:
    return [_facility_row(assessment, each) for each in assessment.listed]


def by_unit(assessment: Assessment, pollutant: Tracked) -> list[TonsRow]:
    def row(unit: Line | Source) -> TonsRow:
        cells = [(each, tons_text(assessment.tons(unit, pollutant, each), pollutant)) for each in Column]
        return TonsRow(f"{unit.id} {unit.name}", pollutant, unit.id, cells)

    return [*map(row, assessment.units), _facility_row(assessment, pollutant, "The facility", is_total=True)]


def inputs(assessment: Assessment) -> list[dict[str, object]]:
    """Each line with its scenario, and each other source with its amounts, if it has them."""
    scenarios = {name: line.scenario for name, line in assessment.scenarios.items()}
    return [
        {
            "unit": unit,
            "is_line": isinstance(unit, Line),
            "scenario": scenarios.get(unit.id),
            "stated": assessment.stated.get(unit.id),
        }
        for unit in assessment.units
    ]
