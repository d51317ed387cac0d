"""Grades by student and lab, for the page and for export."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

from labs.files.spreadsheets import Value
from labs.models import Basis, Course, Defence, Group, LabSession, Review, Status, User, Work
from labs.models.work import Attendance
from labs.scales import Scale, grade_number, is_pass

# A lab's slug, and how many times it was set for the group before.
Column = tuple[str, int]
StudentPoints = tuple[User, dict[Column, float]]


@dataclass(frozen=True)
class GradeCell:
    work: Work

    @property
    def is_passed(self) -> bool:
        work, course = self.work, self.work.course
        if work.basis in (Basis.EXEMPT, Basis.ZERO):
            return work.basis == Basis.EXEMPT
        return work.points is not None and is_pass(work.points, Scale(course.scale), course.cutoffs)

    @property
    def is_absent(self) -> bool:
        return self.work.attendance == Attendance.ABSENT

    @property
    def defence(self) -> str:
        """As `gradebook` found it in the submission's latest review."""
        return "" if self.work.basis else getattr(self.work, "last_defence", None) or ""


@dataclass(frozen=True)
class GradeRow:
    student: User
    works: list[Work | None]
    # How many labs admit a student, if fewer than all.
    needed: int | None = None

    @cached_property
    def cells(self) -> list[GradeCell | None]:
        return [GradeCell(work) if work else None for work in self.works]

    @property
    def mean_points(self) -> float | None:
        """Over graded work."""
        points = [work.points for work in self.works if work and work.points is not None]
        return fmean(points) if points else None

    @cached_property
    def passed(self) -> int:
        return sum(cell.is_passed for cell in self.cells if cell)

    @property
    def defended(self) -> int:
        return sum(cell.defence == Defence.PASSED for cell in self.cells if cell)

    @property
    def absences(self) -> int:
        return sum(cell.is_absent for cell in self.cells if cell)

    @property
    def is_admitted(self) -> bool:
        total = len(self.works)
        return total > 0 and self.passed >= min(self.needed or total, total)

    @property
    def overall_points(self) -> float | None:
        """None while the mean would speak for labs that are still owed."""
        is_complete = all(work and work.status == Status.ACCEPTED for work in self.works)
        return self.mean_points if self.is_admitted or is_complete else None


def gradebook(group: Group) -> tuple[list[LabSession], list[GradeRow]]:
    sessions = list(group.sessions.all())
    by_id = {session.pk: session for session in sessions}
    reviews = Review.objects.filter(submission=OuterRef("submission")).order_by("-pk")
    found = Work.objects.filter(session__in=sessions).select_related("team").defer("last_check")
    works: dict[tuple[int, int], Work] = {}
    for work in found.annotate(last_defence=Subquery(reviews.values("defence")[:1])):
        work.session = by_id[work.session_id]
        works[work.student_id, work.session_id] = work
    needed = group.course.labs_for_admission
    return sessions, [
        GradeRow(student, [works.get((student.pk, pk)) for pk in by_id], needed)
        for student in group.students.all()
    ]


def _columns(sessions: list[LabSession]) -> list[Column]:
    """Groups share a column for a lab; a lab set twice for one group has two."""
    slugs = [session.lab_slug for session in sessions]
    return [(slug, slugs[:index].count(slug)) for index, slug in enumerate(slugs)]


def _columns_by_session(course: Course) -> dict[LabSession, Column]:
    columns = {}
    for group in course.groups.prefetch_related("sessions"):
        sessions = list(group.sessions.all())
        columns.update(dict(zip(sessions, _columns(sessions), strict=True)))
    return columns


def column_titles(course: Course) -> dict[Column, str]:
    return {
        column: f"{session.short_title}. {session}" + f" ({column[1] + 1})" * bool(column[1])
        for session, column in _columns_by_session(course).items()
    }


def points_by_student(course: Course) -> list[StudentPoints]:
    """Each student once. One who did a lab in two groups has the better points."""
    columns = {session.pk: column for session, column in _columns_by_session(course).items()}
    members = Group.students.through.objects.filter(group__course=course)
    students: dict[int, StudentPoints] = {
        student.pk: (student, {}) for student in User.objects.filter(pk__in=members.values("user"))
    }
    graded = Work.objects.filter(session__group__course=course).order_by("points")
    for student, session, points in graded.values_list("student", "session", "points"):
        if points is not None and student in students and session in columns:
            students[student][1][columns[session]] = points
    return list(students.values())


def export_table(course: Course, *, for_moodle: bool) -> tuple[list[str], Iterator[list[Value]]]:
    """A header, and rows. For Moodle's importer itself, `labs.grades.moodle` makes safer ones."""
    titles = column_titles(course)
    if for_moodle:
        header = ["First name", "Last name", "Username", "Email address", *titles.values()]
        return header, _student_rows(course, list(titles))
    header = [_("Student"), _("Group"), _("E-mail"), *titles.values(), _("Overall")]
    header += [_("Labs passed"), _("Labs in all"), _("Exemptions"), _("Defended"), _("Absences")]
    return [*header, _("Admission"), _("ID number")], _group_rows(course, list(titles))


def _number(course: Course, points: float | None) -> Value:
    return None if points is None else grade_number(points, Scale(course.scale), course.cutoffs)


def _student_rows(course: Course, columns: list[Column]) -> Iterator[list[Value]]:
    for student, points in points_by_student(course):
        login = student.outside_login.lower() or student.username
        grades = [_number(course, points.get(column)) for column in columns]
        yield [student.first_name, student.last_name, login, student.email, *grades]


def _group_rows(course: Course, columns: list[Column]) -> Iterator[list[Value]]:
    """Read a group at a time."""

    def grade(points: float | None) -> Value:
        in_words = course.scale == Scale.PASS and points is not None
        return course.grade(points) if in_words else _number(course, points)

    for group in course.groups.prefetch_related("sessions"):
        sessions, rows = gradebook(group)
        own = _columns(sessions)
        for row in rows:
            points = {c: work.points for c, work in zip(own, row.works, strict=True) if work}
            yield [
                str(row.student),
                group.name,
                row.student.email,
                *(grade(points.get(column)) for column in columns),
                grade(row.overall_points),
                row.passed,
                len(row.works),
                sum(work.basis == Basis.EXEMPT for work in row.works if work),
                row.defended,
                row.absences,
                _("admitted") if row.is_admitted else _("not admitted"),
                row.student.id_number,
            ]
