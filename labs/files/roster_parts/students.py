"""From the lines of a list that hold students to people."""

from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.files.roster_parts import names, titles
from labs.files.roster_parts.blocks import Block
from labs.files.roster_parts.columns import Cells
from labs.files.roster_parts.ledger import Ledger, quoted
from labs.files.roster_parts.people import Entry, Person, fault_of

# A group and a subgroup.
Heading = tuple[str, str]


@dataclass
class Student:
    row: int
    values: dict[str, str]
    written: names.Written
    is_numbered: bool
    heading: Heading = ("", "")


@dataclass
class StudentList:
    """What one line leaves open, such as the order of a name, the others may settle."""

    students: list[Student]
    block: Block
    ledger: Ledger

    def entries(self, chosen_order: str) -> list[Entry]:
        leanings = [names.leaning(student.written) for student in self.students]
        votes = sum((lean > 0) - (lean < 0) for lean in leanings)
        usual = chosen_order or (names.SURNAME_LAST if votes > 0 else names.SURNAME_FIRST)
        if self.students and not self.ledger.account.name_order:
            self.ledger.account.name_order = usual
        if votes > 0 and not chosen_order:
            self.ledger.note(_("The surname was taken to stand last in a name."))
        self._repeat_dittos()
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

    def _repeat_dittos(self) -> None:
        above: dict[str, str] = {}
        for student in self.students:
            for role in student.values.keys() & {"group", "subgroup", "code"}:
                if titles.DITTO.fullmatch(student.values[role]):
                    student.values[role] = above.get(role, "")
                    self.ledger.note(_("A ditto mark was taken to repeat the line above it."))
            above = student.values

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
        patronymic = self._part(student, "patronymic")
        if patronymic and not titles.NOTHING.fullmatch(patronymic):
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
