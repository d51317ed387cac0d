"""A small course to test against."""

import io
import json
from datetime import timedelta

from django.test import Client
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from fixturelab import samples
from instruments.models import Gateway
from instruments.services import benches
from labs.files.rosters import Person
from labs.models import Course, Decision, LabSession
from labs.services import accounts, courses, grading, rosters, sessions, submitting
from tests.support.worksheets import example

PASSWORD = "sample-password"


class Classroom:
    def __init__(self, students=3, instructor=None, **course):
        self.instructor = instructor or accounts.create_person(
            "Эталонов", "Марк", is_instructor=True
        )
        self.course = courses.create_course(Course(title="Оснастка", **course), self.instructor)
        self.add_students(students)

    def add_students(self, count):
        known = self.group.students.count() if hasattr(self, "group") else 0
        people = [Person(f"Образцов-{known + n:03}", "Иван") for n in range(count)]
        (self.group,) = rosters.enrol_people(
            self.course, people, f"Г-{self.course.pk}", self.instructor
        )

    def assign(self, lab="v-block", team_size=1, variants=False, **settings):
        """The works of a new session, in the list's order."""
        now = timezone.now()
        usual = {
            "opens_at": now - timedelta(days=9),
            "due_at": now + timedelta(days=7),
            "needs_briefing": False,
        }
        self.session = LabSession(group=self.group, lab_slug=lab, **usual | settings)
        sessions.start_session(self.session, team_size, variants)
        return list(self.session.works.order_by("student"))

    def accept(self, work, decision=Decision.ACCEPTED, **judgement):
        work.refresh_from_db()
        judgement = grading.Judgement(**judgement)
        return grading.review_work(work, work.submission_id, self.instructor, decision, judgement)

    def bench(self):
        """A bench, and its gateway's token."""
        bench = benches.create_bench("Стенд", self.instructor)
        return bench, benches.issue_token(Gateway(bench=bench, name="Шлюз"))

    def give_passwords(self):
        for user in (self.instructor, *self.group.students.all()):
            user.set_password(PASSWORD)
            user.save()


def measure(work):
    """The team's variant if it has one, or else the lab's example."""
    samples.measure(work, None if work.team.variant else example(work.session.lab_slug)["inputs"])


def hand_in(work, *, slip=False, conclusion="", cells=None):
    measure(work)
    samples.type_cells(work, cells or {})
    samples.calculate(work, slip=slip)
    samples.write_up(work, conclusion)
    samples.type_cells(work, cells or {})
    return submitting.submit_work(work)


class Browser(Client):
    """A signed-in test client that takes routes by name."""

    def __init__(self, user=None):
        super().__init__()
        if user:
            self.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def page(self, name, /, *arguments, **query):
        response = self.get(reverse(name, args=arguments), query)
        assert response.status_code == 200
        return response.text

    def send(self, name, /, *arguments, **data):
        return self.post(
            reverse(name, args=arguments), data, headers={"Accept": "application/json"}
        )

    def save(self, work, path, text, version=0):
        body = json.dumps({"cells": [{"path": path, "text": text, "version": version}]})
        response = self.post(reverse("work-save", args=[work.pk]), body, "application/json")
        return response.json()["cells"][0]


def picture(size=(300, 200), kind="PNG", mode="RGB", **options):
    file = io.BytesIO()
    Image.new(mode, size).save(file, kind, **options)
    file.seek(0)
    file.name = f"sketch.{kind.lower()}"
    return file


def reading(uid, value=12.345, **fields):
    return {
        "id": uid,
        "channel": "dial",
        "value": value,
        "unit": "mm",
        "taken_at": "2026-09-01T10:00:00Z",
    } | fields


def post_readings(token, *readings, **more):
    body, headers = {"readings": readings, **more}, {"Authorization": f"Bearer {token}"}
    return Client().post("/api/v1/readings/", body, "application/json", headers=headers)
