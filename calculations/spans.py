"""Stretches of time, each from its start up to but not including its end."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from decimal import Decimal

from calculations.units import ZERO

Span = tuple[datetime, datetime]


def minutes(start: datetime, end: datetime) -> Decimal:
    return Decimal(max(0, (end - start) // timedelta(microseconds=1))) / 60_000_000


def total_minutes(spans: Iterable[Span]) -> Decimal:
    return sum((minutes(*span) for span in spans), ZERO)


def within(span: Span, spans: Iterable[Span]) -> list[Span]:
    """The parts of the spans that lie in the one."""
    first, last = span
    return [(max(first, start), min(last, end)) for start, end in spans if start < last and end > first]


def share_within(run: Span, spans: list[Span]) -> Decimal:
    """The part of a run that lies in spans which do not overlap each other."""
    return total_minutes(within(run, spans)) / minutes(*run)


def union(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def common(spans: Iterable[Span], others: Iterable[Span]) -> list[Span]:
    merged = union(others)
    return [part for span in union(spans) for part in within(span, merged)]


def without(spans: Iterable[Span], others: Iterable[Span]) -> list[Span]:
    merged, left = union(others), []
    for span in union(spans):
        edges = [span[0], *(edge for part in within(span, merged) for edge in part), span[1]]
        left += [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if start < end]
    return left
