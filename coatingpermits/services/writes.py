"""The one way in which a facility's records are written: in turn, checked for staleness, and audited."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import Any

from django.db import DEFAULT_DB_ALIAS, DataError, models, transaction
from django.db.models.deletion import Collector, RestrictedError

from calculations.validation import Problem
from coatingpermits.models import Change, Facility, FacilityRecord, Grant, Reading, Unit, User, Versioned
from coatingpermits.models.facilities import new_stamp, new_stamps
from coatingpermits.services import locks, trail
from coatingpermits.services.retention import Keeper
from coatingpermits.services.trail import values_of

# Every page reads the stamps, and the agency's table those of all facilities. Beyond this, they start over.
MOST_STAMPS = 100
# The facility that an enclosing `writing_parts` has locked, and counted the change of.
_in_turn: ContextVar[int | None] = ContextVar("in_turn", default=None)


class Refused(Exception):
    """Nothing was saved. A problem with no field is about the record as a whole."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = [Problem("", each) if isinstance(each, str) else each for each in problems]
        super().__init__(" ".join(problem.message for problem in self.problems))


class Stale(Refused):
    """Someone else changed the record after this copy was read."""

    def __init__(self, message: str, version: int) -> None:
        super().__init__(message)
        self.version = version


class Retained(Refused):
    """The record must be kept. The message says why, until when, and what to do instead."""


