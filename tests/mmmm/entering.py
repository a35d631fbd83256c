"""The stored test plant under subpart MMMM, and a quick way to fill in its forms."""

from datetime import date

from calculations.mmmm.limits import limit_for
from calculations.mmmm.terms import Option, SourceAge, Subcategory
from calculations.records import HapStandard
from coatingpermits import models
from coatingpermits.services import permits, records
from coatingpermits.web.addresses import address
from tests.web.pages import errors, text


def add_standard(user, facility, compliance_date=date(2025, 3, 1), unit="lb/gal"):
    standard = HapStandard(
        SourceAge.EXISTING, Subcategory.GENERAL_USE, Option.ADD_ON_CONTROLS, compliance_date
    )
    row = models.Limit(facility=facility, **records.limit_columns(limit_for("", standard, unit)))
    permits.save_limit(user, row, [])
    return row


def line(code="K002"):
    return models.Unit.objects.get(code=code)


class Desk:
    """One user's pages of one facility. A record stands for its id, and brings its version."""

    def __init__(self, client, facility):
        self.client, self.facility = client, facility

    def get(self, route, *parts, **query):
        return self.client.get(address(route, self.facility, *parts, **query))

    def read(self, route, *parts, **query):
        return text(self.get(route, *parts, **query))

    def form(self, route, *parts, **query):
        return self.get(route, *parts, **query).context["form"]

    def post(self, route, *parts, **data):
        data = {name: getattr(value, "pk", value) for name, value in data.items()}
        if parts and hasattr(parts[-1], "version"):
            parts[-1].refresh_from_db()
            data["version"] = parts[-1].version
        return self.client.post(address(route, self.facility, *parts), data, follow=True)

    def save(self, route, *parts, **data):
        """The text of the page that follows."""
        response = self.post(route, *parts, **data)
        assert response.redirect_chain, text(response)
        return text(response)

    def refused(self, route, *parts, **data):
        response = self.post(route, *parts, **data)
        assert not response.redirect_chain
        return errors(response)
