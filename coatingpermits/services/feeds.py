"""Stores the shares of a common coating feed."""

from collections.abc import Iterable

from calculations.georgia.feed import Feed, divide, feed_problems, is_share
from calculations.periods import Month
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import Facility, User
from coatingpermits.services import usage, writes
from coatingpermits.services.loading import in_months
from coatingpermits.services.writes import Refused, refuse


def entries_alike(facility: Facility, feed: Feed) -> list[models.Entry]:
    """Those that may hold this coating already: its lines' own, and any line's share of a feed."""
    month, lines = Month.of(feed.period), {each.line for each in feed.lines}
    rows = models.Entry.objects.filter(
        in_months("period", month, month), facility=facility, product__code=feed.material
    )
    return [
        row
        for row in rows.select_related("line", "product")
        if (row.period == feed.period or month in (row.period, feed.period))
        and (row.line.code in lines or is_share(row.basis))
    ]


def fingerprint(entries: Iterable[models.Entry]) -> str:
    return " ".join(f"{each.pk}.{each.version}" for each in entries)


def save_feed(
    user: User, facility: Facility, feed: Feed, seen: str = "", replace: bool | None = None
) -> None:
    """All of the shares or none. `seen` is the fingerprint of the entries that `replace` was asked about."""
    with writes.writing(facility):
        refuse(feed_problems(feed))
        alike = entries_alike(facility, feed)
        if alike and (replace is None or fingerprint(alike) != seen):
            raise Refused(Problem("earlier", "Say what is to become of the entries that are already there."))
        for entry in alike if replace else ():
            usage.delete_record(user, entry)
        lines = {each.code: each for each in models.Unit.objects.filter(facility=facility)}
        product = models.Product.objects.get(facility=facility, code=feed.material)
        for share in divide(feed):
            row = models.Entry(
                facility=facility,
                period=share.period,
                line=lines[share.line],
                product=product,
                quantity=share.quantity,
                unit=share.unit,
                basis=share.basis,
            )
            usage.save_record(user, row)
