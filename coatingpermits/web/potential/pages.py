"""What the potential-to-emit pages share: their figures, and where a missing record is entered."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from calculations.gaps import Gap, GapKind, Record, by_record
from calculations.potential.assessment import Assessment
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.services.loading import load_site
from coatingpermits.services.potential import load_potential
from coatingpermits.web.addresses import address
from coatingpermits.web.compliance.pages import LivePages

TAB = "Potential to emit"
_FORMS = {
    GapKind.APPLICABILITY: "potential_facts",
    GapKind.LINES: "new_line",
    GapKind.COUNTY: "edit_facility",
}


def assessment_with_usage(facility: Facility) -> Assessment:
    """Applicability and the cautions look at what was really used."""
    return Assessment(load_site(facility), facility.today)


def assessment_of(facility: Facility) -> Assessment:
    site = load_site(facility, facility.this_month, facility.this_month)
    return Assessment(replace(site, potential=load_potential(facility)), facility.today)


class PotentialPages(LivePages):
    """Data sheets, control and usage are entered where a month's pages send the user."""

    @classmethod
    def of(cls, facility: Facility) -> "PotentialPages":
        return cls(facility, facility.this_month)

    def url(self, page: str, **query: object) -> str:
        """The page to come back to is this one, not the month's standing."""
        return address("potential", self.facility) if page == "standing" else super().url(page, **query)

    @cached_property
    def _units(self) -> dict[str, models.Unit]:
        return {unit.code: unit for unit in models.Unit.objects.filter(facility=self.facility)}

    def unit_url(self, code: str) -> str:
        unit = self._units[code]
        return address("potential_line" if unit.is_line else "potential_source", self.facility, unit)

    def record_url(self, record: Record) -> str | None:
        if record.kind is GapKind.POTENTIAL:
            return self.unit_url(record.subject)
        if record.kind in _FORMS:
            return address(_FORMS[record.kind], self.facility, next=address("potential", self.facility))
        return super().record_url(record)

    def missing(self, gaps: Iterable[Gap]) -> list[dict[str, object]]:
        return [
            {"title": record.title, "wants": wants, "url": self.record_url(record)}
            for record, wants in by_record(gaps).items()
        ]
