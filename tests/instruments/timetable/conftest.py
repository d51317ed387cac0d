from datetime import timedelta
from itertools import combinations

import pytest
from django.urls import reverse
from django.utils import timezone

from instruments.timetable.access import bookings_in_force
from labs.files.rosters import Person
from labs.planning.inheritance import apply_plan
from labs.services import rosters
from tests.support.classroom import Browser, Classroom


class Term(Classroom):
    """Three teams of two, and three labs with a bench each."""

    def __init__(self, **options):
        super().__init__(6, team_size=2, rules={"needs_briefing": False}, **options)
        self.plan("v-block", "clamping", "two-pins")
        self.browser = Browser(self.instructor)

    def plan(self, *labs):
        for slug in labs:
            self.course.plan.create(lab_slug=slug, position=self.course.plan.count())
        apply_plan(self.course)

    def add_group(self, name, subgroups=("",) * 6, course=None):
        people = [Person(f"Пробный-{name}-{n}", "Ян", subgroup=s) for n, s in enumerate(subgroups)]
        return rosters.enrol_people(course or self.course, people, name, self.instructor)[0]

    def day(self, days, time="10:00"):
        return f"{timezone.localdate(timezone=self.course.zone) + timedelta(days)}T{time}"

    def post(self, name, pk, data):
        url = reverse(name, args=[pk])
        back = {"Referer": reverse("course-timetable", args=[self.course.pk])}
        response = self.browser.post(url, data, follow=True, headers=back)
        assert response.status_code == 200
        self.assert_no_clash()
        return response.text

    def make(self, days=10, classes="", **more):
        usual = {"minutes": 90, "opens_before": 7, "due_after": 14}
        own = {f"first-{self.group.pk}": self.day(days), f"classes-{self.group.pk}": classes}
        return self.post("course-timetable", self.course.pk, usual | own | more)

    def page(self):
        return self.browser.page("course-timetable", self.course.pk)

    def rows(self):
        """Each team's labs in order, by their first letters."""
        rows = {}
        for booking in bookings_in_force().filter(session__group=self.group, work=None):
            rows[booking.team] = rows.get(booking.team, "") + booking.session.lab_slug[0]
        return [rows[team] for team in sorted(rows)]

    def work(self, team=1, lab="v-block"):
        return self.group.sessions.get(lab_slug=lab).works.filter(team__number=team).earliest("pk")

    def local(self, moment):
        return f"{moment.astimezone(self.course.zone):%Y-%m-%dT%H:%M}"

    def assert_no_clash(self):
        for a, b in combinations(bookings_in_force().exclude(bench=None), 2):
            assert a.bench != b.bench or not a.meeting.span.overlaps(b.meeting.span)


@pytest.fixture
def term(db):
    return Term()
