"""A monitor's three-hour block averages in a month, against its operating limit."""

import math
from decimal import Decimal

from calculations.digits import show
from calculations.findings import Verdict
from calculations.mmmm import operating_limits
from calculations.mmmm.blocks import BLOCK_HOURS, Block, Monitor
from coatingpermits.documents.charts import (
    BOTTOM,
    LEFT,
    RIGHT,
    TOP,
    Chart,
    Label,
    Mark,
    day_labels,
    legend_of,
    round_step,
    x_of,
)


def verdict_of(block: Block) -> Verdict:
    if block.is_within:
        return Verdict.COMPLIES
    return Verdict.EXCEEDS if block.running and block.valid else Verdict.UNDETERMINED


def mean_text(block: Block) -> str:
    return "None" if block.mean is None else show(block.mean, 3, block.limit.value)


def _levels(values: list[Decimal]) -> list[Decimal]:
    """Round steps around the values. From zero, an oxidizer's 20 degrees of margin would not show."""
    margin = (max(values) - min(values)) / 10 or abs(values[0]) / 10 or Decimal(1)
    low, high = min(values) - margin, max(values) + margin
    step = round_step(high - low)
    return [step * count for count in range(math.floor(low / step), math.ceil(high / step) + 1)]


def block_chart(monitor: Monitor) -> Chart | None:
    """Drawn against the month's last limit. A block without a reading sits on the bottom line."""
    blocks = [each for each in monitor.blocks if each.running or each.valid]
    if not blocks:
        return None
    limit, month = blocks[-1].limit, monitor.month
    means = [
        None
        if each.mean is None
        else operating_limits.converted(each.mean, each.limit.unit, limit.unit, limit.parameter)
        for each in blocks
    ]
    levels = _levels([limit.value, *(each for each in means if each is not None)])

    def y(value: Decimal) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * float((value - levels[0]) / (levels[-1] - levels[0])), 1)

    marks = [
        Mark(
            verdict_of(block),
            x_of(block.start.day - 1 + (block.start.hour + BLOCK_HOURS / 2) / 24, len(month.days)),
            BOTTOM if mean is None else y(mean),
            f"{block.start:%b} {block.start.day}, {block.start:%H:%M}: "
            + ("no valid reading" if mean is None else f"{mean_text(block)} {block.limit.unit}"),
        )
        for block, mean in zip(blocks, means, strict=True)
    ]
    marks.sort(key=lambda each: -each.verdict.rank)
    bound = operating_limits.bound_text(limit)
    failing = sum(each.verdict is not Verdict.COMPLIES for each in marks)
    is_changed = len({each.limit for each in blocks}) > 1
    return Chart(
        f"{limit.parameter.label} on {monitor.line} in {month.label}, against the limit of {bound}. "
        f"Of {len(marks)} three-hour blocks, {failing} are outside it or undetermined.",
        limit.unit,
        Label(RIGHT, y(limit.value), f"{'Latest limit' if is_changed else 'Limit'}: {bound}"),
        [Label(LEFT - 6, y(level), f"{level.normalize():,f}") for level in levels],
        day_labels([month]),
        marks,
        legend_of(marks),
    )
