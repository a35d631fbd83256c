"""Stores the shares of a common coating feed."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from calculations.georgia.feed import Feed, divide, feed_problems, is_share
from calculations.periods import Month
from calculations.records import Entry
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


def _without_control(replaced: Sequence[models.Entry], shares: Sequence[Entry]) -> dict[str, Decimal]:
    """By line: what a replaced entry states as used without control, which its share takes over."""
    kept, fits = {}, {(each.line, each.period, each.unit): each.quantity for each in shares}
    for entry in replaced:
        if (stated := entry.without_control) is None:
            continue
        is_alone = sum(each.line == entry.line for each in replaced) == 1
        if not is_alone or stated > fits.get((entry.line.code, entry.period, entry.unit), -1):
            raise Refused(
                f"The entry of {entry} says that {stated:f} {entry.unit} was used without control, which "
                "does not fit the new shares. Change that in the list of entries first."
            )
        kept[entry.line.code] = stated
    return kept


def save_feed(
    user: User, facility: Facility, feed: Feed, seen: str = "", replace: bool | None = None
) -> None:
    """All of the shares or none. `seen` is the fingerprint of the entries that `replace` was asked about."""
    with writes.writing(facility):
        refuse(feed_problems(feed))
        alike = entries_alike(facility, feed)
        if alike and (replace is None or fingerprint(alike) != seen):
            raise Refused(Problem("earlier", "Say what is to become of the entries that are already there."))
        shares = divide(feed)
        without_control = _without_control(alike, shares) if replace else {}
        for entry in alike if replace else ():
            usage.delete_record(user, entry)
        lines = {each.code: each for each in models.Unit.objects.filter(facility=facility)}
        product = models.Product.objects.get(facility=facility, code=feed.material)
        for share in shares:
            row = models.Entry(
                facility=facility,
                period=share.period,
                line=lines[share.line],
                product=product,
                quantity=share.quantity,
                unit=share.unit,
                basis=share.basis,
                without_control=without_control.get(share.line),
            )
            usage.save_record(user, row)
