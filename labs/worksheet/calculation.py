"""Working a whole worksheet: validation, results and limits."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from labs.worksheet.declaration import Worksheet
from labs.worksheet.entries import Entries
from labs.worksheet.quantities import Rule, Step
from labs.worksheet.sheet import Row, Sheet


def calculate(worksheet: Worksheet, entries: Entries) -> Sheet:
    """The sheet with every cell worked. What is wrong with the input is in its `errors`."""
    sheet = Sheet(worksheet, entries)
    for table in worksheet.entered_tables:
        if entries.row_count(table) < table.fewest:
            message = _("Too few rows: at least %d needed.") % table.fewest
            sheet.errors.setdefault(table.key, message)
    for scope in worksheet.scopes:
        for rule in scope.requirements:
            rows = sheet.known_rows(scope)
            failed = [row for row in rows if holds(rule, row) is False]
            if failed:
                sheet.refuse({(rule.quantity, row.number): str(rule.message) for row in failed})
    for quantity, row in sheet.cells():
        sheet.outcome(quantity, row.number)
    return sheet


def holds(rule: Rule, row: Row) -> bool | None:
    """Whether a rule holds in a row; None where it does not apply or cannot be told."""
    outcome = row.get(rule.condition)
    return None if outcome is None else bool(outcome)


def results_of(sheet: Sheet) -> dict[str, Any]:
    """Every result that could be worked, by path; None where it does not apply."""
    return {
        step.path(row.number): outcome.value
        for step, row in sheet.cells()
        if isinstance(step, Step)
        and not step.is_helper
        and (outcome := sheet.outcome(step, row.number)).known
    }


def limit_rows(sheet: Sheet) -> Iterator[tuple[Rule, Row]]:
    for scope in sheet.worksheet.scopes:
        for row in sheet.known_rows(scope):
            yield from ((rule, row) for rule in scope.limits)


def limits_of(sheet: Sheet) -> dict[str, bool]:
    return {
        rule.quantity.path(row.number): outcome
        for rule, row in limit_rows(sheet)
        if (outcome := holds(rule, row)) is not None
    }
