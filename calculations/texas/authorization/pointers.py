"""Other rules to look into, and the papers that go with a registration."""

from dataclasses import dataclass

from calculations.texas.authorization.decision import Decision
from calculations.texas.authorization.title_v import Standing

_NO_FORM = "No registration."


@dataclass(frozen=True)
class Pointer:
    name: str
    citation: str
    text: str


# RG-404's appendix A.
OTHER_PERMITS_BY_RULE = tuple(
    Pointer(name, f"30 TAC 106.{section}", text)
    for name, section, text in (
        ("Soldering, brazing and welding", 227, f"Under 0.6 tons of lead a year. {_NO_FORM}"),
        ("Making or refinishing wood products", 231, "Has usage limits. Keep the purchase receipts."),
        ("Hand-held and manual machines", 265, f"Sanding, grinding, cutting and the like. {_NO_FORM}"),
        ("Milling coatings in paste form", 431, _NO_FORM),
        ("Dip tanks with no organic solvent", 432, _NO_FORM),
        ("Electrostatic powder coating", 434, _NO_FORM),
        ("Wet blast cleaning", 451, _NO_FORM),
        (
            "Dry abrasive cleaning",
            452,
            "Outdoors it needs registration, checklist TCEQ-10139 and site approval.",
        ),
        ("Washing and drying glass or metal", 453, f"No volatile organics, oil or solid fuel. {_NO_FORM}"),
        (
            "Degreasers",
            454,
            "Under 660 gal a year of chlorinated solvent, and at most 1,500 of others. Some must register.",
        ),
    )
)


def other_rules(decision: Decision) -> list[Pointer]:
    county = decision.shop.county
    found = [
        Pointer("Nuisance", "30 TAC 101.4", "No odor or overspray may trouble the neighbors, at any size."),
        Pointer(
            "Yearly fees", "30 TAC 101.24, 101.27", "Some sites owe an inspection fee or an emissions fee."
        ),
        Pointer(
            "Federal standards for new sources (NSPS)",
            "40 CFR part 60",
            "Several cover coating particular products. Look for yours.",
        ),
        Pointer(
            "Federal HAP standard for major sources (NESHAP)",
            "40 CFR 63 subpart MMMM",
            "For coating metal parts at a major source of HAP. A total enclosure needs 200 ft/min.",
        ),
        Pointer(
            "Federal HAP standard for smaller sources (NESHAP)",
            "40 CFR 63 subpart HHHHHH",
            "For paint stripping and some spray coating at sites that are not major sources.",
        ),
    ]
    if county is None or county.area == "houston":
        text = "A site in the Houston area must find out whether it takes part."
        found.insert(2, Pointer("Mass emissions cap and trade", "30 TAC 101, subchapter H, division 3", text))
    return found


def papers(decision: Decision) -> list[str]:
    """What to send with a registration."""
    small, standing = decision.shop.answers.small_business, decision.title_v.standing
    forms = {"PI-7": "Form PI-7 (TCEQ-10228)", "PI-7-CERT": "Form PI-7-CERT (TCEQ-20182)"}
    fee = {True: "$100", False: "$450", None: "$100 for a small business or non-profit, otherwise $450"}[
        small
    ]
    found = [
        forms.get(decision.title_v.form, "Form PI-7 or PI-7-CERT, once the potential to emit is settled"),
        "The checklist for 106.4 (TCEQ-10150)",
        "The checklist for surface coating, 106.433 (TCEQ-10137)",
        "The Core Data Form (TCEQ-10400), if you are new to TCEQ or your details have changed",
        f"Proof that the fee is paid: {fee} (30 TAC 106.50)",
        "The makers' specifications for the booths, filters, spray guns and gun washer",
    ]
    if decision.permit_by_rule.operations.sorting.outside:
        found.append("A request for written site approval, or the letter that grants it")
    if standing is Standing.NEEDED:
        found.append("Separately, an application for a Title V permit")
    return found
