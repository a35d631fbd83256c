from coatingpermits.models.accounts import Grant, Role, User
from coatingpermits.models.audit import Change
from coatingpermits.models.authorization import LineAnswers, SiteAnswers, SourceAnswers
from coatingpermits.models.facilities import (
    Control,
    Device,
    Facility,
    FacilityRecord,
    Overspray,
    Unit,
    Versioned,
)
from coatingpermits.models.monitoring import Event, FilterCheck
from coatingpermits.models.permits import Limit, LimitLine, Permit, PermitRecord
from coatingpermits.models.potential import ApplicabilityFacts, Scenario, ScenarioProduct, SourcePotential
from coatingpermits.models.products import Component, Ingredient, Product, Recipe, Revision
from coatingpermits.models.reports import Snapshot
from coatingpermits.models.rules import AddedRule
from coatingpermits.models.usage import (
    Amount,
    Closing,
    Entry,
    IdleMonth,
    MonthRecord,
    OperatingHours,
    Recovery,
)

__all__ = [
    "AddedRule",
    "Amount",
    "ApplicabilityFacts",
    "Change",
    "Closing",
    "Component",
    "Control",
    "Device",
    "Entry",
    "Event",
    "Facility",
    "FacilityRecord",
    "FilterCheck",
    "Grant",
    "IdleMonth",
    "Ingredient",
    "Limit",
    "LimitLine",
    "LineAnswers",
    "MonthRecord",
    "OperatingHours",
    "Overspray",
    "Permit",
    "PermitRecord",
    "Product",
    "Recipe",
    "Recovery",
    "Revision",
    "Role",
    "Scenario",
    "ScenarioProduct",
    "SiteAnswers",
    "Snapshot",
    "SourceAnswers",
    "SourcePotential",
    "Unit",
    "User",
    "Versioned",
]
