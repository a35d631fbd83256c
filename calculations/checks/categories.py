"""Which uses a content limit for one category of coating covers."""

import re
from collections.abc import Sequence

from calculations.coatings.products import Formulation, Products
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Use
from calculations.periods import Period
from calculations.terms import MaterialType


def same_category(one: str, other: str) -> bool:
    """Whatever the case, spacing and punctuation."""
    return re.sub(r"[\W_]", "", one.casefold()) == re.sub(r"[\W_]", "", other.casefold())


def doubt_of(
    use: Use, category: str, coatings: Sequence[Use], period: Period, products: Products
) -> frozenset[Gap] | None:
    """No gaps if the category covers the use, None if it does not, and otherwise what would say."""
    if not category:
        return NO_GAPS
    if use.type is MaterialType.COATING:
        return _coverage(category, use.formulations, use.by_day)
    unnamed = gap(GapKind.ENTRY_DETAIL, use.line, period, f"which coating {use.name} went into")
    if use.added_to:
        return _coverage(category, products.during(use.added_to, period), use.by_day or unnamed)
    return _coverage(category, [each for coating in coatings for each in coating.formulations], unnamed)


def _coverage(category: str, coatings: Sequence[Formulation], which: frozenset[Gap]) -> frozenset[Gap] | None:
    covered = [each for each in coatings if same_category(each.category, category)]
    blank = [each.parts[0][0].material.code for each in coatings if not each.category]
    if not covered and not blank:
        return None
    doubt = NO_GAPS.union(*(gap(GapKind.CATEGORY, code) for code in blank))
    return doubt | which if len(covered) + len(blank) < len(coatings) else doubt
