"""Which lines under a header hold readings, and which are totals, remarks or another table."""

import re

from django.utils.translation import gettext as _

from labs.files.measurements import texts
from labs.files.measurements.arithmetic import Derived, how_derived
from labs.files.measurements.columns import in_use, perhaps_derived
from labs.files.measurements.finding import count_numbers
from labs.files.measurements.header import Header
from labs.files.measurements.ledger import Ledger
from labs.worksheet.display import shorten
from labs.worksheet.kinds import Choice, Names, Text, YesNo, is_blank

MOST_TOTALS = 4
_SIGNATURE = re.compile(
    r"(?i)(выполнил|проверил|принял|подпись|дата|вывод|примечани|date|sign)|.*:"
)


class Body:
    def __init__(self, ledger: Ledger, header: Header) -> None:
        self.ledger, self.page, self.header = ledger, ledger.page, header
        kinds = {column.index: column.cell.kind for column in in_use(header) if column.cell}
        self.used = sorted(kinds)
        self.named = {at for at, kind in kinds.items() if isinstance(kind, Text | Names)}
        worded = self.named | {at for at, kind in kinds.items() if isinstance(kind, Choice | YesNo)}
        self.numeric = [at for at in self.used if at not in worded]
        self.worded = worded
        start = header.rows.stop
        self.lines = [row for row in range(start, len(self.page.rows)) if any(self.page.rows[row])]
        # The column before the readings that numbers or names the rows.
        self.counter = next(
            (
                at
                for at in range(min(self.used, default=0))
                if any(self._count(row, at) is not None for row in self.lines[:3])
            ),
            None,
        )

    def _count(self, row: int, column: int | None) -> int | None:
        text = "" if column is None else self.page.cell(row, column).text.rstrip(".)")
        return int(text) if text.isdecimal() and len(text) < 6 else None

    def number(self, row: int) -> int | None:
        return self._count(row, self.counter)

    def has_values(self, row: int) -> bool:
        cells = (self.page.cell(row, column) for column in self.used)
        return any(cell.flaw or not is_blank(cell.text) for cell in cells)

    def _has_readings(self, row: int) -> bool:
        cells = (self.page.cell(row, column) for column in self.numeric)
        return any(cell.flaw or (cell.text and not texts.is_words(cell.text)) for cell in cells)

    def _label(self, row: int) -> tuple[int, str]:
        return next((at, cell.text) for at, cell in enumerate(self.page.rows[row]) if cell)

    def rows(self) -> list[int]:
        """The lines to read. Each of the others is passed over with its reason."""
        ledger, rows = self.ledger, list[int]()
        above = [
            row for row, on in ledger.ticks.items() if on and 0 <= row < self.header.rows.start
        ]
        last = max(filter(self._has_readings, self.lines), default=len(self.page.rows))
        is_over, resume = False, 0
        for place, row in enumerate(self.lines):
            tick = ledger.ticks.get(row)
            if rows and not is_over and not tick and row >= resume and self._is_header(row, last):
                resume = row + self._lines_repeated(row)
                is_over = not self._goes_on(rows[-1], place, resume)
            if tick:
                rows.append(row)
            elif is_over:
                ledger.pass_row(row, _("another table"), tell=tick is None)
            elif row < resume:
                ledger.pass_row(row, _("header"), tell=False)
            elif tick is False:
                ledger.pass_row(row, _("left out by choice"), tell=False)
            elif not self._is_passed(place, rows, last):
                rows.append(row)
        while rows and not self.has_values(rows[-1]) and not ledger.ticks.get(rows[-1]):
            ledger.pass_row(rows.pop(), _("no readings"), tell=False)
        return sorted(above) + rows

    def _is_passed(self, place: int, rows: list[int], last: int) -> bool:
        ledger, row = self.ledger, self.lines[place]
        label = self._label(row)[1]
        if row in self.page.hidden_rows:
            ledger.pass_row(row, _("hidden"))
        elif row in self.header.unit_rows:
            ledger.pass_row(row, _("units"), tell=False)
        elif not rows and self._numbers_the_columns(place):
            ledger.pass_row(row, _("numbers of the columns"))
        elif summary := self._summary(row):
            ledger.pass_row(row, _("worked out from the readings"), quote=summary)
        elif not self.has_values(row):
            # A numbered line with no values holds its place.
            if self.number(row) is not None:
                return False
            ledger.pass_row(row, _("no readings"), tell=not is_blank(label), quote=label)
        elif self._is_remark(row, rows, last):
            ledger.pass_row(row, _("a remark"), quote=label)
        else:
            return False
        return True

    def _summary(self, row: int) -> str:
        for at, cell in enumerate(self.page.rows[row][: max(self.used, default=0) + 1]):
            if at in self.worded:
                is_first = at == self._label(row)[0]
                if is_first and len(cell.text) > 3 and texts.is_only_summary(cell.text):
                    return cell.text
            elif texts.is_summary(cell.text) or (
                at not in self.used and len(cell.text) < 12 and texts.names_an_average(cell.text)
            ):
                return cell.text
        return ""

    def _is_remark(self, row: int, rows: list[int], last: int) -> bool:
        at, label = self._label(row)
        if not texts.is_words(label) or self.page.cell(row, at).flaw:
            return False
        if label.startswith("# "):
            return True
        is_apart = bool(rows) and row > rows[-1] + 1
        is_signed = _SIGNATURE.match(label[:200]) is not None
        if at in self.worded:
            is_alone = sum(map(bool, self.page.rows[row])) == 1
            is_wide = self.page.cell(row, at + 1).merged_from == (row, at)
            is_last = bool(rows) and row >= last and is_signed
            return is_last or (is_alone and (is_wide or (is_apart and row > last)))
        if not self._has_readings(row):
            is_alone = sum(bool(self.page.cell(row, column)) for column in self.used) == 1
            is_heading = is_alone and at <= min(self.used)
            return not label.startswith("#") and (row > last or is_heading)
        is_out_of_place = at in self.numeric or at == self.counter
        return bool(rows) and (is_signed or is_apart) and is_out_of_place

    def _is_header(self, row: int, last: int) -> bool:
        """Titles again, with more readings under them."""
        if row > last or row in self.page.hidden_rows:
            return False
        if self._lines_repeated(row):
            return True
        words = sum(texts.is_words(self.page.cell(row, at).text) for at in self.numeric)
        has_flaw = any(cell.flaw for cell in self.page.rows[row])
        is_apart = sum(map(bool, self.page.rows[row - 1])) < 2
        return words > 1 and is_apart and not has_flaw and not count_numbers(self.page, row)

    def _lines_repeated(self, row: int) -> int:
        lines = self.header.rows
        is_same = all(
            self.page.cell(row + step, at).text == self.page.cell(line, at).text
            for step, line in enumerate(lines)
            for at in self.used
        )
        return len(lines) if is_same else 0

    def _goes_on(self, previous: int, place: int, resume: int) -> bool:
        """A header is repeated at the top of a printed page; a new table has a caption or a gap."""
        row = self.lines[place]
        if resume == row:
            return False
        before, after = self.number(previous), self.number(resume)
        if before is not None and after is not None:
            return after > before
        return self.lines[place - 1] == previous

    def _numbers_the_columns(self, place: int) -> bool:
        """Under a header, 1 2 3 counts the columns, unless it could be the first row."""
        row = self.lines[place]
        numbers = [cell.text for cell in self.page.rows[row] if cell]
        counts = len(numbers) > 1 and numbers == [str(n + 1) for n in range(len(numbers))]
        if not counts or not self.header.rows or place + 1 == len(self.lines):
            return False
        following = self.lines[place + 1]
        if self._label(row)[0] > self._label(following)[0]:
            return True
        if self.counter is not None:
            return self.number(following) == 1
        if len(numbers) < 4:
            what = _("Taken as readings, though it may number the columns")
            self.ledger.tell(what, self.ledger.row_name(row))
        return len(numbers) >= 4

    def without_totals(self, rows: list[int]) -> list[int]:
        """Less the last lines, where they are the mean or the sum of those above."""
        cut = len(rows)
        for start in range(max(2, len(rows) - MOST_TOTALS), len(rows)):
            verdicts = [self._how_derived(rows[:start], row) for row in rows[start:]]
            if all(verdicts) and Derived.YES in verdicts:
                cut = start
                break
            if verdicts == [Derived.PERHAPS]:
                self.ledger.tell(perhaps_derived(), self.ledger.row_name(rows[start]))
        for row in rows[cut:]:
            self.ledger.pass_row(row, _("worked out from the readings"))
        rows = rows[:cut]
        if rows and self.number(rows[0]) is not None and not self.ledger.ticks.get(rows[-1]):
            name = self.page.cell(rows[-1], self.counter or 0).text
            if name and not name[0].isdecimal():
                message = _("“%s” may be a total. Give the line a number, or delete it.")
                self.ledger.problem(rows[-1], message % shorten(name))
        return rows

    def _how_derived(self, above: list[int], row: int) -> Derived:
        is_named = any(self.page.shown(row, at) for at in self.worded)
        if self.ledger.ticks.get(row) or self.number(row) is not None or is_named:
            return Derived.NO
        cases = []
        for at in self.numeric:
            if (value := texts.number_in(self.page.cell(row, at).text)) is not None:
                column = (texts.number_in(self.page.cell(line, at).text) for line in above)
                cases.append(([number for number in column if number is not None], value))
        is_unnumbered = all(self.number(line) is not None for line in above)
        is_set_apart = is_unnumbered or not any(self.page.rows[row - 1])
        return how_derived(cases, is_set_apart=is_set_apart, enough=2 if len(above) > 2 else 3)
