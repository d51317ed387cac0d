"""The demo: a sample group with work on every lab, and in every state."""

import json
import secrets
import sys
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fixturelab import samples
from fixturelab.settings.state import write_private
from instruments.models import Channel, Gateway
from instruments.services import benches, claims
from labs.catalog import all_labs
from labs.files.rosters import Person
from labs.models import Course, Decision, Group, LabSession, User, Work
from labs.services import accounts, briefings, courses, grading, rosters, sessions, submitting
from labs.services.accounts import digest
from labs.services.refusals import RefusedError

SAMPLE_STUDENTS = [
    Person("Образцова", "Алёна", "Игоревна"),
    Person("Примеров", "Пётр", "Ильич"),
    Person("Макетов", "Лев", "Олегович"),
    Person("Пробная", "Вера", "Павловна"),
    Person("Тестова", "Майя", "Юрьевна"),
    Person("Шаблонов", "Ян"),
]
# What becomes of the signed-in sample student's work, lab by lab, and of the others' in turn.
OWN_STATES = ["accepted", "blank", "returned", "submitted", "calculated", "measured"]
OTHER_STATES = ["submitted", "slipped", "accepted", "measured", "blank"]


def demo_greeting() -> str:
    """Makes the demo unless it is there, and says how to sign in."""
    path = settings.DATA_DIR / "demo.json"
    logins = json.loads(path.read_text()) if path.exists() else None
    if (
        not logins
        or not Gateway.objects.filter(token_digest=digest(logins["gateway_token"])).exists()
    ):
        with transaction.atomic():
            logins = create_demo()
            write_private(path, json.dumps(logins, indent=2))
    # A demo made by an earlier release gets its administrator too.
    User.objects.filter(username=logins["instructor"]["username"]).update(is_superuser=True)
    bench = Gateway.objects.get(token_digest=digest(logins["gateway_token"])).bench
    work = (
        Work.objects.filter(student__username=logins["student"]["username"], status="draft")
        .order_by("pk")
        .first()
    )
    try:
        if work and not claims.active_claims().filter(bench=bench).exists():
            claims.claim_bench(work, bench.code)
    except RefusedError:
        pass
    return _(
        "Sample student:    %(student)s\nSample instructor: %(instructor)s\nBench code:        %(code)s\n\n"
        "To play a gauge:\n%(command)s"
    ) % {
        "student": " / ".join(logins["student"].values()),
        "instructor": " / ".join(logins["instructor"].values()),
        "code": bench.code,
        "command": f"{sys.argv[0]} gateway simulate --server {settings.SITE_URL} "
        f"--token {logins['gateway_token']}",
    }


def _new_login(user: User) -> dict[str, str]:
    password = secrets.token_hex(6)
    user.set_password(password)
    user.save()
    return {"username": user.username, "password": password}


def create_demo() -> dict[str, Any]:
    instructor = accounts.create_person("Эталонов", "Марк", "Семёнович", is_instructor=True)
    instructor.is_superuser = True
    course = Course(
        title=_("Machine fixtures (sample course)"),
        term=str(timezone.localdate().year),
        institution=_("Sample Technical University"),
        department=_("Department of Instrument Making"),
    )
    courses.create_course(course, instructor)
    (group,) = rosters.enrol_people(course, SAMPLE_STUDENTS, _("SAMPLE-1"), instructor)
    students = [group.students.get(last_name=person.last_name) for person in SAMPLE_STUDENTS]
    for index, lab in enumerate(all_labs()):
        _run_session(group, lab.slug, index, students, instructor)
    bench = benches.create_bench(_("Sample bench"), instructor)
    Channel.objects.create(
        bench=bench,
        key="dial",
        title=_("Digital gauge No. 1"),
        unit="mm",
        division=0.001,
        calibration_due=timezone.localdate() + timedelta(days=200),
    )
    return {
        "student": _new_login(students[0]),
        "instructor": _new_login(instructor),
        "gateway_token": benches.issue_token(Gateway(bench=bench, name=_("Sample gateway"))),
    }


def _run_session(
    group: Group, slug: str, index: int, students: list[User], instructor: User
) -> None:
    today = timezone.localtime().replace(hour=23, minute=59, second=0, microsecond=0)
    opens, due = today - timedelta(days=7), today + timedelta(weeks=index + 1)
    session = LabSession(group=group, lab_slug=slug, opens_at=opens, due_at=due)
    sessions.start_session(session, variants=True)
    works = {work.student_id: work for work in session.works.all()}
    # The last student is left unbriefed, to show the safety journal at work.
    for student in students[:-1]:
        briefings.acknowledge(works[student.pk])
    briefings.confirm(group.course.briefings.all(), instructor)
    others = OTHER_STATES if index < 2 else [OTHER_STATES[index % 2]]
    own = OWN_STATES[index] if index < len(OWN_STATES) else "blank"
    for student, state in zip(students[:-1], [own, *others], strict=False):
        _bring_to(session.works.get(student=student), state, instructor)


def _bring_to(work: Work, state: str, instructor: User) -> None:
    if state == "blank":
        return
    samples.measure(work)
    if state == "measured":
        return
    samples.calculate(work, slip=state in ("slipped", "returned", "calculated"))
    if state == "calculated":
        submitting.check_work(work)
        return
    samples.write_up(work)
    submission = submitting.submit_work(work)
    if state == "accepted":
        grading.review_work(work, submission.pk, instructor, Decision.ACCEPTED, grading.Judgement())
    elif state == "returned":
        judgement = grading.Judgement(
            comment=_("One value is ten times off. Find it and work on from there.")
        )
        grading.review_work(work, submission.pk, instructor, Decision.RETURNED, judgement)
