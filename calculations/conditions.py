"""A requirement that is met or not, as against a limit, which has a figure for each period."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from calculations.digits import comparable
from calculations.terms import Term

NOT_RECORDED = "not recorded"


class Status(Term):
    """From the gravest down."""

    NOT_MET = "not_met"
    UNANSWERED = "unanswered"
    MET = "met"

    @classmethod
    def of(cls, is_met: bool | None) -> "Status":
        return cls.UNANSWERED if is_met is None else cls.MET if is_met else cls.NOT_MET


@dataclass(frozen=True)
class Condition:
    # What it is about, such as a test or a device.
    subject: str
    # This and `figure`, which is what the records show, are phrases that can stand inside a sentence.
    requirement: str
    status: Status
    figure: str
    citation: str
    # What would meet it, for when it is not met.
    remedy: str = ""
    # The requirement was not compared with the rule's text.
    unchecked: bool = False

    @property
    def is_met(self) -> bool:
        return self.status is Status.MET

    @property
    def notice(self) -> str:
        return (
            f"{self.subject}. {self.status.label}: {self.requirement} ({self.citation}). "
            f"The records: {self.figure}."
        )


def at_least(
    subject: str,
    requirement: str,
    value: Decimal | None,
    least: Decimal,
    unit: str,
    citation: str,
    remedy: str = "",
) -> Condition:
    if value is None:
        return Condition(subject, requirement, Status.UNANSWERED, NOT_RECORDED, citation)
    status = Status.of(comparable(value) >= comparable(least))
    return Condition(subject, requirement, status, f"{value:,f} {unit}".strip(), citation, remedy)


def outstanding(conditions: Iterable[Condition]) -> list[Condition]:
    """Those that are not met, then those that are unanswered, once each."""
    found = dict.fromkeys(each for each in conditions if not each.is_met)
    return sorted(found, key=lambda each: list(Status).index(each.status))
