"""Which records may no longer be deleted, and why. They can always be corrected."""

from collections.abc import Iterable, Iterator
from datetime import datetime, time
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

from django.db.models import Model, Q, QuerySet

from calculations import retention
from calculations.periods import Month, period_label
from calculations.retention import NEVER, Act, Presence, Seal
from calculations.terms import Quantity
from coatingpermits import models
from coatingpermits.models import Change, Facility, User
from coatingpermits.services.trail import Values, type_of, values_of

_ZERO = "Set its amount to 0, or correct it, instead."
_CORRECT = "Correct it instead."
_NEWER = "Correct it, or add a newer one, instead."
# The fields of a record's first and last day, and what to do instead of deleting it.
_BETWEEN = {
    **dict.fromkeys(("entry", "recovery", "operatinghours"), ("period", "period", _ZERO)),
    **dict.fromkeys(("amount", "waste"), ("month", "month", _ZERO)),
    "container": ("month", "month", _CORRECT),
    **dict.fromkeys(("event", "shift"), ("start", "end", "Correct its times instead.")),
    **dict.fromkeys(("filtercheck", "equipmentcheck", "solventtransfer", "paper"), ("day", "day", _CORRECT)),
    "unit": ("started", "ended", "Give it a last day instead."),
    "permit": ("effective_from", "expires", "Correct it, or give the day on which it expired, instead."),
    "limit": ("effective_from", "effective_to", "Correct it, or give it a last day in force, instead."),
    **dict.fromkeys(("monitoringsetup", "explanation", "subpartfacts"), ("", "", _CORRECT)),
}
# The field of its first day, and those that it shares with the record that follows it.
_UNTIL_THE_NEXT = {
    **dict.fromkeys(("control", "overspray", "optionchange"), ("effective_from", ("line",))),
    "performancetest": ("day", ("line",)),
    "plan": ("effective_from", ("kind",)),
    "revision": ("effective_from", ("product", "source")),
    "recipe": ("effective_from", ("product",)),
}
RETAINED = {*_BETWEEN, *_UNTIL_THE_NEXT}
# What came with a site folder is older than any change, and its closings come next.
_AT_FIRST, _CLOSED_AT_FIRST = 0, 0.5
# The later months whose rolling totals hold an opening total.
_ROLLING = 11
_BECAUSE = {
    Act.PASSED: "the plant's records of {month} may rest on it",
    Act.CLOSED: "{month} has been closed with it",
    Act.SENT: "{month} was sent to the agency with it",
    Act.SIGNED: "a signed report rests on it ({title})",
}


def _month(text: object) -> Month | None:
    return Month.parse(str(text)[: len("YYYY-MM")]) if text else None


