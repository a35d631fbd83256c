"""Stores and loads a Texas shop's answers about its authorization."""

from collections.abc import Mapping
from dataclasses import replace

from calculations.texas.authorization import validation
from calculations.texas.authorization.records import NO_ANSWERS, Authorization, LineAnswers
from coatingpermits import models
from coatingpermits.models import Facility, User
from coatingpermits.services import writes

Answers = models.SiteAnswers | models.LineAnswers | models.SourceAnswers


def load_authorization(facility: Facility) -> Authorization:
    site = models.SiteAnswers.objects.filter(facility=facility).first()
    lines = models.LineAnswers.objects.filter(facility=facility).select_related("line")
    sources = models.SourceAnswers.objects.filter(facility=facility).select_related("source")
    codes = set(models.Product.objects.filter(facility=facility).values_list("code", flat=True))

    def line(row: models.LineAnswers) -> LineAnswers:
        """A product that was renamed or deleted loses its share, and so counts in full."""
        shares = tuple(each for each in row.record.shares if each.material in codes)
        return replace(row.record, line=row.line.code, shares=shares)

    return replace(
        site.record if site else NO_ANSWERS,
        lines=tuple(map(line, lines)),
        sources=tuple(replace(row.record, source=row.source.code) for row in sources),
    )


def store_authorization(facility: Facility, answers: Authorization, units: Mapping[str, models.Unit]) -> None:
    """As a part of importing a new facility."""
    if (own := replace(answers, lines=(), sources=())) != NO_ANSWERS:
        models.SiteAnswers.objects.create(facility=facility, answers=(own,))
    for line in answers.lines:
        models.LineAnswers.objects.create(
            facility=facility, line=units[line.line], answers=(replace(line, line=""),)
        )
    for source in answers.sources:
        models.SourceAnswers.objects.create(
            facility=facility, source=units[source.source], answers=(replace(source, source=""),)
        )


def save_answers(user: User, row: Answers) -> None:
    owner: dict[str, object]
    if isinstance(row, models.SiteAnswers):
        owner, problems = {"facility": row.facility}, validation.site_problems(row.record)
    elif isinstance(row, models.LineAnswers):
        owner, problems = {"line": row.line}, validation.line_problems(row.record)
    else:
        owner, problems = {"source": row.source}, validation.source_problems(row.record)
    with writes.writing(row.facility):
        writes.refuse(problems)
        if row.pk is None and type(row).objects.filter(**owner).exists():
            raise writes.Refused("Someone else has just answered these questions, so nothing was saved.")
        writes.save(user, row)
