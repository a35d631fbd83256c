"""Where the records of recovered solvent (term IV.3) and of waste (term IV.4) fall short or disagree."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from calculations.digits import comparable, last_digit, show
from calculations.figure import Figure, total
from calculations.gaps import GapKind, gap
from calculations.ledger import Ledger
from calculations.mmmm import waste
from calculations.mmmm.month import LineMonth
from calculations.mmmm.rates import line_months
from calculations.mmmm.recovery import Balance
from calculations.mmmm.terms import SolventFate
from calculations.periods import Month, period_label
from calculations.records import Container, Limit, SolventTransfer, Waste
from calculations.terms import Term
from calculations.units import ZERO


class Kind(Term):
    """Each value is its item in the permit terms."""

    NO_BALANCE = "IV.3", "Months without a usable balance"
    NOT_REENTERED = "IV.3.a", "Recovered solvent that was used again and not entered again"
    SOLVENT_TWICE = "IV.3.c", "Recovered solvent that is credited twice"
    OVERCREDITED = "IV.3.d", "Reductions that cannot be right"
    NO_RECORDS = "IV.4.a", "Claims that lack records"
    NOT_DISPOSED = "IV.4.b", "Waste that was not shipped, or not to a regulated facility"
    MANIFEST = "IV.4.c", "The container log against the manifests"
    WASTE_TWICE = "IV.4.d", "Waste under more than one claim"
    OVERCLAIMED = "IV.4.e", "Claims that cannot be right"


@dataclass(frozen=True)
class Discrepancy:
    kind: Kind
    line: str
    month: Month
    text: str
    # The rates take a credit that this puts in doubt, so they may be too low.
    understates: bool = False


# Each a kind, a text, and whether it understates.
_Found = Iterator[tuple[Kind, str, bool]]

_BALANCE_FAULTS = {
    "no record": "No recovered solvent is recorded.",
    "no density": "The recovered solvent is recorded by volume, with no density.",
    "more than was used": "More solvent is recorded as recovered than was used.",
}
_TSDF_PART = re.compile(r"(?<!\d)26[2456](?!\d)")


def _of_transfer(transfer: SolventTransfer) -> _Found:
    what = f"{transfer.pounds:,f} lb on {period_label(transfer.day)}"
    if transfer.fate is SolventFate.REUSED and not transfer.reentered:
        entered = "it is not recorded whether it is" if transfer.reentered is None else "it is not"
        yield Kind.NOT_REENTERED, f"{what} was used again, and {entered} in the usage entries.", True
    if transfer.claimed_as_waste:
        text = f"{what} is in the material balance, and is marked as claimed in waste too."
        yield Kind.SOLVENT_TWICE, text, True


def _of_balance(part: LineMonth) -> _Found:
    if part.balance is None:
        controls = map(part.ledger.abatement[part.line.id].control_on, part.days)
        is_balanced = any(each and each.material_balance for each in controls)
        if is_balanced and part.ledger.is_missing(part.line, part.month):
            yield Kind.NO_BALANCE, "The month has no usage entries, so no balance can be drawn.", False
        return
    if fault := part.balance.fault:
        yield Kind.NO_BALANCE, f"{_BALANCE_FAULTS[fault]} The worst case takes no credit.", False
    taken, used = part.allowance + part.emissions.tested + part.emissions.recovered, part.tally.hap
    if comparable(taken.low) > comparable(used.high):
        text = (
            f"The waste allowance and the reduction come to {taken.text(beside=used.high)} lb, but only "
            f"{used.text()} lb of organic HAP was used."
        )
        yield Kind.OVERCREDITED, text, True


def _differ(logged: Decimal, shipped: Decimal) -> bool:
    """By more than the rounding of the coarser figure."""
    return abs(logged - shipped) > max(last_digit(logged), last_digit(shipped)) / 2


def _of_container(container: Container, claims: Sequence[Waste]) -> _Found:
    name = f"Container {container.label}"
    if container.shipped is None:
        yield Kind.NOT_DISPOSED, f"{name} has no date of shipment.", True
    if (own := container.tsdf_name) and not any(own.casefold() in e.tsdf_name.casefold() for e in claims):
        yield Kind.NOT_DISPOSED, f"{name} went to {own}, which the claim does not name with its rules.", False
    gallons = sum((each.gallons for each in container.additions), ZERO) if container.additions else None
    for logged, shipped, unit in (
        (gallons, container.manifest_gallons, "gal"),
        (container.pounds, container.manifest_pounds, "lb"),
    ):
        if logged is not None and shipped is not None and _differ(logged, shipped):
            text = f"{name} has {logged:,f} {unit} in the log and {shipped:,f} {unit} on the manifest."
            yield Kind.MANIFEST, text, False


def _same(one: str, other: str) -> bool:
    return bool(one.strip()) and one.strip().casefold() == other.strip().casefold()


def _repeats(container: Container, everyone: Sequence[Container]) -> _Found:
    """A drum's number can be used again, and a manifest can carry several drums. Both at once is one drum."""
    for other in (each for each in everyone if each is not container):
        where = f"{other.line}'s claim for {other.month.label}"
        is_apart = (other.line, other.month) != (container.line, container.month)
        one_label, one_paper = _same(other.label, container.label), _same(other.manifest, container.manifest)
        if one_label and (one_paper or other.shipped == container.shipped):
            text = f"Container {container.label} is logged again, in the same shipment, under {where}."
            yield Kind.WASTE_TWICE, text, True
        elif one_label and is_apart:
            text = f"A container {container.label}, in another shipment, is also under {where}."
            yield Kind.WASTE_TWICE, text, False
        elif one_paper and is_apart:
            text = f"Manifest {container.manifest} is also under {where}, for another container."
            yield Kind.WASTE_TWICE, text, False


