"""Is there an experiment? Signs that nothing was really measured."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _

from labs.worksheet.calculation import holds
from labs.worksheet.declaration import Worksheet
from labs.worksheet.display import message_code
from labs.worksheet.quantities import Rule
from labs.worksheet.sheet import Row, Sheet


def doubt_path(rule: Rule, row: Row) -> str:
    """A doubt about a whole column goes by its table's key."""
    table = rule.quantity.table
    return table.key if table and not row.number else rule.quantity.path(row.number)


def raised(sheet: Sheet) -> Iterator[tuple[Rule, Row]]:
    for scope in sheet.worksheet.scopes:
        for row in sheet.known_rows(scope):
            yield from ((rule, row) for rule in scope.doubts if holds(rule, row) is False)


def doubt_codes(sheet: Sheet, assigned_rows: Mapping[str, int]) -> dict[str, str]:
    """By path; of several doubts on one cell, the first."""
    codes = {}
    for table in sheet.worksheet.entered_tables:
        count, wanted = sheet.entries.row_count(table), assigned_rows.get(table.key, 0)
        if count < wanted and any(not cell.given for cell in table.inputs):
            codes[table.key] = f"rows:{count}:{wanted}"
    for rule, row in raised(sheet):
        codes.setdefault(doubt_path(rule, row), message_code(rule.message))
    return codes


def doubt_text(worksheet: Worksheet, code: str) -> str:
    """In the reader's language; empty if the lab no longer has that doubt."""
    name, *counts = code.split(":")
    if name == "rows":
        message = _("Fewer rows than were assigned: %(count)s of %(wanted)s.")
        return message % {"count": counts[0], "wanted": counts[1]}
    messages = (rule.message for scope in worksheet.scopes for rule in scope.doubts)
    return next((str(message) for message in messages if message_code(message) == code), "")


def doubts_of(sheet: Sheet) -> dict[str, str]:
    """A sentence for each doubt, by path."""
    codes = doubt_codes(sheet, {})
    return {path: doubt_text(sheet.worksheet, code) for path, code in codes.items()}
