"""Compares what is kept in memory, or stored, with what the records give now."""

from django.db import transaction

from calculations.ledger import Ledger
from calculations.standing import Standing
from coatingpermits import models
from coatingpermits.services import kept, portfolio_live, portfolio_submitted
from coatingpermits.services.loading import load_outline, load_site
from coatingpermits.services.portfolio import portfolio_of


def _said(ledger, month):
    """With the digits as typed, since 2 equals 2.0."""
    standing, site = Standing.of(ledger, month), ledger.site
    digits = repr((site.usage, site.hours, site.amounts, site.recovery))
    return standing.verdict, standing.findings, standing.notices, digits


def assert_ledger_is_fresh(facility, first, last):
    read = kept.read(facility, lambda limits: first, last)
    ours, fresh = read.ledger, Ledger(load_site(facility, first, last))
    assert read.outline == load_outline(facility)
    assert ours.site == fresh.site
    assert _said(ours, last) == _said(fresh, last)


def assert_rows_are_fresh(facility, preparer, reviewer):
    live, sent = (
        next(row for row in portfolio_of(user).rows if row.facility == facility)
        for user in (preparer, reviewer)
    )
    with transaction.atomic():
        for model in (models.StoredCalendar, models.ReportCheck):
            model.objects.all().delete()
        now = models.Facility.objects.get(pk=facility.pk)
        assert (live.overview, live.work) == portfolio_live.summarize(now)
        assert sent.overview == portfolio_submitted.summarize([now], {})[now.pk].overview
        transaction.set_rollback(True)