def _of_claim(claim: Waste, wants: list[str], containers: Sequence[Container]) -> _Found:
    what = f"The claim of {claim.organic_hap_lb:,f} lb"
    if wants:
        yield Kind.NO_RECORDS, f"{what} earned nothing, for want of: {'; '.join(wants)}.", False
    if claim.documented and not claim.tsdf_rules:
        return
    if not containers and not claim.documented:
        yield Kind.NOT_DISPOSED, f"{what} has no shipment on record.", False
    if not _TSDF_PART.search(claim.tsdf_rules):
        facility = claim.tsdf_name or "its disposal facility"
        text = f"{what} does not say which of 40 CFR parts 262, 264, 265 and 266 regulates {facility}."
        yield Kind.NOT_DISPOSED, text, not wants


def _of_amounts(part: LineMonth, claims: Sequence[Waste], containers: Sequence[Container]) -> _Found:
    claimed, used = sum((each.organic_hap_lb for each in claims), ZERO), part.tally.hap
    held = [pounds for each in containers if (pounds := waste.hap_shipped(each)) is not None]
    most = sum(held, ZERO) + last_digit(claimed) / 2
    if held and len(held) == len(containers) and claimed > most:
        text = (
            f"{claimed:,f} lb is claimed, but the containers hold {show(sum(held, ZERO), beside=claimed)} lb."
        )
        yield Kind.OVERCLAIMED, text, part.allowance.high > most
    if part.entries and comparable(claimed) > comparable(used.high):
        text = f"{claimed:,f} lb is claimed, but only {used.text(beside=claimed)} lb of organic HAP was used."
        yield Kind.OVERCLAIMED, text, part.allowance.high > used.high


def _of_waste(part: LineMonth) -> _Found:
    site = part.ledger.site
    if not (claims := [e for e in waste.claims(site, part.line.id, part.month) if e.organic_hap_lb]):
        return
    containers, is_credited = waste.containers_of(site, claims[0]), bool(part.allowance.high)
    lacking = zip(claims, waste.lacking_of_each(claims, containers), strict=True)
    found = [each for claim, wants in lacking for each in _of_claim(claim, wants, containers)]
    for container in containers:
        found += [*_of_container(container, claims), *_repeats(container, site.logbook.containers)]
    found += _of_amounts(part, claims, containers)
    yield from ((kind, text, understates and is_credited) for kind, text, understates in found)


def _in_month(ledger: Ledger, limit: Limit, month: Month) -> list[Discrepancy]:
    found = []
    for part in line_months(ledger, limit, month):
        line = part.line.id
        own = [*_of_balance(part), *_of_waste(part)]
        if any(each.material_balance for each in part.line.controls):
            for transfer in ledger.site.logbook.transfers:
                if (transfer.line, Month.of(transfer.day)) == (line, month):
                    own += _of_transfer(transfer)
        found += [Discrepancy(kind, line, month, text, flag) for kind, text, flag in dict.fromkeys(own)]
    return found


def in_months(ledger: Ledger, limit: Limit, months: Sequence[Month]) -> list[Discrepancy]:
    return [each for month in months for each in ledger.once(_in_month, limit, month)]


def kept_elsewhere(ledger: Ledger, limit: Limit, months: Sequence[Month]) -> list[Waste]:
    """The claims that count on the plant's word that it holds their records."""
    parts = (part for month in months for part in line_months(ledger, limit, month))
    found = (each for part in parts for each in waste.claims(ledger.site, part.line.id, part.month))
    return [each for each in found if each.documented and each.organic_hap_lb]


@dataclass(frozen=True)
class SolventAccount:
    """A line's recovered solvent over some months, in pounds. A tank can hold some at either end."""

    line: str
    recovered: Figure
    shipped: Decimal
    reused: Decimal
    # Shipped or used again after the last of the months.
    later: Decimal

    @property
    def unaccounted(self) -> Figure:
        return self.recovered - (self.shipped + self.reused)

    @property
    def from_stock(self) -> Figure:
        """What left beyond what was recovered."""
        return (self.shipped + self.reused) - self.recovered

    @property
    def is_unlogged(self) -> bool:
        return bool(self.recovered.high) and not self.shipped + self.reused + self.later


def _recovered(balance: Balance) -> Figure:
    return Figure.given(balance.recovered_lb, gap(GapKind.RECOVERY, balance.line, balance.month))


def solvent_accounts(ledger: Ledger, limit: Limit, months: Sequence[Month]) -> Iterator[SolventAccount]:
    """Of the lines that were on a material balance."""
    parts = [part for month in months for part in line_months(ledger, limit, month)]
    for line in ledger.lines_of(limit):
        if balances := [each.balance for each in parts if each.line.id == line.id and each.balance]:
            moved = [each for each in ledger.site.logbook.transfers if each.line == line.id]
            shipped, reused = (
                sum((e.pounds for e in moved if e.fate is fate and Month.of(e.day) in months), ZERO)
                for fate in (SolventFate.SHIPPED, SolventFate.REUSED)
            )
            later = sum((each.pounds for each in moved if Month.of(each.day) > months[-1]), ZERO)
            yield SolventAccount(line.id, total(map(_recovered, balances)), shipped, reused, later)
