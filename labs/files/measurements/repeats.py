"""Repeats that run down: several lines under one merged, blank or repeated key make one row."""

from django.utils.translation import gettext as _

from labs.files.measurements import texts
from labs.files.measurements.arithmetic import Derived, how_derived
from labs.files.measurements.body import Body
from labs.files.measurements.columns import in_use, perhaps_derived
from labs.worksheet.kinds import Series


def group_repeats(body: Body, rows: list[int]) -> list[list[int]]:
    page = body.page
    cells = {column.index: column.cell for column in in_use(body.header) if column.cell}
    lists = [at for at, cell in cells.items() if cell.is_list]
    keys = [at for at, cell in cells.items() if not cell.is_list and not cell.is_remark]
    # Where repeats already run across, a line with the same key is a row of its own.
    is_across = len(lists) > len({cells[at] for at in lists})

    def goes_on(head: int, row: int) -> bool:
        readings = [cell.text for at in lists if (cell := page.cell(row, at))]
        if not readings or any(
            page.shown(row, at) not in ("", page.shown(head, at)) for at in keys
        ):
            return False
        is_merged = [page.cell(row, at).merged_from is not None for at in keys]
        if keys and all(is_merged):
            return True
        is_unnumbered = body.number(head) is not None and body.number(row) is None
        has_key = any(page.shown(head, at) for at in keys)
        is_single = not is_across and all(texts.number_in(text) is not None for text in readings)
        is_block = not any(isinstance(cells[at].kind, Series) for at in lists)
        is_blank_key = not any(page.cell(row, at) for at in keys)
        return (has_key or is_unnumbered) and (is_blank_key if is_block else is_single)

    groups: list[list[int]] = []
    for row in rows:
        if groups and goes_on(groups[-1][0], row):
            groups[-1].append(row)
        else:
            groups.append([row])
    if joined := [group for group in groups if len(group) > 1]:
        _leave_means(body, joined, [at for at in lists if isinstance(cells[at].kind, Series)])
        for group in joined:
            place = f"{body.ledger.row_name(group[0])} (×{len(group)})"
            body.ledger.tell(_("Repeats that run down are joined into one row"), place)
    return groups


def _leave_means(body: Body, groups: list[list[int]], columns: list[int]) -> None:
    ledger, cases = body.ledger, []
    groups = [group for group in groups if len(group) > 2 and not ledger.ticks.get(group[-1])]
    for group in groups:
        for at in columns:
            *readings, last = (texts.number_in(body.page.cell(row, at).text) for row in group)
            if last is not None:
                cases.append(([value for value in readings if value is not None], last))
    # In a long group chance is less likely than among three readings.
    verdict = how_derived(cases, enough=2 if all(len(group) > 3 for group in groups) else 4)
    for group in groups:
        if verdict == Derived.YES:
            ledger.pass_row(group.pop(), _("worked out from the readings"))
        elif verdict == Derived.PERHAPS:
            ledger.tell(perhaps_derived(), ledger.row_name(group[-1]))
