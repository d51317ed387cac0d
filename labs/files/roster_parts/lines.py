"""One list, line by line: a student, a heading, or something else."""

import re
from dataclasses import replace

from django.utils.translation import gettext as _

from labs.files.roster_parts import names, titles
from labs.files.roster_parts.blocks import Block, is_header
from labs.files.roster_parts.columns import Cells
from labs.files.roster_parts.ledger import Ledger, quoted
from labs.files.roster_parts.students import Heading, Student
from labs.files.roster_parts.titles import NAME_ROLES

# What one merged cell may say of several students.
_SHARED = ("group", "subgroup", "code")


class ListReader:
    """Sorts a block's lines into students and headings, and passes over the rest."""

    def __init__(self, block: Block, ledger: Ledger, ticked: set[int]) -> None:
        self.block, self.ledger, self.ticked = block, ledger, ticked
        self.top = max(block.header, default=-1)
        self.students: list[Student] = []
        self.headings: dict[int, Heading] = {}
        for row, cells in block.rows.items():
            self._sort(row, cells)
        self._drop_unnumbered_ends()
        self._move_trailing_headings_up()

    def _sort(self, row: int, cells: Cells) -> None:
        block, line = self.block, " ".join(cells.values())
        values = self._values(row, cells)
        name = " ".join(values[x] for x in ("full", "last", "first", "patronymic") if x in values)
        is_numbered = bool(names.ROW_NUMBER.fullmatch(values.get("number", "x")))
        is_numbered |= names.parse(name).is_numbered
        if row in self.ticked and name:
            self._add(row, values, is_numbered)
        elif not is_numbered and self._stands_where_one_signs(row, values):
            self.ledger.pass_line(row, cells, _("a title, a total or a signature"))
        elif row in block.header or is_header(cells):
            self.ledger.pass_over(row, cells, _("a header"))
            beside = [x for x in cells.values() if titles.split_group(x)[0]]
            if len(beside) == 1:
                self.headings[row] = titles.heading(beside[0])
        elif row > self.top and self._is_student(name, values, line, is_numbered):
            self._add(row, values, is_numbered)
        elif any(found := self._heading(cells)):
            self.headings[row] = found
            self.ledger.take(row, cells)
        elif all(names.ROW_NUMBER.fullmatch(text) for text in cells.values()):
            self.ledger.pass_over(row, cells, _("numbering"))
        elif row > self.top and self._is_astray(values, cells, line):
            cause = _("This looks like a student, but the name is not in its column: %s.")
            self.ledger.problem(row, cause % quoted([line]), cells)
        elif self._is_amid_students(row, name):
            cause = _("This stands among the students, but does not look like a name: %s.")
            self.ledger.problem(row, cause % quoted([line]), cells)
        else:
            self.ledger.pass_line(row, cells, _("a title, a total or a signature"))

    def _stands_where_one_signs(self, row: int, values: dict[str, str]) -> bool:
        """Under a farewell, or under a post that ends the list and names nobody itself."""
        above = " ".join(self.block.rows.get(row - 1, {}).values())
        if titles.FAREWELL.match(above):
            return True
        has_ended = bool(self.students) and self.students[-1].row < row - 1
        if not (has_ended and values.keys() == {"full"} and titles.STAFF.match(above)):
            return False
        is_heading = any(titles.heading(above)) or any(titles.heading(values["full"]))
        return not is_heading and not re.search(r"\s[A-ZА-ЯЁІ][a-zа-яёі.]", above)

    def _is_amid_students(self, row: int, name: str) -> bool:
        words = name.split()
        if not (self.students and self.students[-1].row == row - 1 and 1 < len(words) < 4):
            return False
        is_plain = all(map(names.is_word, words)) and not titles.PROSE.search(name)
        below = self.block.rows.get(row + 1, {}).values()
        return is_plain and not names.is_signature(name) and any(map(names.looks_like_name, below))

    def _values(self, row: int, cells: Cells) -> dict[str, str]:
        values = {}
        for column, role in self.block.roles.items():
            origin = self.ledger.page.cell(row, column).merged_from
            if column in cells:
                values[role] = cells[column]
            elif origin and origin[1] == column and role in _SHARED and origin[0] > self.top:
                values[role] = self.block.rows.get(origin[0], {}).get(column, "")
        return values

    def _heading(self, cells: Cells) -> Heading:
        first, *others = cells.values()
        # 1C counts the students beside their group.
        is_counted = (
            len(first) > 4 and all(map(str.isdecimal, others)) and any(titles.heading(first))
        )
        line = first if is_counted else " ".join(cells.values())
        if line.isdecimal() and len(line) < 5:
            # An empty line of a numbered list is no group.
            before = self.students[-1].values.get("number", "") if self.students else ""
            if before.isdecimal() and 0 < int(line) - int(before) < 50:
                return "", ""
        return titles.heading(line)

    def _is_student(self, name: str, values: dict[str, str], line: str, is_numbered: bool) -> bool:
        """Even one who cannot be read: that will be a problem, and no silent loss."""
        if not any(map(str.isalpha, name)):
            return False
        if not is_numbered and (names.is_signature(line) and not line.startswith(name)):
            return False
        if names.looks_like_name(name):
            return True
        if any(titles.heading(line)) and (name == line or titles.PROSE.search(name)):
            return False
        if titles.TOTAL.match(line) or any(titles.heading(name)):
            return False
        if is_numbered or "email" in values or names.parse(name).email:
            return True
        if names.is_signature(name) or titles.PROSE.search(name) or names.is_remark(name):
            return False
        words = names.parse(name).words
        if re.fullmatch(r"[^#].*[!?]", name):
            return False
        if values.keys() - NAME_ROLES or {"last", "first"} <= values.keys():
            return True
        is_surname = len(words) == 1 and names.givenness(words[0]) != 0
        is_listed = bool(self.block.header or self.students) or is_surname
        is_proper = all(not word.islower() for word in words) or name.islower()
        return is_listed and is_proper and len(words) < 4 and not name.endswith(":")

    def _is_astray(self, values: dict[str, str], cells: Cells, line: str) -> bool:
        if names.is_signature(line) or titles.TOTAL.match(line) or values.keys() & NAME_ROLES:
            return False
        if "@" in values.get("email", "") or {"number", "id_number"} <= values.keys():
            return True
        own = (
            x for at, x in cells.items() if at in self.block.roles or at not in self.block.titles
        )
        return any(names.looks_like_name(x) and not names.parse(x).has_initials for x in own)

    def _add(self, row: int, values: dict[str, str], is_numbered: bool) -> None:
        if "first" not in values and names.parse(values.get("last", "")).has_patronymic:
            values["full"] = values.pop("last")
        # «Староста группы» where the number should be points at somebody above.
        is_mention = names.is_remark(values.get("number", "").split(" ")[0].rstrip(":"))
        for text in names.several(values.get("full", "")):
            written = (
                replace(names.parse(text), is_mention=True) if is_mention else names.parse(text)
            )
            self.students.append(Student(row, values, written, is_numbered))

    def _drop_unnumbered_ends(self) -> None:
        """Above a numbered list stands its title, and under it a signature."""
        numbered = [student for student in self.students if student.is_numbered]
        if not numbered:
            return
        uses_initials = any(student.written.has_initials for student in numbered)
        kept = []
        for student in self.students:
            written = student.written
            is_title = student.row < numbered[0].row and not self.block.header
            is_title &= not written.has_patronymic and abs(names.leaning(written)) != 2
            is_signed = (
                student.row > numbered[-1].row and written.has_initials and not uses_initials
            )
            is_bare = student.values.keys() <= {"full"} and student.row not in self.ticked
            if is_bare and (is_title or is_signed):
                cells = self.block.rows[student.row]
                self.ledger.pass_line(student.row, cells, _("a title, a total or a signature"))
            else:
                kept.append(student)
        self.students = kept

    def _move_trailing_headings_up(self) -> None:
        """If the list begins with a student and ends with a heading, each closes its own part."""
        for part in (0, 1):
            rows = [row for row, heading in self.headings.items() if heading[part]]
            if rows and self.students and self.students[0].row < min(rows) <= max(rows):
                if max(rows) > self.students[-1].row:
                    tops = [self.students[0].row, *(row + 1 for row in rows)]
                    closing = [self.headings.pop(row) for row in rows]
                    self.headings |= dict(zip(tops, closing, strict=False))
                return

    def head(self, current: Heading, borrowed: dict[int, Heading]) -> Heading:
        """Give each student the heading above. Returns the one in force at the end."""
        pending = sorted([*borrowed.items(), *self.headings.items()], key=lambda x: x[0])[::-1]
        previous, is_used = -2, True
        for student in [*self.students, None]:
            while pending and (student is None or pending[-1][0] <= student.row):
                row, (group, subgroup) = pending.pop()
                # A subgroup ends with its group, unless it was named just before it.
                stays = not group or group == current[0] or (not is_used and row - previous < 2)
                current = group or current[0], subgroup or (current[1] if stays else "")
                previous, is_used = row, False
            if student:
                student.heading, is_used = current, True
        return current
