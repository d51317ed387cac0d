"""What the server tells a student of where the work stands."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from labs import catalog
from tests.support.classroom import Browser, hand_in

NOT_STARTED = "Не начата"


def test_a_lab_is_not_started_until_someone_in_the_team_types(room):
    one, mate, other = room.assign(team_size=2)
    assert one.team == mate.team != other.team
    assert NOT_STARTED in Browser(one.student).page("home")
    assert NOT_STARTED in Browser(one.student).page("work", one.pk)
    Browser(mate.student).save(mate, "sets.1.D_max", "23,93")
    assert NOT_STARTED not in Browser(one.student).page("home")
    assert NOT_STARTED not in Browser(one.student).page("work", one.pk)
    assert NOT_STARTED in Browser(other.student).page("home")
    Browser(other.student).save(other, "text.conclusion", "Начало")
    assert NOT_STARTED not in Browser(other.student).page("home")


def test_the_home_page_asks_no_more_of_the_database_for_more_labs(room):
    work = room.assign()[0]
    hand_in(room.assign()[0])
    browser = Browser(work.student)
    with CaptureQueriesContext(connection) as few:
        browser.page("home")
    count = len(few)
    for _ in range(3):
        room.assign()
    with CaptureQueriesContext(connection) as many:
        assert browser.page("home").count(NOT_STARTED) == 4
    assert len(many) == count


@pytest.mark.parametrize(
    ("zone", "words"), [("Etc/UTC", "по всемирному времени"), ("Europe/Minsk", "Минск (UTC+3)")]
)
def test_the_header_names_a_zone_in_words(room, zone, words):
    room.course.time_zone = zone
    room.course.save()
    work = room.assign()[0]
    for page in (
        Browser(work.student).page("work-history", work.pk),
        Browser(room.instructor).page("session", room.session.pk),
    ):
        assert words in page
        assert zone not in page


@pytest.mark.parametrize("lab", catalog.all_labs(), ids=lambda lab: lab.slug)
def test_a_round_of_measuring_keeps_to_one_table_and_no_cell_is_taken_twice(lab):
    assert all(len({cell.table for cell in cells}) == 1 for cells in lab.measuring_order)
    named = [id(cell) for cells in lab.measuring_order for cell in cells]
    assert len(named) == len(set(named))
    if named:
        needed = [cell for cell in lab.worksheet.measurements() if not cell.optional]
        assert {id(cell) for cell in needed} <= set(named)
