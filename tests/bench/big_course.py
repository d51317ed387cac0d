"""Run inside a site: a course of many groups with work handed in, and its whole-course jobs."""

import resource
import tempfile
import time
from datetime import timedelta
from random import Random

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils import timezone

from fixturelab.samples import typed_answers
from instruments.timetable.class_dates import Series
from instruments.timetable.planning import make_timetable
from labs.catalog import all_labs
from labs.files.spreadsheets import write_xlsx
from labs.models import Group, Submission, User, Work
from labs.planning.inheritance import apply_plan
from labs.services import cells, likeness
from labs.services.gradebook import export_table
from labs.services.terms import CONCLUSION, Assessment, Filled
from labs.worksheet.entries import as_typed, flatten
from labs.worksheet.marking import asked_paths
from reports.jobs import run_job
from reports.models import Archive, Report
from tests.support.classroom import Browser, Classroom

GROUP_SIZE = 30
WORDS = [a + b + c for a in "бвгдклмнпрст" for b in "аеиоу" for c in "вдклмнрст"]


@transaction.atomic
def build(students):
    room, random = Classroom(students=1), Random(1)
    pdf = default_storage.save("reports/sample.pdf", ContentFile(random.randbytes(80_000)))
    for index in range(students // GROUP_SIZE):
        room.group = _add_group(room, index)
        for work in room.assign(variants=True):
            terms = cells.terms_of(work)
            worksheet = terms.lab.worksheet
            typed = as_typed(
                worksheet,
                flatten(worksheet, terms.lab.sample_for(f"{work.session_id}-{work.team.number}")),
            )
            sheet = Filled(terms, typed).sheet
            typed |= typed_answers(sheet, asked_paths(sheet, terms.policy)) | {
                CONCLUSION: " ".join(random.sample(WORDS, 40))
            }
            stored = Assessment.of(Filled(terms, typed)).columns()
            work.submission = Submission.objects.create(
                work=work, number=1, language="ru", cells=typed, **stored
            )
            work.status, work.score, work.first_submitted_at = (
                "submitted",
                100,
                work.submission.submitted_at,
            )
            work.save()
            Report.objects.create(
                work=work, submission=work.submission, status="done", file=pdf, language="ru"
            )
    return {"session": Browser(room.instructor).cookies["sessionid"].value, "group": room.group.pk}


@transaction.atomic
def plan_term(students):
    """Ten labs in rotation. The groups meet one after another, the first of them now."""
    room, series = Classroom(students=1), []
    now = timezone.localtime().replace(tzinfo=None, second=0, microsecond=0)
    for index in range(students // GROUP_SIZE):
        group = _add_group(room, index)
        series.append(Series(group.pk, now + timedelta(minutes=95 * index)))
    for position, lab in enumerate(all_labs()):
        room.course.plan.create(lab_slug=lab.slug, position=position)
    apply_plan(room.course)
    make_timetable(room.course, series, room.instructor)
    connection.cursor().execute("ANALYZE")
    return {"session": Browser(room.instructor).cookies["sessionid"].value, "group": group.pk}


def _add_group(room, index):
    group = Group.objects.create(course=room.course, name=f"Г-{index:03}")
    people = (User(username=f"s{index}-{n}", last_name=f"Образцов-{n}") for n in range(GROUP_SIZE))
    group.students.add(*User.objects.bulk_create(people))
    return group


def _copy_flags():
    for group in Group.objects.all():
        for work in Work.objects.filter(session__group=group).select_related(
            "submission", "session__group__course", "team"
        ):
            filled = Filled(cells.terms_of(work), work.submission.cells)
            likeness.record(work.submission, likeness.compare(work, filled))


def _archives():
    for group in Group.objects.all():
        archive = Archive.objects.create(
            group=group, ordered_by=group.course.staff.get(), language="ru"
        )
        run_job("archive", archive.pk)
        archive.refresh_from_db()
        assert archive.status == "done"
        archive.file.delete()


def _export():
    with tempfile.TemporaryFile() as output:
        write_xlsx(output, *export_table(Group.objects.first().course, for_moodle=False))


def run(name):
    """A job's seconds, and the peak of this process's memory in kilobytes."""
    connection.cursor().execute("ANALYZE")
    job = {"copy flags": _copy_flags, "archives": _archives, "gradebook export": _export}[name]
    if job is _export:
        job()
    start = time.perf_counter()
    job()
    return time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
