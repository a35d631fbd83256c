"""The result: the lightest authorization whose conditions are all met."""

from dataclasses import replace
from datetime import date
from functools import cached_property

from calculations.conditions import Condition, Status
from calculations.gaps import Gap
from calculations.records import Site
from calculations.terms import Term
from calculations.texas.authorization import de_minimis, permit_by_rule
from calculations.texas.authorization.county_rules import Chapter115, inventory
from calculations.texas.authorization.judging import Group, gaps_of
from calculations.texas.authorization.shop import Shop
from calculations.texas.authorization.title_v import Standing, TitleV


class Route(Term):
    DE_MINIMIS = "de_minimis"
    PERMIT_BY_RULE = "permit_by_rule"
    NEW_SOURCE_REVIEW = "new_source_review", "New Source Review permit"
    UNDECIDED = "undecided", "Not yet decided"


class Decision:
    def __init__(self, site: Site, day: date) -> None:
        self.shop = Shop(site, day)

    @cached_property
    def de_minimis(self) -> de_minimis.DeMinimis:
        return de_minimis.DeMinimis(self.shop)

    @cached_property
    def permit_by_rule(self) -> permit_by_rule.PermitByRule:
        return permit_by_rule.PermitByRule(self.shop)

    @cached_property
    def title_v(self) -> TitleV:
        return TitleV(self.shop)

    @cached_property
    def chapter_115(self) -> Chapter115:
        return Chapter115(self.shop)

    @cached_property
    def inventory(self) -> Group:
        return inventory(self.shop, self.title_v)

    @property
    def route(self) -> Route:
        if self.de_minimis.status is Status.MET:
            return Route.DE_MINIMIS
        if self.permit_by_rule.status is Status.MET:
            return Route.PERMIT_BY_RULE
        is_ruled_out = self.de_minimis.status is self.permit_by_rule.status is Status.NOT_MET
        return Route.NEW_SOURCE_REVIEW if is_ruled_out else Route.UNDECIDED

    @property
    def steps(self) -> tuple[Condition, ...]:
        """What must be done before the route authorizes anything."""
        is_needed = self.route is Route.PERMIT_BY_RULE and not self.permit_by_rule.is_released
        return self.permit_by_rule.steps.conditions if is_needed else ()

    @property
    def obstacles(self) -> list[Condition]:
        """What rules out the permit by rule, each under the title of its group."""
        rule = self.permit_by_rule
        groups = [each for each in rule.required if each is not rule.steps and rule.status is Status.NOT_MET]
        failed = ((group, each) for group in groups for each in group.conditions)
        return [replace(each, subject=group.title) for group, each in failed if each.status is Status.NOT_MET]

    @property
    def rule_set(self) -> str:
        """The catalog's limits that keep the site within its route; blank if there are none."""
        if self.route is Route.DE_MINIMIS and self.de_minimis.usage.status is Status.MET:
            return de_minimis.RULE_SET
        return permit_by_rule.RULE_SET if self.route is Route.PERMIT_BY_RULE else ""

    @property
    def gaps(self) -> frozenset[Gap]:
        """What would settle whatever is still open."""
        groups = [self.title_v.group] if self.title_v.standing is Standing.UNDECIDED else []
        if self.de_minimis.status is Status.UNANSWERED:
            groups += [each for each in self.de_minimis.groups if each.status is Status.UNANSWERED]
        if self.route is not Route.DE_MINIMIS and self.permit_by_rule.status is Status.UNANSWERED:
            further = self.permit_by_rule
            is_barred = any(each.status is Status.NOT_MET for each in further.further)
            groups += [*further.always, further.release] if is_barred else further.required
        if self.inventory.status is Status.UNANSWERED:
            groups.append(self.inventory)
        return gaps_of(each for group in groups for each in group.conditions)
