import pytest

from labs.files.rosters import Person
from labs.models import PlannedLab
from labs.planning.inheritance import apply_plan
from labs.services import rosters


@pytest.fixture
def second(room):
    """A second group of three, in a course that plans the V-block for teams of three."""
    people = [Person(f"Макетов-{n}", "Лев") for n in range(3)]
    (group,) = rosters.enrol_people(room.course, people, "Б", room.instructor)
    rules = {"needs_briefing": False}
    PlannedLab.objects.create(course=room.course, lab_slug="v-block", rules=rules)
    apply_plan(room.course)
    return group


@pytest.fixture
def works(room, second):
    """Of the first group's one team."""
    return list(room.group.sessions.get().works.order_by("student"))
