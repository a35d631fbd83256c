"""What must hold for any plant. Each product is drawn as a recipe, so its true figures are known."""

from dataclasses import dataclass, replace
from decimal import Decimal

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calculations.evaluation import evaluate
from calculations.findings import gravest
from calculations.records import Mix, Overspray
from calculations.units import Measure
from tests.calculations import plants
from tests.calculations.plants import MARCH, limit, line, plant, used

seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)

LITERS, KILOGRAMS = Decimal("3.785411784"), Decimal("0.45359237")
PER_GALLON = {"gal": 1, "qt": 4, "pt": 8, "fl oz": 128, "L": LITERS}
# For each base unit, how many of another unit make one of it.
SAME = {
    "gal": {"L": LITERS},
    "lb": {"kg": KILOGRAMS, "tons": Decimal("0.0005")},
    "%": {"%": 1},
    "lb/gal": {"kg/L": KILOGRAMS / LITERS, "g/L": 1000 * KILOGRAMS / LITERS},
}
CONTENTS = ("voc_content", "voc_per_solids")
OTHER_CONTENTS = (
    "voc_each_coating",
    "voc_pct_of_volatiles",
    "voc_pct_less_water",
    "voc_per_deposited_solids",
    "voc_emitted_less_water",
)
TOTALS = ("voc", "organic_compounds", "exempt_solvent", "total_hap", "single_hap", "particulate")
PERIODS = ("hour", "five_hours", "any_24_hours", "day", "week", "month", "calendar_year", "rolling_12_months")
FIGURES = (
    *("density", "voc", "voc_less_water_exempt", "volatile_wt_pct", "solids_wt_pct", "water_wt_pct"),
    *("exempt_wt_pct", "voc_wt_pct", "solids_vol_pct", "volatile_vol_pct", "water_vol_pct"),
    *("exempt_vol_pct", "ingredients"),
)


@dataclass(frozen=True)
class Gallon:
    """The gallons of solids (12 lb/gal), toluene (7.2), water (8.34) and acetone (6.59) in a gallon."""

    solids: Decimal
    toluene: Decimal
    water: Decimal
    acetone: Decimal

    @property
    def pounds(self):
        return {
            "solids": self.solids * 12,
            "voc": self.toluene * Decimal("7.2"),
            "water": self.water * Decimal("8.34"),
            "exempt": self.acetone * Decimal("6.59"),
        }

    @property
    def density(self):
        return sum(self.pounds.values())

    @property
    def sheet(self):
        pct = {name: 100 * pounds / self.density for name, pounds in self.pounds.items()}
        listed = (("Toluene", plants.TOLUENE, pct["voc"]), ("Acetone", plants.ACETONE, pct["exempt"]))
        return plants.sheet(
            density=self.density,
            voc=self.pounds["voc"],
            voc_less_water_exempt=self.pounds["voc"] / (self.solids + self.toluene),
            volatile_wt_pct=100 - pct["solids"],
            solids_vol_pct=100 * self.solids,
            volatile_vol_pct=100 - 100 * self.solids,
            water_vol_pct=100 * self.water,
            exempt_vol_pct=100 * self.acetone,
            ingredients=tuple(plants.ingredient(*row) for row in listed if row[2]),
            **{f"{name}_wt_pct": each for name, each in pct.items()},
        )


def gallons(solids):
    def scaled(parts):
        return Gallon(*(Decimal(each) / sum(parts) for each in parts))

    often_none = st.sampled_from([0, 0, 1, 4])
    return st.tuples(solids, st.integers(1, 8), often_none, often_none).map(scaled)


