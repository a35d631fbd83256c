"""Arranges what procedure 2.53 adds to a report: G, R and N by day, and the records behind them."""

from collections.abc import Sequence

from calculations.georgia.summary import Day, LineDays, Summary
from calculations.standing import Standing
from coatingpermits.documents.report_findings import Results, Row


class Georgia:
    def __init__(self, standings: Sequence[Standing], results: Results) -> None:
        months = [Summary(each) for each in standings]
        self.conditions = list(dict.fromkeys(each for month in months for each in month.conditions))
        self.tests = list(dict.fromkeys(each for month in months for each in month.tests))
        self.shares = [each for month in months for each in month.shares]
        self.recovery = [each for month in months for each in month.recovery]
        self.recovered = {month.month: month.recovered for month in months}

        # By the number of the limit.
        self.tables: dict[int, list[tuple[LineDays, list[tuple[Day, Row]]]]] = {}
        for part in results.limits:
            rows = {row.finding.key: row for row in part.rows}
            self.tables[part.number] = [
                (line, [(day, rows[day.finding.key]) for day in line.days])
                for month in months
                for line in month.lines
                if line.limit == part.limit
            ]

    @property
    def has_records(self) -> bool:
        return bool(self.conditions or self.shares or self.recovery)
