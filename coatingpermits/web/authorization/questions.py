"""The wording of the questions. Each is a field of the records, with its label and its help."""

from dataclasses import dataclass

Question = tuple[str, str, str]


@dataclass(frozen=True)
class Page:
    title: str
    intro: str
    # Each part has a heading, which may be blank.
    parts: dict[str, tuple[Question, ...]]

    @property
    def fields(self) -> list[str]:
        return [field for questions in self.parts.values() for field, _, _ in questions]


_NONE = "0 if you use none."

AMOUNTS = Page(
    "What you use in a year",
    "A site that uses very little is “de minimis”, and need not register. Count the whole site.",
    {
        "": (
            ("coating_gallons", "Coatings with their thinner, gallons", "Leave out plating materials."),
            ("solvent_gallons", "Cleaning and stripping solvents, gallons", "Count what goes to waste too."),
            ("dye_pounds", "Dyes, pounds", _NONE),
            ("bleach_gallons", "Bleaches, gallons", _NONE),
            ("fragrance_gallons", "Fragrances, gallons", f"Leave out odorants. {_NONE}"),
            ("detergent_gallons", "Water-based detergents and surfactants, gallons", _NONE),
        ),
        "Other ways to be de minimis": (
            ("determination", "Does one of these cover the whole site?", "For most paint shops, none does."),
            (
                "determination_record",
                "If so, what shows it?",
                "The list entry, review or letter, with its date.",
            ),
            ("in_violation", "Is the site in violation of a TCEQ rule, permit or order, or a statute?", ""),
        ),
    },
)
PRACTICES = Page(
    "How the shop works",
    "The permit by rule asks these of every coating shop.",
    {
        "": (
            ("all_listed", "Is every coating line, oven and other source of fumes or dust listed?", ""),
            ("refinishes_vehicles", "Is this a vehicle repair or refinishing shop?", ""),
            ("metalizes", "Do you spray molten metal?", "Paint with metal pigment is not that."),
        ),
        "Housekeeping": (
            ("cleans_spills", "Are spills cleaned up at once?", ""),
            (
                "runs_fans",
                "Do the exhaust fans run while guns and equipment are cleaned?",
                "Yes, if there are none.",
            ),
            ("closes_containers", "Are new and used coatings and solvents kept closed?", ""),
            ("disposes_of_waste", "Does waste go to an authorized service or a permitted facility?", ""),
            (
                "keeps_records",
                "Do you, or will you, keep 24 months of records at the site?",
                "Data sheets, daily usage and hours, and the monthly report with its worked example.",
            ),
        ),
        "What leaves the site": (
            ("opacity_pct", "Highest opacity of any smoke or mist, %", "0 if nothing can be seen."),
            (
                "other_contaminant_tons",
                "Any other contaminant, such as ammonia, tons a year",
                "The one that there is most of; 0 if none. Leave out solvents, dust and burner exhaust. "
                "A hazardous air pollutant, such as hydrochloric acid, goes under the source that emits it.",
            ),
        ),
        "Only if the result asks for them": (
            ("pm10_pct", "Share of the escaping overspray that is PM10, %", ""),
            ("pm25_pct", "Share of the escaping overspray that is PM2.5, %", ""),
            (
                "practice_changed",
                "If your usage went over a limit, since when do you work differently?",
                "Earlier days stay on your standing pages, but no longer count against these answers.",
            ),
        ),
    },
)
PAPERWORK = Page(
    "Registration",
    "Where you stand with TCEQ, and what goes into the registration package.",
    {
        "": (
            ("registered", "Have you registered the site with TCEQ, on form PI-7 or PI-7-CERT?", ""),
            ("site_approved", "Do you have written site approval?", "It is needed for work outside a booth."),
            ("inventory_requested", "Has TCEQ asked you for a special emissions inventory?", ""),
            (
                "small_business",
                "Are you a small business or a non-profit?",
                "This sets the fee. A city, county or school district of up to 10,000 people counts too.",
            ),
        ),
        "For the package": (
            ("process", "What happens to a job, from the door in to the door out?", "One step on each line."),
            (
                "equipment",
                "Spray guns, gun washers and other equipment",
                "One on each line, with make and model.",
            ),
            ("hours_per_day", "Hours of work a day", ""),
            ("days_per_week", "Days a week", ""),
            ("weeks_per_year", "Weeks a year", ""),
        ),
    },
)
CERTIFIED = Page(
    "Certified rates",
    "Only if you use form PI-7-CERT. A certified rate is a limit that you may never go over, so leave room "
    "to grow. Changing it later takes form APD-CERT (TCEQ-10489).",
    {"": (("certified_on", "Date on which you certified them", "Leave it blank until you have."),)},
)
SITE_PAGES = {"amounts": AMOUNTS, "practices": PRACTICES, "paperwork": PAPERWORK, "certified": CERTIFIED}

LINE = Page(
    "",
    "The most that this line will ever use, in gallons. Think of each period by itself: your busiest hour is "
    "not a year divided by its hours. A blank is unknown, and is worked out from the others where it can be.",
    {
        "": (
            (
                "cleans_apart",
                "Does cleanup always get an hour to itself, with no painting in it?",
                "Unless it does, the two are added together.",
            ),
            (
                "replaces_filters",
                "Are the filters replaced when their pressure drop leaves the maker's range?",
                "Only for a booth with dry filters.",
            ),
        ),
        "From where the fumes leave": (
            ("property_line_ft", "Feet to the nearest property line", ""),
            ("neighbor_ft", "Feet to the nearest home, building or recreation area of someone else", ""),
        ),
    },
)
SOURCE = Page(
    "",
    "The burner's rating is on its nameplate. Solvent from the parts is already counted on the lines.",
    {
        "": (
            ("fuel", "What does it burn?", ""),
            ("rating", "Burner rating", ""),
            ("rating_unit", "Unit of the rating", ""),
            ("hours_per_year", "Most hours that it runs in a year", "Blank is up to 8,760."),
            (
                "heating_value_btu_scf",
                "Heating value of the gas, Btu/scf",
                "For natural gas, blank is 1,020.",
            ),
            (
                "sulfur",
                "Sulfur in the fuel",
                "Only for other fuel gas, in grains per 100 dry cubic feet, or for oil, in % by weight.",
            ),
        )
    },
)
