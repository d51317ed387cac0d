"""Grades by student and lab, for the page and for export."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from django.utils.translation import gettext as _

from labs.files.spreadsheets import Value
from labs.models import Course, Group, LabSession, User, Work
from labs.scales import Scale, grade_number


@dataclass(frozen=True)
class GradeRow:
    student: User
    works: list[Work | None]

    @property
    def mean_points(self) -> float | None:
        """Over accepted work."""
        points = [work.points for work in self.works if work and work.points is not None]
        return fmean(points) if points else None


def gradebook(group: Group) -> tuple[list[LabSession], list[GradeRow]]:
    sessions = list(group.sessions.all())
    by_id = {session.pk: session for session in sessions}
    works = {}
    for work in (
        Work.objects.filter(session__in=sessions).select_related("team").defer("last_check")
    ):
        work.session = by_id[work.session_id]
        works[work.student_id, work.session_id] = work
    rows = [GradeRow(s, [works.get((s.pk, pk)) for pk in by_id]) for s in group.students.all()]
    return sessions, rows


def _columns(sessions: list[LabSession]) -> list[tuple[str, int]]:
    """Groups share a column for a lab; a lab set twice for one group has two."""
    slugs = [session.lab_slug for session in sessions]
    return [(slug, slugs[:index].count(slug)) for index, slug in enumerate(slugs)]


def export_table(course: Course, *, for_moodle: bool) -> tuple[list[str], Iterator[list[Value]]]:
    """A header, and rows that are read a group at a time. Moodle takes only numbers as grades."""
    groups = list(course.groups.prefetch_related("sessions"))
    titles: dict[tuple[str, int], str] = {}
    for group in groups:
        sessions = list(group.sessions.all())
        for column, session in zip(_columns(sessions), sessions, strict=True):
            titles[column] = f"{session.short_title}. {session}" + (
                f" ({column[1] + 1})" * bool(column[1])
            )
    scale = Scale(course.scale)

    def grade(points: float | None) -> Value:
        if points is None:
            return None
        in_words = scale == Scale.PASS and not for_moodle
        return course.grade(points) if in_words else grade_number(points, scale, course.cutoffs)

    def rows() -> Iterator[list[Value]]:
        for group in groups:
            sessions, lines = gradebook(group)
            for line in lines:
                student = line.student
                points = {
                    c: w.points for c, w in zip(_columns(sessions), line.works, strict=True) if w
                }
                grades = [grade(points.get(column)) for column in titles]
                if for_moodle:
                    yield [
                        student.first_name,
                        student.last_name,
                        student.username,
                        student.email,
                        *grades,
                    ]
                else:
                    yield [
                        str(student),
                        group.name,
                        student.email,
                        *grades,
                        grade(line.mean_points),
                    ]

    if for_moodle:
        return ["First name", "Last name", "Username", "Email address", *titles.values()], rows()
    return [_("Student"), _("Group"), _("E-mail"), *titles.values(), _("Overall")], rows()
