"""One page read as a table, with every filled cell accounted for."""

from django.utils.translation import gettext as _

from labs.files.measurements import texts
from labs.files.measurements.body import Body
from labs.files.measurements.columns import (
    check_columns,
    in_use,
    leave_derived_columns,
    offer_columns,
    settle_columns,
)
from labs.files.measurements.finding import count_numbers, line_above_numbers
from labs.files.measurements.header import Column, Header, read_header
from labs.files.measurements.ledger import Ledger
from labs.files.measurements.repeats import group_repeats
from labs.files.measurements.titles import Meaning, Titles
from labs.files.measurements.values import question_date_serials, read_row


def read_page(ledger: Ledger, titles: Titles, row: int | None) -> None:
    header = read_header(ledger, titles, line_above_numbers(ledger.page) if row is None else row)
    settle_columns(ledger, titles.meanings, header)
    if check_columns(ledger, titles.meanings, header):
        _read_rows(ledger, titles, header)
    offer_columns(ledger, header)
    for line in header.rows:
        ledger.pass_row(line, _("header"), tell=False)
    for line in range(header.rows.start):
        if count_numbers(ledger.page, line):
            ledger.pass_row(line, _("above the table"), tell=line not in ledger.ticks)
        else:
            ledger.pass_row(line, _("a caption"), tell=False)
    ledger.pass_cells(ledger.page.filled(), _("no meaning is chosen"))
    ledger.close()


def _read_rows(ledger: Ledger, titles: Titles, header: Header) -> None:
    body = Body(ledger, header)
    rows = body.rows()
    leave_derived_columns(ledger, header, rows)
    body = Body(ledger, header)
    groups = group_repeats(body, body.without_totals(rows))
    rows = [row for group in groups for row in group]
    if not rows:
        ledger.account.problems.append(_("There are no rows under the header."))
    _refuse_overflow(ledger, header, body, rows)
    columns: dict[Meaning, list[Column]] = {}
    for cell in titles.meanings:
        if own := [column for column in header.columns if column.cell is cell]:
            columns[cell] = own
            question_date_serials(ledger, rows, cell, own)
    ledger.account.items += [read_row(ledger, group, columns) for group in groups]
    ledger.account.rows.update((ledger.index, row) for row in rows)
    for column in header.columns:
        if column.cell is None:
            _pass_column(ledger, column, rows, is_counter=column.index == body.counter)


def _pass_column(ledger: Ledger, column: Column, rows: list[int], *, is_counter: bool) -> None:
    found = [text for row in rows if (text := ledger.page.cell(row, column.index).text)]
    counts = [texts.repeat_number(text) for text in found]
    steps = zip([0, *counts], counts, strict=False)
    counts_up = all(now is not None and now in (1, (then or 0) + 1) for then, now in steps)
    is_titled_so = column.title.startswith(("№", "#"))
    if found and not column.reason and (counts_up or (is_counter and is_titled_so)):
        ledger.pass_column(column.index, rows, _("numbers of the rows"), tell=False)
        return
    reason = column.reason or (_("an unknown title") if column.words else _("no title"))
    ledger.pass_column(column.index, rows, reason, column.title, tell=not column.is_chosen)


def _refuse_overflow(ledger: Ledger, header: Header, body: Body, rows: list[int]) -> None:
    """A number just past the header's end hints that the line's cells have shifted."""
    page = ledger.page
    if not header.rows or not any(column.words for column in in_use(header)):
        return
    width = max(len(page.rows[row]) for row in header.rows)
    end = max(column.index for column in header.columns if column.words or column.cell) + 1
    is_open = end < len(header.columns) and not header.columns[end].reason
    has_commas = ledger.account.layout.separator == "," and width not in ledger.meanings
    # With the rows' numbers in their place, nothing has shifted.
    may_shift = is_open and body.counter is None
    for row in rows:
        whole, fraction = page.cell(row, width - 1).text, page.cell(row, width).text
        is_split = has_commas and whole.lstrip("-").isdecimal() and fraction.isdecimal()
        is_over = may_shift and texts.number_in(page.cell(row, end).text) is not None
        if is_split or is_over:
            message = _(
                "It has more cells than the header. A title is missing, or a decimal comma split a number."
            )
            ledger.problem(row, message)
