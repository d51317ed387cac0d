"""One list, line by line: a student, a heading, or something else."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from labs.files.roster_parts import names, titles
from labs.files.roster_parts.blocks import Block, Cells, is_header
from labs.files.roster_parts.ledger import Ledger, quoted
from labs.files.roster_parts.people import Entry, Person, fault_of
from labs.files.roster_parts.titles import NAME_ROLES

# A group and a subgroup.
Heading = tuple[str, str]
# What one merged cell may say of several students.
_SHARED = ("group", "subgroup", "code")


@dataclass
class Student:
    row: int
    values: dict[str, str]
    written: names.Written
    is_numbered: bool
    heading: Heading = ("", "")


class ListReader:
    """Sorts a block's lines at once. `entries` follows when each student has a heading."""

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
        elif (
            titles.FAREWELL.match(" ".join(block.rows.get(row - 1, {}).values()))
            and not is_numbered
        ):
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

    def entries(self, chosen_order: str) -> list[Entry]:
        leanings = [names.leaning(student.written) for student in self.students]
        votes = sum((lean > 0) - (lean < 0) for lean in leanings)
        usual = chosen_order or (names.SURNAME_LAST if votes > 0 else names.SURNAME_FIRST)
        if self.students and not self.ledger.account.name_order:
            self.ledger.account.name_order = usual
        if votes > 0 and not chosen_order:
            self.ledger.note(_("The surname was taken to stand last in a name."))
        codes = Counter(x.values.get("code") or x.written.code for x in self.students)
        codes.pop("", None)
        are_shared = len(codes) < codes.total()
        self._carry_groups_down()
        found = []
        for student, lean in zip(self.students, leanings, strict=True):
            is_sure = abs(lean) > 1 and (not chosen_order or student.written.has_initials)
            own = names.SURNAME_LAST if lean > 0 else names.SURNAME_FIRST
            person = self._person(student, own if is_sure else usual, are_shared, len(codes))
            cells = self.block.rows[student.row]
            if fault := self._flaw(student.row) or fault_of(person):
                self.ledger.problem(student.row, fault, cells)
            else:
                self._account_for(student, cells)
                found.append(Entry(person, self.ledger.index, student.written.is_mention))
        return found

    def _carry_groups_down(self) -> None:
        """A group written once, beside the first of its students, is that of them all."""
        for role in ("group", "subgroup"):
            written = [x.values[role] for x in self.students if x.values.get(role)]
            is_once_each = len(set(written)) == len(written) <= len(self.students) / 2
            if written and is_once_each and self.students[0].values.get(role):
                last, heading = "", self.students[0].heading
                for student in self.students:
                    last = student.values.get(role) or (last if student.heading == heading else "")
                    student.values[role], heading = last, student.heading
                if role == "group":
                    self.ledger.note(_("An empty group was taken to be the one above it."))
                else:
                    self.ledger.note(_("An empty subgroup was taken to be the one above it."))

    def _flaw(self, row: int) -> str:
        for column, role in self.block.roles.items():
            cell = self.ledger.page.cell(row, column)
            if cell.flaw and role != "number":
                cause = _("A cell holds an error, a date or a formula instead of text: %s.")
                return cause % quoted([cell.text or "="])
        return ""

    def _person(self, student: Student, order: str, are_codes_shared: bool, codes: int) -> Person:
        values, written = student.values, student.written
        if "full" in values:
            last, given = names.split(written, order)
        else:
            last, first = (self._part(student, role) for role in ("last", "first"))
            given = first.split()
        if patronymic := self._part(student, "patronymic"):
            parts = last, " ".join(given), patronymic
        else:
            parts = last, "".join(given[:1]), " ".join(given[1:])
        # Moodle lists a subgroup among the student's groups.
        listed, groups = titles.split_subgroup(values.get("group", ""))
        group = titles.group_in_cell(groups) or written.group
        id_number = values.get("id_number", "")
        if code := values.get("code") or written.code:
            is_own = student.heading[0] or written.is_code_bracketed or codes > 2 or len(code) > 9
            if group or (is_own and not are_codes_shared and code != student.heading[0]):
                id_number = id_number or code
                self.ledger.note(_("A number beside a name was taken as the student's ID number."))
            elif not student.heading[0] or len(code) > 3:
                group = code
                self.ledger.note(_("A number beside a name was taken as the group."))
        subgroup = values.get("subgroup", "")
        subgroup = titles.split_subgroup(subgroup)[0] or subgroup or listed or written.subgroup
        last, first, patronymic = map(names.capitalised, parts)
        return Person(
            last,
            first,
            patronymic,
            group or student.heading[0],
            (values.get("email") or written.email).lower().removeprefix("mailto:").strip("<>"),
            student.row + 1,
            subgroup or student.heading[1],
            values.get("login", ""),
            id_number,
        )

    def _part(self, student: Student, role: str) -> str:
        text, remark = names.without_remark(student.values.get(role, ""))
        if remark:
            self.ledger.remark(student.row, remark, _("a remark beside a name"))
        return text

    def _account_for(self, student: Student, cells: Cells) -> None:
        ledger, row = self.ledger, student.row
        ledger.account.rows.add((ledger.index, row))
        if student.written.remark:
            ledger.remark(row, student.written.remark, _("a remark beside a name"))
        for column, text in cells.items():
            role = self.block.roles.get(column)
            if role == "number":
                ledger.pass_over(row, [column], _("numbering"))
            elif role:
                ledger.take(row, [column])
            else:
                ledger.pass_in_column(row, column, self.block.titles.get(column, text))