class Keeper:
    """Ask it inside `writes.writing`. It reads the closings and what was sent once."""

    def __init__(self, facility: Facility, user: User | None = None) -> None:
        self.facility = facility
        self._sees_closings = not (user and user.is_agency) or facility.kept_by_agency
        self._trail = Change.objects.filter(facility=facility).order_by("pk")

    def _mine(self, model: Any) -> QuerySet:
        rows: QuerySet = model.objects.filter(facility=self.facility)
        return rows

    def _added(self, model: type[Model]) -> dict[int, int]:
        added = self._trail.filter(record_type=type_of(model), before__isnull=True)
        return dict(added.values_list("record_id", "pk"))

    @cached_property
    def _imports(self) -> dict[int, int]:
        return self._added(models.Import)

    @cached_property
    def months_kept(self) -> int:
        under_subpart = self._mine(models.Limit).filter(quantity=Quantity.HAP_PER_SOLIDS).exists()
        permits = self._mine(models.Permit).values_list("type", flat=True)
        return retention.months_kept(self.facility.state, permits, under_subpart)

    def _closed(self) -> Iterator[Seal]:
        """Reopening a month deletes its closing, and the trail remembers that."""
        added = self._added(models.Closing)
        known = {
            *self._trail.filter(record_type="closing").values_list("record_id", "month"),
            *self._mine(models.Closing).values_list("pk", "month"),
        }
        return (Seal(Act.CLOSED, month, month, added.get(pk, _CLOSED_AT_FIRST)) for pk, month in known)

    def _passed(self) -> Iterator[Seal]:
        midnight = datetime.combine(self.facility.today, time.min, ZoneInfo(self.facility.time_zone))
        earlier = self._trail.filter(at__lt=midnight).values_list("pk", flat=True).last() or 0
        months = self.facility.records_begin.through(self.facility.this_month - 1)
        return (Seal(Act.PASSED, month, month, earlier + _CLOSED_AT_FIRST) for month in months)

    def _sent(self) -> Iterator[Seal]:
        # Loading a facility's records imports `writes`, which imports this.
        from coatingpermits.services import compliance, loading

        if sent := list(self._mine(models.Snapshot).values_list("pk", "month")):
            added, limits = self._added(models.Snapshot), loading.bare_limits(self.facility)
            for pk, month in sent:
                yield Seal(Act.SENT, compliance.look_back(limits, month), month, added.get(pk, 1))

    def _signed(self) -> Iterator[Seal]:
        added = self._added(models.SignedReport)
        for each in self._mine(models.SignedReport).defer("records", "results"):
            months = Month.of(each.rests_from), Month.of(each.last_day)
            yield Seal(Act.SIGNED, *months, added.get(each.pk, 1), str(each))

    @cached_property
    def _seals(self) -> list[Seal]:
        return [*(self._closed() if self._sees_closings else self._passed()), *self._sent(), *self._signed()]

    @cached_property
    def _sealed(self) -> set[Month]:
        return {month for seal in self._seals for month in seal.first.through(seal.last)}

    def _between(self, first: Month | None, last: Month | None) -> list[Month]:
        return [each for each in self._sealed if (first or each) <= each <= (last or each)]

    def _life(self, kind: str, pk: int, now: Values) -> tuple[float, list[tuple[Values, float]]]:
        """When it was entered; and each state that it has had, with the moment at which that ended."""
        changes = self._trail.filter(record_type=kind, record_id=pk).values_list("pk", "before")
        past: list[tuple[Values, float]] = [(now | before, moment) for moment, before in changes if before]
        states = [*past, (now, NEVER)]
        if changes and changes[0][1] is None:
            return changes[0][0], states
        return self._imports.get(states[0][0].get("batch") or 0, _AT_FIRST), states

    def _dated(self, kind: str, pk: int, now: Values, gone: float = NEVER) -> Iterator[Presence]:
        first, last, _ = _BETWEEN[kind]
        since, states = self._life(kind, pk, now)
        for values, until in states:
            start, end = _month(values.get(first)), _month(values.get(last))
            if kind == "amount" and end and end < self.facility.records_begin:
                end += _ROLLING
            yield from (Presence(month, since, min(until, gone)) for month in self._between(start, end))

    def _inherited(self, kind: str, values: Values, before: float = NEVER) -> Iterator[Presence]:
        """An imported row stands for those that it replaced."""
        if not values.get("batch") or kind not in ("entry", "recovery", "waste"):
            return
        field = _BETWEEN[kind][0]
        same = {f"before__{name}": values[name] for name in ("line", "product") if name in values}
        removed = self._trail.filter(
            record_type=kind, batch=values["batch"], by_undoing=False, month=_month(values[field]), **same
        )
        for each in removed.filter(after__isnull=True):
            dates = sorted((each.before[field], values[field]), key=len)
            if each.pk < before and dates[1].startswith(dates[0]):
                yield from self._dated(kind, each.record_id, each.before, each.pk)
                yield from self._inherited(kind, each.before, each.pk)

    def _used(self, product: int) -> dict[Month, float]:
        """The months with entries of it, alone or in a mix, and until when they had them."""
        mixes = models.Component.objects.filter(material=product).values_list("recipe__product", flat=True)
        ids = [product, *mixes]
        changed = self._trail.filter(record_type="entry", before__product__in=ids)
        used: dict[Month, float] = {
            Month.parse(before["period"][: len("YYYY-MM")]): pk
            for pk, before in changed.values_list("pk", "before")
        }
        entries = self._mine(models.Entry).filter(Q(product__in=ids) | Q(added_to__in=ids))
        periods = entries.order_by().values_list("period", flat=True).distinct()
        return used | dict.fromkeys(map(Month.of, periods), NEVER)

    def _in_force(self, record: Model) -> Iterator[Presence]:
        kind, now = type_of(record), values_of(record)
        field, shared = _UNTIL_THE_NEXT[kind]
        since, states = self._life(kind, record.pk, now)
        used = self._used(now["product"]) if "product" in now else None
        for values, until in states:
            rows = self._mine(type(record)).filter(**{name: values[name] for name in shared})
            others = [
                (each[field] or "", self._life(kind, row.pk, each)[0])
                for row in rows.exclude(pk=record.pk)
                for each in [values_of(row)]
            ]
            start = values[field] or ""
            for month in self._sealed:
                if start <= str(month.last_day):
                    instead = [entered for day, entered in others if start < day <= str(month.first_day)]
                elif used is not None:
                    # A product's first data sheet or recipe serves for the days before it too.
                    instead = [entered for day, entered in others if day < start]
                else:
                    continue
                yield Presence(
                    month, since, min(until, *instead, NEVER if used is None else used.get(month, 0))
                )

    def _refusal(self, what: object, presences: Iterable[Presence], advice: str) -> str:
        if not self._seals:
            return ""
        seal = retention.holding(self._seals, presences, self.months_kept, self.facility.today)
        if seal is None:
            return ""
        why = _BECAUSE[seal.act].format(month=seal.last.label, title=seal.title)
        until = period_label(seal.lasts_until(self.months_kept))
        how_long = "for as long as that report" if seal.act is Act.SIGNED else f"until {until}"
        return f"{what} cannot be deleted, since {why}. It is kept {how_long}. {advice}"

    def _presences(self, record: Model, with_replaced: bool = True) -> Iterator[Presence]:
        kind, now = type_of(record), values_of(record)
        if kind in _UNTIL_THE_NEXT:
            yield from self._in_force(record)
        elif kind in _BETWEEN:
            yield from self._dated(kind, record.pk, now)
            if with_replaced and now.get("batch"):
                yield from self._inherited(kind, self._life(kind, record.pk, now)[1][0][0])

    def why_kept(self, record: Model) -> str:
        """Blank if it may be deleted."""
        if (kind := type_of(record)) not in RETAINED:
            return ""
        advice = _BETWEEN[kind][2] if kind in _BETWEEN else _NEWER
        return self._refusal(record, self._presences(record), advice)

    def why_import_is_kept(
        self, batch: models.Import, months: Iterable[Month], edited: Iterable[Model]
    ) -> str:
        """What its rows replaced does not count, since undoing it puts that back."""
        presences = [Presence(month, self._imports.get(batch.pk, _AT_FIRST)) for month in months]
        presences += (each for row in edited for each in self._presences(row, with_replaced=False))
        advice = "Import a corrected file instead: it takes the place of the rows that are wrong."
        return self._refusal("What this import added", presences, advice)

    def why_readings_are_kept(
        self, series: models.Series, month: Month, batches: Iterable[int | None]
    ) -> str:
        """`batches` are the imports that the readings came from."""
        presences = []
        for batch in set(batches):
            # Readings that corrected others stand for those.
            corrects = self._trail.filter(record_type="series", batch=batch, month=month, by_undoing=False)
            since = self._imports.get(batch or 0, _AT_FIRST)
            presences.append(Presence(month, _AT_FIRST if batch and corrects.exists() else since))
        advice = "Import the right readings for the same times instead."
        return self._refusal(f"The log of {series}, {month.label},", presences, advice)

    def why_work_area_is_kept(self, line: models.Unit, day: Any) -> str:
        def has_it(values: Values | None) -> bool:
            return any(each["effective_from"] == str(day) for each in (values or {}).get("work_areas", ()))

        def is_added(change: Change) -> bool:
            counts = [len((each or {}).get("work_areas", ())) for each in (change.before, change.after)]
            return counts[0] < counts[1] and has_it(change.after) and not has_it(change.before)

        changes = self._trail.filter(record_type="unit", record_id=line.pk)
        since = next((each.pk for each in changes.reverse() if is_added(each)), _AT_FIRST)
        presences = (Presence(month, since) for month in self._between(Month.of(day), None))
        return self._refusal(f"The work area of {line.code} from {period_label(day)}", presences, _NEWER)