def refuse(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise Refused(*found)


@contextmanager
def _transaction() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except DataError as error:
        raise Refused(f"Nothing was saved, since the database cannot hold a value: {error}") from error


@contextmanager
def writing_shared() -> Iterator[None]:
    """As `writing`, for what belongs to no facility: accounts, rules and terms."""
    with _transaction():
        locks.lock_installation()
        yield


@contextmanager
def writing(facility: Facility) -> Iterator[None]:
    """A transaction in which no one else writes to the facility, so checks inside it stay true."""
    with _transaction():
        Facility.objects.filter(pk=facility.pk).update(changes=models.F("changes") + 1, stamps=new_stamps())
        yield


@contextmanager
def writing_parts(facility: Facility) -> Iterator[None]:
    """As `writing`, for a writer that names all that it changes to `restamp`. The rest stays in memory."""
    with _transaction():
        if _in_turn.get() != facility.pk:
            Facility.objects.filter(pk=facility.pk).update(changes=models.F("changes") + 1)
        outer = _in_turn.set(facility.pk)
        try:
            yield
        finally:
            _in_turn.reset(outer)


def restamp(facility: Facility, parts: Iterable[str]) -> None:
    """Call inside `writing_parts`, with each `loading.grid_part` that changes, `CLOSINGS` or `EVERYTHING`."""
    row = Facility.objects.filter(pk=facility.pk)
    stamps = row.values_list("stamps", flat=True).get() | {part: new_stamp() for part in parts}
    row.update(stamps=stamps if len(stamps) <= MOST_STAMPS else new_stamps())


def audit(user: User | None, record: models.Model, before: dict | None, after: dict | None) -> None:
    trail.change(user, record, before, after).save()


def audit_rows(user: User, rows: models.QuerySet, *, added: bool) -> None:
    """For rows that an import is about to take out, or has put back."""
    model: type = rows.model
    named = [each.name for each in trail.audited_fields(model) if each.is_relation and each.name != "batch"]
    for some in _in_lots(rows.select_related(*named).iterator()):
        Change.objects.bulk_create(
            trail.change(user, row, *((None, values_of(row)) if added else (values_of(row), None)))
            for row in some
        )


def _in_lots(rows: Iterator[models.Model]) -> Iterator[list[models.Model]]:
    while some := list(islice(rows, 2000)):
        yield some


def last_changed_by(record: models.Model) -> str:
    change = Change.objects.filter(record_type=record._meta.model_name, record_id=record.pk).first()
    return str(change.user) if change and change.user else "Someone else"


def stored_copy(record: models.Model) -> Any:
    """The record as the database has it now; None if it is new. Refuses a stale or deleted one."""
    if record.pk is None:
        return None
    stored = type(record)._default_manager.filter(pk=record.pk).first()
    if stored is None:
        raise Refused(f"{last_changed_by(record)} deleted this while you had it open.")
    if isinstance(stored, Versioned) and isinstance(record, Versioned) and stored.version != record.version:
        raise Stale(
            f"{last_changed_by(record)} changed this while you had it open, so nothing was saved. "
            "Open it in another tab to see their version, or save again to replace it with yours.",
            stored.version,
        )
    return stored


def save(user: User | None, record: models.Model) -> None:
    """Call inside `writing`, or `writing_shared`."""
    save_over(user, record, stored_copy(record))


def save_over(user: User | None, record: models.Model, stored: Any) -> None:
    """As `save`, for a writer that has the `stored_copy` already."""
    if stored is not None and isinstance(record, Versioned):
        record.version += 1
    if isinstance(stored, Facility) and isinstance(record, Facility):
        record.changes, record.stamps = stored.changes, stored.stamps
    record.save()
    before, after = stored and values_of(stored), values_of(record)
    if isinstance(record, User) and stored and stored.password != record.password:
        after["password_changed"] = True
    if before != after:
        audit(user, record, before, after)


def replace_rows(user: User | None, owner: FacilityRecord, name: str, rows: Sequence[models.Model]) -> None:
    """Replaces the rows that are part of a record, such as a data sheet's ingredients."""
    related = getattr(owner, name)
    before = [values_of(row) for row in related.all()]
    related.all().delete()
    for row in rows:
        setattr(row, related.field.name, owner)
    related.model.objects.bulk_create(rows)
    after = [values_of(row) for row in rows]
    if before != after:
        audit(user, owner, {name: before}, {name: after})


def _going_with(record: models.Model) -> list[models.Model]:
    """The record, and those that would be deleted along with it. Raises RestrictedError."""
    collector = Collector(using=DEFAULT_DB_ALIAS, origin=record)
    collector.collect([record])
    found = [row for rows in collector.data.values() for row in rows]
    found += (row for rows in collector.fast_deletes if rows.model is not Reading for row in rows)
    others = (each for each in found if each != record and isinstance(each, FacilityRecord | Grant))
    # The collector loads only the keys.
    own = (each for each in dict.fromkeys(others) if trail.type_of(each) not in trail.PART_TYPES)
    return [*(type(each)._default_manager.get(pk=each.pk) for each in own), record]


def _refuse_if_kept(user: User | None, rows: list[models.Model]) -> None:
    if isinstance(rows[-1], FacilityRecord):
        keeper = Keeper(rows[-1].facility, user)
        if why := next(filter(None, map(keeper.why_kept, reversed(rows))), ""):
            raise Retained(why)


def why_kept(user: User, record: models.Model) -> str:
    """What `delete` would say about retention, for a page to say beforehand."""
    try:
        _refuse_if_kept(user, _going_with(record))
    except RestrictedError:
        return ""
    except Retained as refusal:
        return str(refusal)
    return ""


def delete(user: User | None, record: models.Model) -> None:
    """The trail keeps the values of all that goes."""
    stored = stored_copy(record)
    try:
        with transaction.atomic():
            going = _going_with(stored)
            _refuse_if_kept(user, going)
            for each in going:
                audit(user, each, values_of(each) | trail.parts_of(each), None)
            stored.delete()
    except RestrictedError as error:
        if user and user.is_agency and isinstance(record, Unit):
            # What uses a line may be the plant's unsent records.
            raise Refused(f"{record} cannot be deleted, since it is in use.") from None
        first, *others = error.restricted_objects
        more = f" and {len(others)} more" if others else ""
        raise Refused(f"{record} cannot be deleted, since it is in use: {first}{more}.") from None


def name_key(name: str) -> list[str]:
    """Site folders match names whatever their case and spacing, so two may not differ only in those."""
    return name.casefold().split()


def name_problems(record: FacilityRecord, field: str) -> Iterator[Problem]:
    others = type(record)._default_manager.filter(facility=record.facility).exclude(pk=record.pk)
    name = getattr(record, field)
    if name_key(name) in map(name_key, others.values_list(field, flat=True)):
        yield Problem(field, f"This facility already has “{name}”.")


def date_problems(record: Any, **siblings: object) -> Iterator[Problem]:
    """Of dated rows, only one can take effect on a day."""
    others = type(record)._default_manager.filter(**siblings).exclude(pk=record.pk)
    if record.effective_from in others.values_list("effective_from", flat=True):
        yield Problem("effective_from", "There is already one from this date. Correct that one instead.")
