"""A measurement table from a file: which page holds it, and an account of every filled cell."""

from typing import Any

from django.utils.translation import gettext as _

from labs.files.accounting import Account, Choices
from labs.files.grids import MOST_PROBLEMS, too_many_rows
from labs.files.layouts import read_layouts
from labs.files.measurements.columns import no_header_names
from labs.files.measurements.finding import Finding, count_numbers, find_titles, turned
from labs.files.measurements.ledger import Ledger, note, passed_over, quoted
from labs.files.measurements.page import read_page
from labs.files.measurements.titles import Titles, column_title
from labs.files.pages import Layout, Page
from labs.files.reading import FileError
from labs.worksheet.declaration import MOST_ROWS, Table

__all__ = ["account_for_table", "column_title", "read_table"]


def read_table(table: Table, data: bytes) -> list[dict[str, Any]]:
    """The rows as values in the table's own units, by key. A blank cell is left out."""
    account = account_for_table(table, read_layouts(data), Choices())
    if account.problems:
        raise FileError(*account.problems)
    return account.items


def account_for_table(
    table: Table, layouts: list[Layout], choices: Choices
) -> Account[dict[str, Any]]:
    """Reads the pages that are ticked in, or else the one that names most of the table's columns."""
    titles = Titles(table)
    layout, findings = _best_layout(layouts, titles, choices)
    chosen = _pages_to_read(layout, findings, choices)
    pages = [
        turned(page) if index in chosen and findings[index].is_turned else page
        for index, page in enumerate(layout.pages)
    ]
    account = Account[dict[str, Any]](Layout(pages, layout.separator))
    account.meanings = {cell.key: cell.title for cell in titles.meanings}
    _pass_other_pages(account, chosen, findings, choices)
    for index in chosen:
        finding = findings[index]
        if finding.is_turned:
            account.notes.append(_("The table lies on its side: each column is read as a row."))
        read_page(Ledger(account, index, choices, is_turned=finding.is_turned), titles, finding.row)
    if not chosen:
        account.problems.append(no_header_names(titles.meanings))
    if len(account.items) > MOST_ROWS:
        account.problems[:0] = too_many_rows().problems
    account.problems = list(dict.fromkeys(account.problems))[:MOST_PROBLEMS]
    return account


def _numbers_on(page: Page) -> int:
    return sum(count_numbers(page, row) for row in range(len(page.rows)))


def _best_layout(
    layouts: list[Layout], titles: Titles, choices: Choices
) -> tuple[Layout, list[Finding]]:
    """The separator that shows most titles, or with none, leaves most cells as numbers."""
    layouts = [one for one in layouts if one.separator == choices.separator] or layouts
    found = [(one, [find_titles(page, titles) for page in one.pages]) for one in layouts]

    def merit(pair: tuple[Layout, list[Finding]]) -> tuple[int, float]:
        named = max((finding.named for finding in pair[1]), default=0)
        if len(found) == 1:
            return named, 0
        filled = sum(1 for page in pair[0].pages for _place in page.filled())
        numbers = sum(map(_numbers_on, pair[0].pages))
        return named, numbers / max(filled, 1)

    return max(found, key=merit, default=(Layout([]), []))


def _pages_to_read(layout: Layout, findings: list[Finding], choices: Choices) -> list[int]:
    pages = layout.pages
    if ticked := [index for index in range(len(pages)) if choices.pages.get(index)]:
        return ticked
    mapped = {page for page, _column in choices.columns}

    def merit(index: int) -> tuple[bool, bool, int, bool]:
        """A blank form loses to a filled one; of equals, the sheet that was left open wins."""
        named, page = findings[index].named, pages[index]
        has_numbers = _has_rows(page, findings[index])
        return index in mapped, has_numbers and named > 0, named, page.is_active

    shown = [i for i, page in enumerate(pages) if not page.is_hidden and i not in choices.pages]
    shown = [index for index in shown if any(pages[index].filled())] or shown
    most = max((findings[index].named for index in shown), default=0)
    fit = [index for index in shown if findings[index].named == most or index in mapped]
    return [max(fit, key=merit)] if fit else []


def _has_rows(page: Page, finding: Finding) -> bool:
    """More than the numbers of the rows."""
    page = turned(page) if finding.is_turned else page
    return any(count_numbers(page, row) > 1 for row in range(finding.row or 0, len(page.rows)))


def _pass_other_pages(
    account: Account[dict[str, Any]], chosen: list[int], findings: list[Finding], choices: Choices
) -> None:
    to_tell: dict[str, list[str]] = {}
    for index, page in enumerate(account.layout.pages):
        if index in chosen:
            continue
        reason = _("a hidden sheet") if page.is_hidden else _("another sheet")
        places = [(index, *place) for place in page.filled()]
        account.passed.update(dict.fromkeys(places, reason))
        holds_table = findings[index].named > 1 or _has_rows(page, findings[index])
        if places and index not in choices.pages and (page.is_hidden or holds_table):
            what = passed_over(reason if page.is_hidden else _("another sheet with a table"))
            to_tell.setdefault(what, []).append(_page_name(page, index))
    if to_tell and chosen:
        names = [_page_name(account.layout.pages[index], index) for index in chosen]
        account.notes.append(note(_("The sheet that is read"), names))
    account.notes += [note(what, names) for what, names in to_tell.items()]


def _page_name(page: Page, index: int) -> str:
    return quoted(page.name) if page.name else str(index + 1)
