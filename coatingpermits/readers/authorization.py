"""The [authorization] table of site.toml."""

from dataclasses import replace

from calculations.texas.authorization import validation
from calculations.texas.authorization.records import NO_ANSWERS, Authorization, LineAnswers, SourceAnswers
from coatingpermits.readers.toml_tables import TomlTable
from coatingpermits.readers.unit_tables import found, only_one, refuse_repeats
from coatingpermits.readers.words import Names


def _line(table: TomlTable, lines: Names, products: Names) -> LineAnswers | None:
    if not (answers := table.record(LineAnswers)):
        return None
    shares = (
        replace(each, material=found(table, "shares", each.material, products)) for each in answers.shares
    )
    answers = replace(answers, shares=tuple(shares))
    table.check(validation.line_problems(answers))
    return replace(answers, line=found(table, "line", answers.line, lines))


def _source(table: TomlTable, lines: Names, units: Names) -> SourceAnswers | None:
    if not (answers := table.record(SourceAnswers)):
        return None
    answers = replace(answers, source=found(table, "source", answers.source, units))
    if lines.id_of(answers.source):
        table.refuse("source", "This is a coating line. Put it under [[authorization.lines]].")
    table.check(validation.source_problems(answers))
    return answers


def read_authorization(tables: list[TomlTable], lines: Names, units: Names, products: Names) -> Authorization:
    """`units` names the lines and the other sources."""
    if not tables:
        return NO_ANSWERS
    table = only_one(tables, "authorization")
    own = tuple(filter(None, (_line(row, lines, products) for row in table.tables("lines"))))
    sources = tuple(filter(None, (_source(row, lines, units) for row in table.tables("sources"))))
    answers = table.record(Authorization, lines=own, sources=sources) or NO_ANSWERS
    table.check(validation.site_problems(answers))
    refuse_repeats(table, "lines", [each.line for each in own])
    refuse_repeats(table, "sources", [each.source for each in sources])
    return answers