coatings, solvents = gallons(st.integers(1, 8)), gallons(st.just(0))
recipes = st.fixed_dictionaries({"red": coatings, "blue": coatings, "thinner": solvents, "wash": solvents})
TYPES = {"red": "coating", "blue": "coating", "thinner": "thinner", "wash": "cleanup"}
amounts = st.integers(1, 400).map(lambda tenths: Decimal(tenths) / 10)
products = st.sampled_from([*TYPES, "mix"])
entries = st.builds(
    used, st.integers(4, 5), products, amounts, run=st.sampled_from([None, "08:00-10:00", "22:30-01:00"])
) | st.builds(used, st.sampled_from([4, 4, 4, MARCH]), products, amounts)
kinds = st.tuples(st.sampled_from([*CONTENTS, *OTHER_CONTENTS]), st.just("day")) | st.tuples(
    st.sampled_from([*TOTALS, "coating_gallons"]), st.sampled_from(PERIODS)
)


def materials_of(truth):
    return [plants.material(code, each.sheet, type=TYPES[code]) for code, each in truth.items()]


def judged(site):
    return {each.key: each for each in evaluate(site, MARCH, MARCH).findings}


def verdicts(site):
    return {key: each.verdict for key, each in judged(site).items()}


def with_limit(site, **changes):
    return replace(site, limits=(replace(site.limits[0], **changes),))


@st.composite
def sites(draw):
    """The limit is put at, or just beside, a figure of the plant, where a small error would show."""
    booth = line(
        controls=draw(st.sampled_from([(), (plants.control(80, 90),)])),
        overspray=(Overspray(plants.LONG_AGO, Decimal(60), Decimal(90)),),
    )
    site = plant(
        limit(*draw(kinds), 1),
        materials_of(draw(recipes)),
        [used(4, "red", draw(amounts)), *draw(st.lists(entries, max_size=4))],
        [booth],
        mixes=[Mix("mix", (plants.recipe(blue=4, thinner=1),))],
        events=draw(st.sampled_from([[], [plants.event((4, 9), (4, 23))]])),
    )
    ends = [end for each in judged(site).values() for end in (each.figure.low, each.figure.high)]
    end = draw(st.sampled_from([each for each in ends if each.is_finite()]))
    return with_limit(site, value=end * Decimal(draw(st.sampled_from(["0.999", "0.9", "1", "1.001"]))))


@seeded
@given(sites(), st.data())
def test_the_units_of_entries_do_not_change_a_verdict(site, data):
    density = {each.code: each.revisions[0].density.value for each in site.materials}
    density["mix"] = (4 * density["blue"] + density["thinner"]) / 5

    def converted(entry):
        factors = PER_GALLON | {"lb": density[entry.material], "kg": density[entry.material] * KILOGRAMS}
        unit = data.draw(st.sampled_from(list(factors)))
        return replace(entry, quantity=entry.quantity * factors[unit], unit=unit)

    assert verdicts(replace(site, usage=tuple(map(converted, site.usage)))) == verdicts(site)


@seeded
@given(sites(), st.data())
def test_the_units_of_data_sheets_and_limits_do_not_change_a_verdict(site, data):
    def converted(value, unit):
        other = data.draw(st.sampled_from(list(SAME[unit])))
        return {"value": value * SAME[unit][other], "unit": other}

    def metric(sheet):
        names = ("density", "voc", "voc_less_water_exempt")
        return replace(
            sheet, **{name: Measure(**converted(getattr(sheet, name).value, "lb/gal")) for name in names}
        )

    materials = tuple(replace(each, revisions=(metric(each.revisions[0]),)) for each in site.materials)
    (cap,) = site.limits
    other = with_limit(replace(site, materials=materials), **converted(cap.value, cap.unit))
    assert verdicts(other) == verdicts(site)


@seeded
@given(sites(), st.data())
def test_splitting_and_reordering_entries_does_not_change_a_verdict(site, data):
    parts = []
    for entry in site.usage:
        first = entry.quantity * data.draw(st.integers(1, 9)) / 10
        parts += [replace(entry, quantity=first), replace(entry, quantity=entry.quantity - first)]
    assert verdicts(replace(site, usage=tuple(data.draw(st.permutations(parts))))) == verdicts(site)


