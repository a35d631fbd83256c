"""What the commands share: bad input ends with status 2 and a line for each problem."""

import argparse
import sys
from typing import Any

from django.core.management import BaseCommand, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from calculations.periods import Month
from coatingpermits.models import Facility
from coatingpermits.readers.problems import InputError


class ProductCommand(BaseCommand):
    # Django's checks import every page, which a command does not need.
    requires_system_checks: Any = []

    def run_from_argv(self, argv: list[str]) -> None:
        try:
            super().run_from_argv(argv)
        except InputError as error:
            sys.stderr.writelines(f"{problem}\n" for problem in error.problems)
            sys.exit(2)


def month_argument(text: str) -> Month:
    try:
        return Month.parse(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def migrate() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0)


def stored_facility(facility_id: str) -> Facility:
    migrate()
    facilities = {str(facility.pk): facility for facility in Facility.objects.order_by("pk")}
    if facility_id not in facilities:
        known = ", ".join(f"{pk} ({facility})" for pk, facility in list(facilities.items())[:10]) or "none"
        raise InputError([f"No facility has the id {facility_id!r}. Stored: {known}."])
    return facilities[facility_id]