@seeded
@given(recipes, amounts, amounts, st.sampled_from(["voc", "exempt_solvent", "coating_gallons", *CONTENTS]))
def test_a_value_exactly_at_its_limit_complies(truth, red, thinner, quantity):
    def summed(of):
        return red * of(truth["red"]) + thinner * of(truth["thinner"])

    voc = summed(lambda each: each.pounds["voc"])
    value = {
        "voc": voc,
        "exempt_solvent": summed(lambda each: each.pounds["exempt"]),
        "coating_gallons": red + thinner,
        "voc_content": voc / summed(lambda each: each.solids + each.toluene),
        "voc_per_solids": voc / summed(lambda each: each.solids),
    }[quantity]
    usage = [used(4, "red", red * LITERS, "L"), used(4, "thinner", thinner)]
    site = plant(limit(quantity, "day", value), materials_of(truth), usage)

    assert list(verdicts(site).values()) == ["complies"]
    assert list(verdicts(with_limit(site, less_than=True)).values()) == ["exceeds"]
    if value:
        assert list(verdicts(with_limit(site, value=value * Decimal("0.999999999"))).values()) == ["exceeds"]


@seeded
@given(
    st.sampled_from([*TOTALS, "coating_gallons", "operating_hours"]),
    st.sampled_from([("month", 1), ("calendar_year", 3), ("rolling_12_months", 12)]),
    st.integers(0, 11),
    st.sampled_from(["A", "B"]),
    coatings,
)
def test_a_missing_month_never_complies_on_a_total_that_needs_it(quantity, period, back, lacking, red):
    period, months_needed = period
    started = (MARCH - 11).first_day
    usage = [used(month, "red", 1, line=each) for month in (MARCH - 11).through(MARCH) for each in "AB"]
    lines = [line("A", started), line("B", started)]
    site = plant(limit(quantity, period, 10**9), materials_of({"red": red}), usage, lines)
    kept = tuple(each for each in usage if (each.period, each.line) != (MARCH - back, lacking))

    (complete,), (gapped,) = verdicts(site).values(), verdicts(replace(site, usage=kept)).values()
    assert complete == ("so_far" if period == "calendar_year" else "complies")
    assert gapped == ("undetermined" if back < months_needed else complete)


@settings(seeded, max_examples=400)
@given(sites(), st.lists(st.sets(st.sampled_from(FIGURES)), min_size=4, max_size=4), st.booleans())
def test_leaving_out_figures_never_reverses_a_verdict(site, chosen, keep_chosen):
    def blanked(material, names):
        names = set(FIGURES) - names if keep_chosen else names
        blanks = {name: () if name == "ingredients" else None for name in names}
        return replace(material, revisions=(replace(material.revisions[0], **blanks),))

    full = verdicts(site)
    partial = verdicts(replace(site, materials=tuple(map(blanked, site.materials, chosen))))
    # A monthly total that is no longer known to be zero puts one finding in place of the days'.
    assert gravest(partial.values()) in (gravest(full.values()), "undetermined")
    for key in partial.keys() & full.keys():
        assert partial[key] in (full[key], "undetermined")


@seeded
@given(sites(), st.integers(10, 60), st.sets(st.sampled_from(FIGURES)))
def test_a_bubble_over_one_uncontrolled_line_agrees_with_its_daily_average(site, tenths, left_out):
    content = replace(plants.content_limit(Decimal(tenths) / 10, citation="(D)"), id="content")
    bubble = replace(limit("can_bubble", "day", 100, exempts="(D)"), id="bubble")
    site = replace(
        site, lines=(line(),), limits=(content,), usage=tuple(e for e in site.usage if e.period != MARCH)
    )
    blanks = {name: () if name == "ingredients" else None for name in left_out}
    vague = tuple(replace(each, revisions=(replace(each.revisions[0], **blanks),)) for each in site.materials)

    def by_day(site, check):
        return {period: verdict for (name, _, period), verdict in verdicts(site).items() if name == check}

    averaged, bubbled = by_day(site, "content"), replace(site, limits=(content, bubble))
    assert by_day(bubbled, "bubble") == averaged
    for day, verdict in by_day(replace(bubbled, materials=vague), "bubble").items():
        assert verdict in (averaged[day], "undetermined")
